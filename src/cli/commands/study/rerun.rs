//! `mtsp rerun`

use crate::cli::args::RunsDir;
use crate::cli::error::Usage;
use crate::cli::jobs::{AttachArgs, attach, start_run, wake_experiment};
use crate::cli::output::{note, warn};
use crate::experiment::Experiment;
use crate::report::result::experiment_headline;
use crate::run::{Folder, Settings, View};
use crate::tui::Display;

#[derive(clap::Args)]
pub struct Args {
    /// A name, a unique prefix or a path
    #[arg(value_name = "EXPERIMENT|RUN")]
    experiment: String,
    /// The cell's number, as in the report's runs.csv [default: all, as a new experiment]
    cell: Option<usize>,
    /// The new run's or experiment's name
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    attachment: AttachArgs,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let found = runs.find_named(&args.experiment)?;
    if !found.is_experiment() && args.cell.is_none() {
        return repeat_run(&View::open(&found)?, &args, runs);
    }
    let original = runs.find_experiment(Some(&args.experiment))?;
    let experiment = Experiment::read(&original)?;
    let Some(cell) = args.cell else { return repeat_all(experiment, &original, &args, runs) };
    let cells = experiment.plan.cells();
    if !(1..=cells).contains(&cell) {
        return Err(Usage(format!("there is no cell {cell}: the cells are 1 to {cells}")).into());
    }
    let settings = experiment.settings_of(cell - 1);
    start_run(settings, args.name.as_deref(), &args.attachment, args.display, runs)
}

/// Each change is made again when the algorithms have come as far as they had.
fn repeat_run(
    View { settings, status, warnings, .. }: &View,
    args: &Args,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    warn(warnings);
    let repeat = Settings {
        created: chrono::Utc::now(),
        version: Some(crate::run::VERSION.into()),
        budget: status
            .changes
            .iter()
            .find(|x| !x.change.budget.is_empty())
            .map_or(status.budget, |x| x.budget),
        planned: status.changes.iter().filter(|made| made.needs_replay()).cloned().collect(),
        ..settings.clone()
    };
    start_run(repeat, args.name.as_deref(), &args.attachment, args.display, runs)
}

/// Needs no plan file and no instance file: the folder has copies.
fn repeat_all(
    mut experiment: Experiment,
    original: &Folder,
    args: &Args,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    warn(&experiment.warnings);
    let plan = &mut experiment.plan;
    plan.created = chrono::Utc::now();
    if let Some(origin) = &mut plan.origin {
        origin.version = crate::run::VERSION.into();
    }
    if !experiment.warnings.is_empty() {
        // An edited plan is another experiment, which the old command does not make.
        (plan.fingerprint, plan.origin) = (0, None);
        experiment = Experiment::new(experiment.plan, experiment.instances).map_err(Usage)?;
    }
    let folder = experiment.create_or_join(&runs.path, args.name.as_deref(), &original.name())?;
    note!("experiment {}: {}", folder.name(), experiment_headline(&experiment.plan).join(", "));
    let options = experiment.plan.worker;
    drop(experiment);
    let workplace = wake_experiment(&folder, None, &args.attachment)?;
    attach(&folder, workplace.as_ref(), options, &args.attachment, args.display, runs)
}
