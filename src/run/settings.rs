//! Everything that defines a run, the whole instance included.

use std::sync::Arc;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{Folder, Result, RunError, WorkerOptions, memory, store};
use crate::algorithms::{AlgorithmSpec, Parameters};
use crate::problem::{Fleet, Goal, Instance, Objective, Problem, Solution};
use crate::search::{AppliedChange, BoundMode, Budget, Lineup, SearchSetup};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub created: DateTime<Utc>,
    /// Of the program that began the run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub version: Option<String>,
    pub salesmen: usize,
    pub goal: Goal,
    pub seed: u64,
    pub algorithms: Vec<String>,
    pub parameters: Parameters,
    pub budget: Budget,
    pub worker: WorkerOptions,
    #[serde(default, skip_serializing_if = "BoundMode::is_beside")]
    pub bound: BoundMode,
    /// The run that this one was forked from, by the name that it had then.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    /// The solution that every algorithm goes on from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<Solution>,
    /// A fitness from elsewhere, to measure gaps against.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub best_known: Option<f64>,
    /// After `-m auto`: any fewer salesmen are proven unable to keep the limits.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub salesmen_lower_bound: Option<usize>,
    /// The changes of the run that this one repeats.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub planned: Vec<AppliedChange>,
    /// `None` for the plain problem. It follows the keys that listings read, since it may be large.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fleet: Option<Arc<Fleet>>,
    pub instance: Arc<Instance>,
    #[serde(default, skip_serializing_if = "Integrity::is_intact")]
    pub integrity: Integrity,
}

/// Whether the settings are as mtsp wrote them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Integrity {
    #[default]
    Intact,
    /// The file has no checksum. A worker gives it one.
    Unchecked,
    /// Saved with them from then on, so that a new budget does not clear it.
    Edited,
}

impl Integrity {
    fn is_intact(&self) -> bool {
        *self == Self::Intact
    }
}

impl Settings {
    /// The defaults of `run`, with one salesman and no budget yet.
    pub fn new(instance: &Arc<Instance>) -> Self {
        Self {
            created: Utc::now(),
            version: Some(VERSION.into()),
            salesmen: 1,
            goal: Goal::new(Objective::Total),
            // Short enough to type, and to survive any JSON reader.
            seed: rand::random_range(0..1_000_000),
            algorithms: AlgorithmSpec::default_names(),
            parameters: Parameters::default(),
            budget: Budget::default(),
            worker: WorkerOptions::default(),
            bound: BoundMode::Beside,
            parent: None,
            start: None,
            best_known: None,
            salesmen_lower_bound: None,
            planned: Vec::new(),
            fleet: None,
            instance: Arc::clone(instance),
            integrity: Integrity::Intact,
        }
    }

    pub fn read(folder: &Folder) -> Result<(Self, Problem)> {
        let path = folder.settings();
        let (mut settings, is_edited): (Self, _) = store::read_checksummed(&path)?;
        settings.integrity = match is_edited {
            Some(true) => Integrity::Edited,
            None if settings.integrity.is_intact() => Integrity::Unchecked,
            _ => settings.integrity,
        };
        let problem = settings.problem().map_err(|cause| RunError::damaged(path, cause))?;
        Ok((settings, problem))
    }

    pub fn write(&self, folder: &Folder) -> Result<()> {
        store::write_definition(&folder.settings(), self, self.fleet.is_some())
    }

    pub fn warning(&self, folder: &Folder) -> Option<String> {
        (self.integrity == Integrity::Edited).then(|| store::edit_warning(&folder.settings()))
    }

    /// The search that these settings describe, on their [`Self::problem`].
    pub fn setup(&self, problem: &Problem) -> Result<SearchSetup> {
        Ok(SearchSetup {
            problem: problem.clone(),
            algorithms: self.entries().map_err(RunError::Refused)?,
            parameters: self.parameters.clone(),
            given: self.start.clone(),
            seed: self.seed,
            budget: self.budget,
            bound: Some(self.bound),
        })
    }

    /// The problem that these settings pose, if they are sound.
    pub fn problem(&self) -> Result<Problem, String> {
        self.instance.validate()?;
        self.goal.validate()?;
        let instance = Arc::clone(&self.instance);
        let problem = match &self.fleet {
            None => Problem::new(instance, self.salesmen, self.goal)?,
            Some(fleet) if fleet.salesmen.len() != self.salesmen => {
                return Err(format!("the fleet does not have {} salesmen", self.salesmen));
            }
            Some(fleet) => Problem::with_fleet(instance, Arc::clone(fleet), self.goal)?,
        };
        self.parameters.validate(&problem, &self.entries()?)?;
        let start = self.start.iter().try_for_each(|start| problem.validate(start));
        start.map_err(|cause| format!("the starting solution is not valid: {cause}"))?;
        Ok(problem)
    }

    /// The algorithms and their parameters after some changes.
    pub fn lineup(&self, changes: &[AppliedChange], problem: &Problem) -> Result<Lineup, String> {
        Lineup::new(&self.entries()?, &self.parameters, self.seed).after(changes, problem)
    }

    /// Refuses populations that cannot fit in this machine's memory.
    pub fn check_memory(&self, problem: &Problem) -> Result<(), String> {
        let needs: Vec<_> =
            self.entries()?.iter().map(|entry| entry.memory_need(problem)).collect();
        memory::check(&needs, &self.parameters)
    }

    pub fn entries(&self) -> Result<Vec<&'static AlgorithmSpec>, String> {
        if self.algorithms.is_empty() {
            return Err("no algorithm is chosen".into());
        }
        self.algorithms.iter().map(|name| AlgorithmSpec::saved(name)).collect()
    }

    /// Refuses to go on with an algorithm that is part of another program.
    pub fn require_algorithms(&self) -> Result<()> {
        let check = |all: Vec<&AlgorithmSpec>| all.iter().try_for_each(|x| x.require_available());
        self.entries().and_then(check).map_err(RunError::Refused)
    }
}
