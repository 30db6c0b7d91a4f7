//! `mtsp run`

use crate::algorithms::AlgorithmSpec;
use crate::cli::args::{Defaults, ParameterArgs, RunsDir, SearchArgs};
use crate::cli::jobs::{AttachArgs, RUN_SECONDS, start_run};
use crate::tui::Display;

#[derive(clap::Args)]
pub struct Args {
    /// The run's name [default: the instance, the salesmen and the time]
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    attachment: AttachArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let defaults = Defaults {
        algorithms: AlgorithmSpec::paper_names(),
        seconds: RUN_SECONDS,
        catches_signals: args.attachment.is_foreground(),
    };
    let (settings, _) = args.search.settings(args.parameters.into(), defaults, runs)?;
    start_run(settings, args.name.as_deref(), &args.attachment, args.display, runs)
}
