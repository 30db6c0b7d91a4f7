//! `mtsp resume`

use crate::cli::args::{RunArg, RunsDir};
use crate::cli::error::Usage;
use crate::cli::jobs::{AttachArgs, attach, wake_experiment, wake_run};
use crate::cli::output::note;
use crate::experiment::{Experiment, Shard};
use crate::options::Typed;
use crate::run::{Folder, Integrity, State, View, WorkerOptions};
use crate::search::Budget;
use crate::tui::Display;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunArg,
    /// Go on with only this share of an experiment
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    attachment: AttachArgs,
    #[command(flatten)]
    worker: Typed<WorkerOptions>,
    #[command(flatten)]
    budget: Typed<Budget>,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find(&args.run)?;
    let vacant = match folder.is_experiment() {
        true => resume_experiment(&folder, &args)?,
        false => resume_run(&folder, &args)?,
    };
    attach(&folder, vacant.as_ref(), *args.worker, &args.attachment, args.display, runs)
}

fn resume_experiment(folder: &Folder, args: &Args) -> anyhow::Result<Option<Folder>> {
    if !args.budget.is_empty() {
        let reason =
            "all of an experiment's cells have one budget; start a new experiment for another";
        return Err(Usage(reason.into()).into());
    }
    Experiment::read(folder)?.require_algorithms()?;
    wake_experiment(folder, args.shard, &args.attachment)
}

fn resume_run(folder: &Folder, args: &Args) -> anyhow::Result<Option<Folder>> {
    if args.shard.is_some() {
        return Err(Usage("--shard is for experiments".into()).into());
    }
    let View { mut status, settings, .. } = View::open(folder)?;
    settings.require_algorithms()?;
    // An edit comes before the budget in the status, and before any old request for one.
    let is_edited = settings.integrity == Integrity::Edited && !status.state.has_worker();
    let edited = Some(settings.budget).filter(|&budget| is_edited && budget != status.budget);
    status.budget = edited.unwrap_or(status.budget);
    let typed = (!args.budget.is_empty())
        .then(|| status.checked_budget(*args.budget).map_err(Usage))
        .transpose()?;
    let budget = typed.or(edited);
    if status.state == State::Finished && budget.is_none() {
        note!("{} is finished; a larger budget, such as --time, takes it further", folder.name());
    }
    wake_run(folder, budget, &args.attachment)
}
