//! `mtsp fork`

use crate::cli::args::RunsDir;
use crate::cli::jobs::{AttachArgs, start_run};
use crate::cli::output::with_caller;
use crate::options::Typed;
use crate::request::ForkOptions;
use crate::run::View;
use crate::tui::Display;

#[derive(clap::Args)]
pub struct Args {
    /// The parent: a name, a unique prefix or a path. Its settings stand where no flag is given
    run: String,
    #[command(flatten)]
    attachment: AttachArgs,
    #[command(flatten)]
    fork: Typed<ForkOptions>,
    #[command(flatten)]
    display: Display,
}

/// Takes the defaults of `run` out of the help, since a fork has its parent's.
pub fn adapt(command: clap::Command) -> clap::Command {
    let is_inherited = |flag: &clap::Arg| {
        flag.get_action().takes_values()
            && !["name", "from"].contains(&flag.get_id().as_str())
            && flag.get_help_heading() != Some("Screen")
    };
    command.mut_args(|flag| {
        if !is_inherited(&flag) {
            return flag;
        }
        let help = flag.get_help().map(ToString::to_string).unwrap_or_default();
        let help = help.split(" [default").next().unwrap_or_default().to_owned();
        flag.hide_default_value(true).help(help).long_help(None)
    })
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let parent = View::open(&runs.find_named(&args.run)?)?;
    let settings = with_caller(&runs.path, false, |caller| args.fork.settings(&parent, caller))?;
    drop(parent);
    start_run(settings, args.fork.name.as_deref(), &args.attachment, args.display, runs)
}
