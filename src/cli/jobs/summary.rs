//! What is printed of a run or an experiment when a command ends, and what to type next.

use crate::cli::args::RunsDir;
use crate::cli::output::{self, note, out, require_feasible, require_survivor, warn};
use crate::experiment::{ExperimentStatus, Grid};
use crate::report::comparison::changed_parameters;
use crate::report::diagnosis::change_text;
use crate::report::result::{self, Label, Outcome};
use crate::report::routes;
use crate::report::study::{self, Analysis, Question};
use crate::report::sweep::Sweep;
use crate::run::review;
use crate::run::{Folder, State, View, store};
use crate::search::BoundMode;

/// Sums up a run that the user has followed. Fails if its worker did, or if it has ended
/// without feasible routes.
pub fn run(view: &View, json: bool, runs: &RunsDir) -> anyhow::Result<()> {
    warn(&view.warnings);
    print(view, json)?;
    next_step(&view.folder, view.status.state, runs);
    fail_with_worker(&view.folder, view.status.state, view.status.trouble.as_ref())?;
    require_survivor(&view.status)?;
    let best = view.best().filter(|_| !view.status.state.has_worker());
    let failure = routes::failure(&view.status);
    best.map_or(Ok(()), |best| require_feasible(&view.problem, &best.solution, failure))
}

/// Sums up an experiment, as far as it has come.
pub fn experiment(folder: &Folder, json: bool, runs: &RunsDir) -> anyhow::Result<ExperimentStatus> {
    let grid = Grid::open(folder)?;
    warn(grid.warnings());
    let (status, plan) = (&grid.status, grid.plan());
    let analysis = Analysis::of_grid(&grid, &Question::default()).ok();
    let sweeps = Sweep::all(&grid);
    let note = note_on(folder);
    if json {
        output::json(&store::versioned(&serde_json::json!({
            "name": folder.name(), "state": status.state, "objective": plan.goal.objective,
            "seed": plan.seed, "cells": plan.cells(), "done": status.done,
            "elapsed": status.elapsed, "stats": analysis, "sweeps": sweeps, "note": note,
        })))?;
    } else {
        out!(
            "{}: {}, {}",
            folder.name(),
            status.state.name(),
            result::experiment_progress(status, plan.cells())
        )?;
        if let Some(note) = note {
            out!("Note: {note}")?;
        }
        // The tables of a sweep hold the averages too.
        let tables = match sweeps.is_empty() {
            true => Vec::from_iter(analysis.as_ref().map(study::averages)),
            false => sweeps.iter().map(Sweep::text).collect(),
        };
        let parts = tables.into_iter().chain(analysis.as_ref().map(study::text));
        for part in parts.filter(|part| !part.is_empty()) {
            out!("\n{part}")?;
        }
    }
    next_step(folder, status.state, runs);
    match folder.report().exists() {
        true => {
            note!("Its tables and figures are in {}; open report.html", folder.report().display())
        }
        false => note!("Write its tables and figures with: {}", runs.command("report", folder)),
    }
    Ok(grid.status)
}

pub fn fail_with_worker(
    folder: &Folder,
    state: State,
    trouble: Option<&String>,
) -> anyhow::Result<()> {
    match (state, trouble) {
        (State::Failed, Some(reason)) => anyhow::bail!("{reason}"),
        (State::Interrupted, _) => anyhow::bail!("the worker of {} died", folder.name()),
        (_, trouble) => warn(trouble),
    }
    Ok(())
}

pub fn print(view: &View, json: bool) -> std::io::Result<()> {
    let best = view.best();
    warn(view.status.failures());
    warn(best.and_then(|best| routes::forbidden_warning(&view.problem, &best.solution)));
    let note = note_on(&view.folder);
    if !json {
        let changed = changed_parameters(&view.settings).join(", ");
        let changed = (!changed.is_empty()).then(|| format!("Parameters: {changed}"));
        let parent = view.status.parent.as_ref().map(|parent| format!("Forked from: {parent}"));
        let changes =
            view.status.changes.iter().map(|made| format!("Changed {}", change_text(made)));
        let about = changed
            .into_iter()
            .chain(parent)
            .chain(changes)
            .chain(note.map(|note| format!("Note: {note}")));
        let about = about.reduce(|above, line| format!("{above}\n{line}"));
        let wanted_proof = view.settings.bound == BoundMode::Prove;
        let verdict =
            best.and_then(|best| routes::verdict(&view.problem, &view.status, best, wanted_proof));
        let parts = [result::summary(&view.status)].into_iter().chain(about).chain(verdict);
        return out!("{}", parts.collect::<Vec<_>>().join("\n\n"));
    }
    let mut outcome = Outcome::new(&view.settings, &view.problem, &view.status, &view.archives);
    outcome.label = Some(Label { name: view.folder.name(), note });
    output::json(&outcome)
}

fn note_on(folder: &Folder) -> Option<String> {
    review::note::read(folder).inspect_err(|error| warn([error])).ok().flatten()
}

pub fn next_step(folder: &Folder, state: State, runs: &RunsDir) {
    let (path, command) = (folder.path().display(), |verb| runs.command(verb, folder));
    match state {
        State::Running => note!("\nIt goes on in {path}\nWatch it with: {}", command("watch")),
        State::Finished => note!("\nSaved in {path}\nReview it with: {}", command("watch")),
        State::Paused | State::Stopped => {
            note!("\nSaved in {path}\nResume it with: {}", command("resume"));
        }
        State::Interrupted | State::Failed => {
            note!("\nGo on from its last checkpoint with: {}", command("resume"));
        }
    }
}
