//! `mtsp rerun`

use crate::cli::args::RunsDir;
use crate::cli::error::Usage;
use crate::cli::jobs::{AttachArgs, start_run};
use crate::experiment::Experiment;
use crate::tui::Display;

#[derive(clap::Args)]
pub struct Args {
    /// A name, a unique prefix or a path
    experiment: String,
    /// The cell's number, as in the report's runs.csv
    cell: usize,
    /// The new run's name
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    attachment: AttachArgs,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let experiment = Experiment::read(&runs.find_experiment(Some(&args.experiment))?)?;
    let cells = experiment.plan.cells();
    if !(1..=cells).contains(&args.cell) {
        return Err(
            Usage(format!("there is no cell {}: the cells are 1 to {cells}", args.cell)).into()
        );
    }
    let settings = experiment.settings_of(args.cell - 1);
    start_run(settings, args.name.as_deref(), &args.attachment, args.display, runs)
}
