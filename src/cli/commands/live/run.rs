//! `mtsp run`

use crate::cli::args::{InstanceArg, RunsDir};
use crate::cli::help;
use crate::cli::jobs::{AttachArgs, start_run};
use crate::cli::output::with_caller;
use crate::formats::InstanceOptions;
use crate::options::Typed;
use crate::request::{Defaults, SearchOptions};
use crate::tui::Display;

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
    start_run(settings, args.name.as_deref(), &args.attachment, args.display, runs)
}
