//! One line on each run and experiment, for `list` and the browser.

use std::path::Path;

use chrono::{DateTime, Utc};
use serde::Serialize;

use super::number;
use super::text::columns;
use crate::experiment::{ExperimentStatus, Plan};
use crate::problem::Objective;
use crate::run::{Folder, Result, State, Status, catalog};

#[derive(Serialize)]
pub struct Item {
    #[serde(skip)]
    pub folder: Folder,
    pub name: String,
    pub path: String,
    kind: &'static str,
    /// A run that cannot be read has failed, and `error` says why.
    pub state: State,
    pub error: Option<String>,
    #[serde(flatten)]
    pub summary: Option<Summary>,
}

#[derive(Serialize)]
pub struct Summary {
    pub created: DateTime<Utc>,
    pub instance: String,
    pub salesmen: Option<usize>,
    pub objective: Objective,
    pub seed: u64,
    pub elapsed: f64,
    /// The leading algorithm, and its fitness.
    pub algorithm: Option<String>,
    pub fitness: Option<f64>,
    /// Only an experiment has this.
    pub cells: Option<usize>,
    pub done: Option<usize>,
}

/// The first four columns hold words.
pub const TITLES: [&str; 8] =
    ["name", "state", "instance", "objective", "m", "best", "time", "age"];
pub const WORD_COLUMNS: usize = 4;

/// Every run, newest first. Reads nothing but each one's status.
pub fn list(runs: &Path) -> Result<Vec<Item>> {
    let mut items: Vec<_> = catalog::folders(runs)?.into_iter().map(Item::read).collect();
    items.sort_by_key(|item| std::cmp::Reverse(item.created()));
    Ok(items)
}

impl Item {
    fn read(folder: Folder) -> Self {
        let kind = if folder.is_experiment() { "experiment" } else { "run" };
        let read = match folder.is_experiment() {
            true => Plan::read(&folder).map(|plan| {
                let status = ExperimentStatus::read(&folder, &plan);
                (status.state, status.trouble.clone(), Some(Summary::of_experiment(&plan, &status)))
            }),
            false => Status::read(&folder)
                .map(|s| (s.state, s.trouble.clone(), Some(Summary::of_run(s)))),
        };
        let (state, error, summary) =
            read.unwrap_or_else(|error| (State::Failed, Some(error.to_string()), None));
        let (name, path) = (folder.name(), folder.path().to_string_lossy().into_owned());
        Self { folder, name, path, kind, state, error, summary }
    }

    pub fn created(&self) -> Option<DateTime<Utc>> {
        Some(self.summary.as_ref()?.created)
    }

    /// One for each of [`TITLES`].
    pub fn cells(&self) -> Vec<String> {
        let Some(summary) = &self.summary else {
            return vec![self.name.clone(), "unreadable".into()];
        };
        vec![
            self.name.clone(),
            self.state.name().into(),
            summary.instance.clone(),
            summary.objective.name().into(),
            summary.salesmen.map(|salesmen| salesmen.to_string()).unwrap_or_default(),
            summary.fitness.map(number::brief).unwrap_or_default(),
            number::span(summary.elapsed),
            number::span((Utc::now() - summary.created).num_seconds().max(0) as f64),
        ]
    }
}

impl Summary {
    fn of_run(status: Status) -> Self {
        Self {
            algorithm: status.leader().map(|row| row.algorithm.clone()),
            fitness: status.leader().map(|row| row.metrics.fitness),
            created: status.created,
            instance: status.instance,
            salesmen: Some(status.salesmen),
            objective: status.objective,
            seed: status.seed,
            elapsed: status.elapsed,
            cells: None,
            done: None,
        }
    }

    fn of_experiment(plan: &Plan, status: &ExperimentStatus) -> Self {
        Self {
            created: plan.created,
            instance: format!("grid {}/{}", status.done, plan.cells()),
            salesmen: None,
            objective: plan.goal.objective,
            seed: plan.seed,
            elapsed: status.elapsed,
            algorithm: None,
            fitness: None,
            cells: Some(plan.cells()),
            done: Some(status.done),
        }
    }
}

pub fn table(items: &[Item]) -> String {
    let titles = [TITLES.map(String::from).to_vec()].into_iter();
    columns(&titles.chain(items.iter().map(Item::cells)).collect::<Vec<_>>(), WORD_COLUMNS)
}
