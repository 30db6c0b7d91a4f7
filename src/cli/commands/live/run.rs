//! `mtsp run`

use crate::algorithms::{AlgorithmSpec, Moves};
use crate::cli::args::{Defaults, ParameterArgs, RunsDir, SearchArgs};
use crate::cli::jobs::{AttachArgs, RUN_SECONDS, start_run};
use crate::cli::output::note;
use crate::run::Signals;
use crate::tui::Display;

/// From this many cities on, uniform moves are so slow to find good routes that it is worth saying.
const LARGE_CITIES: usize = 500;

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
        algorithms: AlgorithmSpec::default_names(),
        seconds: RUN_SECONDS,
        catches_signals: args.attachment.is_foreground(),
        is_interrupted: &|| Signals::received().asked_to_stop(),
    };
    let (settings, _) = args.search.settings(args.parameters.into(), defaults, runs)?;
    let has_moves =
        |name: &String| AlgorithmSpec::named(name).is_some_and(|spec| spec.has_parameter("moves"));
    let is_slow =
        settings.parameters.moves == Moves::Uniform && settings.algorithms.iter().any(has_moves);
    if is_slow && settings.instance.cities() >= LARGE_CITIES {
        note!("On this many cities, --moves near finds far shorter routes than the paper's moves.");
    }
    start_run(settings, args.name.as_deref(), &args.attachment, args.display, runs)
}
