//! One line on each run and experiment, for `list` and the browser.

use std::path::Path;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::assessment::{Assessment, INFEASIBLE, LastImprovement, Reference};
use super::comparison::changes;
use super::number;
use super::text::{columns, one_line};
use super::violations::{self, Described};
use crate::algorithms::{AlgorithmSpec, Parameters};
use crate::experiment::{ExperimentStatus, Plan};
use crate::problem::Objective;
use crate::run::review::{Outline, note};
use crate::run::{Folder, Integrity, Result, State, Status, View, catalog, store};
use crate::search::Budget;

#[derive(Serialize)]
pub struct Item {
    #[serde(skip)]
    pub folder: Folder,
    pub name: String,
    pub path: String,
    pub kind: &'static str,
    /// A run that cannot be read has failed, and `error` says why.
    pub state: State,
    pub error: Option<String>,
    pub note: Option<String>,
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
    pub algorithms: Vec<String>,
    /// The parameters that differ from the defaults, as in `cooling 0.9`.
    pub changed: Vec<String>,
    pub budget: Budget,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    pub elapsed: f64,
    /// The leading algorithm, and its fitness.
    pub algorithm: Option<String>,
    pub fitness: Option<f64>,
    gap: Option<f64>,
    last_improvement: Option<LastImprovement>,
    #[serde(flatten)]
    pub progress: Option<Assessment>,
    /// Empty until [`Item::find_violations`].
    #[serde(skip_serializing_if = "Vec::is_empty")]
    violations: Vec<Described>,
    /// Only an experiment has this.
    pub cells: Option<usize>,
    pub done: Option<usize>,
    /// The names of an experiment's problems.
    #[serde(skip)]
    pub problems: Vec<String>,
    /// Each algorithm with the parameters that it began with.
    #[serde(skip)]
    pub searches: Vec<(&'static AlgorithmSpec, Parameters)>,
}

/// The first four columns hold words.
pub const TITLES: [&str; 10] =
    ["name", "state", "instance", "objective", "m", "best", "gap", "last gain", "time", "age"];
pub const WORD_COLUMNS: usize = 4;

/// Every run, newest first. Reads each one's status, and as little else as it can.
pub fn list(runs: &Path) -> Result<Vec<Item>> {
    let mut items: Vec<_> = catalog::folders(runs)?.into_iter().map(Item::read).collect();
    items.sort_by_key(|item| std::cmp::Reverse(item.created()));
    Ok(items)
}

impl Item {
    pub fn read(folder: Folder) -> Self {
        let kind = if folder.is_experiment() { "experiment" } else { "run" };
        let read = match folder.is_experiment() {
            true => Plan::read(&folder).map(|plan| {
                let status = ExperimentStatus::read(&folder, &plan);
                (status.state, status.trouble.clone(), Some(Summary::of_experiment(&plan, &status)))
            }),
            false => Status::read(&folder)
                .map(|s| (s.state, s.trouble.clone(), Some(Summary::of_run(&folder, s)))),
        };
        let (state, error, summary) =
            read.unwrap_or_else(|error| (State::Failed, Some(error.to_string()), None));
        let (name, path) = (folder.name(), folder.path().to_string_lossy().into_owned());
        let (note, error) = match note::read(&folder) {
            Ok(note) => (note, error),
            Err(unread) => (None, error.or(Some(unread.to_string()))),
        };
        Self { folder, name, path, kind, state, error, note, summary }
    }

    /// Opens an infeasible run whole, to say what its best attempt breaks.
    pub fn find_violations(&mut self) {
        if let Some(summary) = &mut self.summary
            && summary.progress.is_some_and(|progress| progress.is_infeasible())
            && let Ok(view) = View::open(&self.folder)
            && let Some(best) = view.best()
        {
            summary.violations = violations::of(&view.problem, &best.solution);
        }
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
            summary.progress.as_ref().and_then(best_cell).unwrap_or_default(),
            summary.progress.as_ref().and_then(gap_cell).unwrap_or_default(),
            summary.progress.and_then(|progress| progress.run_gain_text()).unwrap_or_default(),
            number::span(summary.elapsed),
            number::span((Utc::now() - summary.created).num_seconds().max(0) as f64),
        ]
    }
}

