//! Everything that defines a run, the whole instance included.

use std::num::NonZeroUsize;
use std::sync::Arc;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{Budget, Folder, Result, RunError, store};
use crate::algorithms::{Entry, Parameters};
use crate::problem::{Goal, Instance, Problem, Solution};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Settings {
    pub created: DateTime<Utc>,
    pub salesmen: usize,
    pub goal: Goal,
    pub seed: u64,
    pub algorithms: Vec<String>,
    pub parameters: Parameters,
    pub budget: Budget,
    pub worker: WorkerOptions,
    /// The solution that every algorithm goes on from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<Solution>,
    pub instance: Arc<Instance>,
}

/// How a worker uses the machine. Neither option changes a result.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, clap::Args)]
pub struct WorkerOptions {
    /// Threads to use [default: every core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Time between checkpoints [default: 30s]
    #[arg(long, value_name = "TIME", value_parser = Budget::parse_seconds)]
    pub checkpoint_every: Option<f64>,
}

impl WorkerOptions {
    pub fn or(self, other: Self) -> Self {
        Self {
            threads: self.threads.or(other.threads),
            checkpoint_every: self.checkpoint_every.or(other.checkpoint_every),
        }
    }

    pub fn threads(&self) -> usize {
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }

    pub fn seconds_between_checkpoints(&self) -> f64 {
        self.checkpoint_every.unwrap_or(30.0)
    }
}

impl Settings {
    pub fn read(folder: &Folder) -> Result<(Self, Problem)> {
        let path = folder.settings();
        let settings: Self = store::read(&path)?;
        let problem = settings.problem().map_err(|cause| RunError::damaged(path, cause))?;
        Ok((settings, problem))
    }

    /// The problem that these settings pose, if they are sound.
    pub fn problem(&self) -> Result<Problem, String> {
        self.instance.validate()?;
        self.goal.validate()?;
        let problem = Problem::new(Arc::clone(&self.instance), self.salesmen, self.goal)
            .map_err(|error| error.to_string())?;
        self.parameters.validate(&problem, &self.entries()?)?;
        let start =
            self.start.iter().try_for_each(|start| start.validate(&self.instance, self.salesmen));
        start.map_err(|cause| format!("the starting solution is not valid: {cause}"))?;
        Ok(problem)
    }

    pub fn entries(&self) -> Result<Vec<&'static Entry>, String> {
        if self.algorithms.is_empty() {
            return Err("no algorithm is chosen".into());
        }
        let entry = |name: &String| Entry::named(name).ok_or(format!("unknown algorithm {name}"));
        self.algorithms.iter().map(entry).collect()
    }
}
