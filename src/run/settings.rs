//! Everything that defines a run, the whole instance included.

use std::sync::Arc;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::store::{self, Durability};
use super::{Folder, Result, RunError, WorkerOptions};
use crate::algorithms::{Entry, Parameters, SearchInput};
use crate::problem::{Goal, Instance, Problem, Solution};
use crate::search::{Budget, Executor};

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

impl Settings {
    pub fn read(folder: &Folder) -> Result<(Self, Problem)> {
        let path = folder.settings();
        let settings: Self = store::read(&path)?;
        let problem = settings.problem().map_err(|cause| RunError::damaged(path, cause))?;
        Ok((settings, problem))
    }

    pub fn write(&self, folder: &Folder) -> Result<()> {
        store::write(&folder.settings(), self, Durability::Durable)
    }

    /// Begins the search that these settings describe, on their [`Self::problem`].
    pub fn start(&self, problem: &Problem) -> Result<Executor> {
        let entries = self.entries().map_err(RunError::Refused)?;
        let input =
            SearchInput { problem, parameters: &self.parameters, given: self.start.as_ref() };
        Ok(Executor::start(&entries, &input, self.seed, self.budget))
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
