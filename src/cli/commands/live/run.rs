//! `mtsp run`

use crate::algorithms::{AlgorithmSpec, Moves};
use crate::cli::args::{InstanceArg, RunsDir};
use crate::cli::help;
use crate::cli::jobs::{AttachArgs, start_run};
use crate::cli::output::{note, with_caller};
use crate::formats::InstanceOptions;
use crate::options::Typed;
use crate::request::{Defaults, SearchOptions};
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
    search: Typed<SearchOptions>,
    #[command(flatten)]
    instance: InstanceArg,
    #[command(flatten)]
    options: Typed<InstanceOptions>,
    #[command(flatten)]
    display: Display,
}

pub fn adapt(command: clap::Command) -> clap::Command {
    help::with_algorithms(command, "the paper's six")
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let (settings, _) = with_caller(&runs.path, args.attachment.is_foreground(), |caller| {
        args.search.settings(&args.instance.input(), &args.options, Defaults::Run, caller)
    })?;
    let has_moves =
        |name: &String| AlgorithmSpec::named(name).is_some_and(|spec| spec.has_parameter("moves"));
    let is_slow =
        settings.parameters.moves == Moves::Uniform && settings.algorithms.iter().any(has_moves);
    if is_slow && settings.instance.cities() >= LARGE_CITIES {
        note!("On this many cities, --moves near finds far shorter routes than the paper's moves.");
    }
    start_run(settings, args.name.as_deref(), &args.attachment, args.display, runs)
}
