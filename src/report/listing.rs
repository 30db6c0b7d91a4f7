//! One line on each run, for `list` and the browser.

use std::path::Path;

use chrono::{DateTime, Utc};
use serde::Serialize;

use super::number;
use super::text::columns;
use crate::problem::Objective;
use crate::run::{Folder, Result, State, Status, catalog};

#[derive(Serialize)]
pub struct Item {
    #[serde(skip)]
    pub folder: Folder,
    pub name: String,
    pub path: String,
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
    pub salesmen: usize,
    pub objective: Objective,
    pub seed: u64,
    pub elapsed: f64,
    /// The leading algorithm, and its fitness.
    pub algorithm: Option<String>,
    pub fitness: Option<f64>,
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
        let (state, error, summary) = match Status::read(&folder) {
            Ok(status) => (status.state, status.trouble.clone(), Some(Summary::of_run(status))),
            Err(error) => (State::Failed, Some(error.to_string()), None),
        };
        let (name, path) = (folder.name(), folder.path().to_string_lossy().into_owned());
        Self { folder, name, path, state, error, summary }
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
            summary.salesmen.to_string(),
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
            fitness: status.leader().map(|row| row.reading.fitness),
            created: status.created,
            instance: status.instance,
            salesmen: status.salesmen,
            objective: status.objective,
            seed: status.seed,
            elapsed: status.elapsed,
        }
    }
}

pub fn table(items: &[Item]) -> String {
    let titles = [TITLES.map(String::from).to_vec()].into_iter();
    columns(&titles.chain(items.iter().map(Item::cells)).collect::<Vec<_>>(), WORD_COLUMNS)
}