impl Summary {
    fn of_run(folder: &Folder, mut status: Status) -> Self {
        let best = status.leader().map(|row| row.metrics).unwrap_or_default();
        status.recover_gains(folder, |row| !best.improves_on(&row.metrics));
        status.lower_bound.take_if(|_| has_edited_settings(folder));
        let (progress, outline) = (Assessment::of(&status), Outline::read(folder));
        let steered = status.rows.iter().any(|row| row.is_steered).then(|| "steered".into());
        let listed = outline
            .iter()
            .flat_map(|own| own.algorithms.iter().map(|name| (name, &own.parameters)));
        Self {
            searches: searches(listed.clone()),
            changed: outline
                .iter()
                .flat_map(|o| changes(&o.parameters, o.goal))
                .chain(steered)
                .collect(),
            algorithms: distinct(listed.map(|(name, _)| name.clone()).chain(status.algorithms())),
            budget: status.budget,
            problems: Vec::new(),
            gap: progress.best_gap(),
            last_improvement: status.leader().and_then(LastImprovement::of),
            progress: Some(progress),
            violations: Vec::new(),
            algorithm: status.leader().map(|row| row.algorithm.clone()),
            fitness: status.leader().map(|row| row.metrics.fitness),
            created: status.created,
            instance: status.instance,
            parent: status.parent,
            salesmen: Some(status.salesmen),
            objective: status.objective,
            seed: status.seed,
            elapsed: status.elapsed,
            cells: None,
            done: None,
        }
    }

    fn of_experiment(plan: &Plan, status: &ExperimentStatus) -> Self {
        let variants = || plan.variants.iter();
        Self {
            algorithms: distinct(variants().map(|variant| variant.algorithm.clone())),
            changed: distinct(variants().flat_map(|v| changes(&v.parameters, plan.goal))),
            budget: plan.budget,
            parent: None,
            searches: searches(variants().map(|variant| (&variant.algorithm, &variant.parameters))),
            problems: plan.problems.iter().map(|case| case.name.clone()).collect(),
            created: plan.created,
            instance: format!("grid {}/{}", status.done, plan.cells()),
            salesmen: None,
            objective: plan.goal.objective,
            seed: plan.seed,
            elapsed: status.elapsed,
            algorithm: None,
            fitness: None,
            gap: None,
            last_improvement: None,
            progress: None,
            violations: Vec::new(),
            cells: Some(plan.cells()),
            done: Some(status.done),
        }
    }
}

fn searches<'a>(
    all: impl Iterator<Item = (&'a String, &'a Parameters)>,
) -> Vec<(&'static AlgorithmSpec, Parameters)> {
    all.filter_map(|(name, own)| Some((AlgorithmSpec::named(name)?, own.clone()))).collect()
}

/// Each word once, in the order in which they first come.
fn distinct(words: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    words.filter(|word| seen.insert(word.clone())).collect()
}

fn best_cell(progress: &Assessment) -> Option<String> {
    let best = progress.best?;
    Some(if progress.feasible { progress.measure.brief(best) } else { INFEASIBLE.into() })
}

/// Runs differ in what their gap is measured against, so each cell says it.
fn gap_cell(progress: &Assessment) -> Option<String> {
    progress.best.filter(|_| progress.feasible)?;
    let gap = progress.percent(progress.best_gap());
    match progress.gap_to {
        Reference::BestKnown => Some(format!("{gap} to known")),
        Reference::LowerBound if progress.optimal => Some("optimal".into()),
        Reference::LowerBound => Some(format!("<={gap}")),
        Reference::Leader => None,
    }
}

/// Settings hold the whole instance, so large ones are checked only if they are newer than the
/// status. Otherwise the status has a bound and a fitness from one worker, and so of one problem.
fn has_edited_settings(folder: &Folder) -> bool {
    const ALWAYS_CHECKED_BYTES: u64 = 32_000;
    #[derive(Deserialize)]
    struct Marked {
        #[serde(default)]
        integrity: Integrity,
    }
    let (Ok(settings), Ok(status)) = (folder.settings().metadata(), folder.status().metadata())
    else {
        return true;
    };
    (settings.len() <= ALWAYS_CHECKED_BYTES || settings.modified().ok() > status.modified().ok())
        && store::read_checksummed(&folder.settings())
            .map_or(true, |(Marked { integrity }, edit)| {
                integrity == Integrity::Edited || edit == Some(true)
            })
}

/// The columns of [`TITLES`], and then the start of each note if any run has one.
pub fn table(items: &[Item]) -> String {
    const NOTE_WIDTH: usize = 60;
    let titles = [TITLES.map(String::from).to_vec()].into_iter();
    let rows: Vec<_> = titles.chain(items.iter().map(Item::cells)).collect();
    let table = columns(&rows, WORD_COLUMNS);
    if items.iter().all(|item| item.note.is_none()) {
        return table;
    }
    let notes = items.iter().map(|item| item.note.as_deref().unwrap_or_default());
    let lines = table.lines().zip(["note"].into_iter().chain(notes));
    let rows = lines.map(|(line, note)| vec![line.into(), one_line(note, NOTE_WIDTH)]);
    columns(&rows.collect::<Vec<_>>(), 2)
}
