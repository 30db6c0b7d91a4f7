//! The command line: flags in, a call, text out.
//!
//! | Part | Job |
//! |---|---|
//! | `commands/` | One file a command, grouped as in `mtsp --help`. None uses another |
//! | `args/` | The flags that several commands share |
//! | `jobs/` | Starting, waking and following the worker of a run or an experiment |
//! | `output/` | Printing, and writing files |

mod args;
mod commands;
mod error;
mod help;
mod jobs;
mod output;

use std::io;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::run::invocation;
use crate::tui;
use args::{RunArg, RunsDir};
use commands::completions;
use commands::live::{fork, pause, resume, run, set, stop, watch, worker};
use commands::review::{self, compare, delete, list, rename, show};
use commands::routes::{check, export, generate, solve};
use commands::study::{experiment, report, rerun, stats};
use error::is_bad_input;
use output::note;

/// Solve, watch and study the multiple travelling salesman problem
#[derive(Parser)]
#[command(name = "mtsp", version)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    display: tui::Display,
    #[command(flatten)]
    runs: RunsDir,
}

#[derive(Subcommand)]
enum Command {
    /// Find the best routes, with the strongest algorithm
    Solve(Box<solve::Args>),
    /// Write a run's routes, plots or log for other programs
    Export(export::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
    /// Race the paper's six algorithms, live
    Run(Box<run::Args>),
    /// Open the screen of a live or a saved run
    Watch(watch::Args),
    /// Change the parameters, algorithms or budget of a live or a saved run
    Set(Box<set::Args>),
    /// Save a run and let its worker idle
    Pause(RunArg),
    /// Save a run and end its worker
    Stop(RunArg),
    /// Go on with a run, or take a finished one further
    Resume(resume::Args),
    /// List the live and saved runs
    List(list::Args),
    /// Print a run's results
    Show(show::Args),
    /// Compare runs: results, convergence, fronts, maps and settings
    Compare(compare::Args),
    /// Start a new run from another's best routes and settings
    Fork(Box<fork::Args>),
    /// Write or print a note on a run
    Note(review::note::Args),
    /// Give a saved run another name
    Rename(rename::Args),
    /// Delete saved runs, after asking
    Delete(delete::Args),
    /// Run a grid of instances, algorithms and repeats
    Experiment(Box<experiment::Args>),
    /// Rank algorithms, and test the differences
    Stats(stats::Args),
    /// Write an experiment's tables and figures
    Report(report::Args),
    /// Repeat an experiment, one of its cells, or a run with its changes
    Rerun(rerun::Args),
    /// Validate and measure a solution
    Check(Box<check::Args>),
    /// Make a random instance from a seed
    Generate(generate::Args),
    #[command(hide = true)]
    Worker(worker::Args),
}

/// Runs the command, and returns its exit status.
pub fn exit_status() -> u8 {
    let name = std::env::args_os().next().filter(|_| invocation::HOSTED.get().is_none());
    let words = [name.unwrap_or("mtsp".into())].into_iter().chain(invocation::arguments());
    let matches = command().get_matches_from(words);
    match dispatch(Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())) {
        Ok(()) => 0,
        Err(error) if is_closed_pipe(&error) => 0,
        Err(error) => {
            note!("error: {error:#}");
            if is_bad_input(&error) { 2 } else { 1 }
        }
    }
}

fn command() -> clap::Command {
    let colors = if tui::is_dumb() { clap::ColorChoice::Never } else { clap::ColorChoice::Auto };
    let root = Cli::command().color(colors).mut_subcommand("solve", solve::adapt);
    let root = root.mut_subcommand("run", run::adapt).mut_subcommand("fork", fork::adapt);
    help::arranged(ignore_empty_variables(root))
}

/// Makes an empty environment variable count as unset. clap would take it for the flag's value.
fn ignore_empty_variables(command: clap::Command) -> clap::Command {
    command.mut_subcommands(ignore_empty_variables).mut_args(|flag| {
        let value = flag.get_env().and_then(std::env::var_os);
        if value.is_some_and(|value| value.is_empty()) { flag.env(None) } else { flag }
    })
}

fn dispatch(cli: Cli) -> anyhow::Result<()> {
    let Cli { command, display, runs } = cli;
    let Some(command) = command else {
        if tui::is_available() {
            return Ok(tui::show(Box::new(tui::Browser::new(runs.path)), display).map(drop)?);
        }
        self::command().print_help()?;
        if let Some(reason) = tui::why_unavailable() {
            note!("The run browser {reason}; or use `mtsp list`.");
        }
        return Ok(());
    };
    match command {
        Command::Solve(args) => solve::run(*args, &runs),
        Command::Export(args) => export::run(args, &runs),
        Command::Completions(args) => completions::run(args, self::command()),
        Command::Run(args) => run::run(*args, &runs),
        Command::Watch(args) => watch::run(args, &runs),
        Command::Resume(args) => resume::run(args, &runs),
        Command::Set(args) => set::run(*args, &runs),
        Command::Pause(run) => pause::run(run, &runs),
        Command::Stop(run) => stop::run(run, &runs),
        Command::List(args) => list::run(args, &runs),
        Command::Compare(args) => compare::run(args, &runs),
        Command::Fork(args) => fork::run(*args, &runs),
        Command::Note(args) => review::note::run(args, &runs),
        Command::Rename(args) => rename::run(args, &runs),
        Command::Delete(args) => delete::run(args, &runs),
        Command::Experiment(args) => experiment::run(*args, &runs),
        Command::Stats(args) => stats::run(args, &runs),
        Command::Report(args) => report::run(args, &runs),
        Command::Rerun(args) => rerun::run(args, &runs),
        Command::Show(args) => show::run(args, &runs),
        Command::Worker(args) => worker::run(args),
        Command::Check(args) => check::run(*args, &runs),
        Command::Generate(args) => generate::run(args),
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

#[test]
fn every_command_is_in_a_group_and_every_example_parses() {
    let root = command();
    for command in root.get_subcommands().filter(|command| !command.is_hide_set()) {
        let name = command.get_name();
        assert!(help::GROUPS.iter().any(|(_, names)| names.contains(&name)), "{name}");
        assert!(help::EXAMPLES.iter().any(|line| line.starts_with(name)), "{name}");
    }
    for line in help::EXAMPLES {
        let words = ["mtsp"].into_iter().chain(line.split(' ').take_while(|&word| word != ">"));
        root.clone().try_get_matches_from(words).unwrap();
    }
}
