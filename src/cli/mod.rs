//! The command line: one file a command.

mod check;
mod generate;
mod input;
mod output;

use std::io;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use output::note;

/// Solve, watch and study the multiple travelling salesman problem
#[derive(Parser)]
#[command(name = "mtsp", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Validate and measure a solution
    Check(check::Args),
    /// Make a random instance from a seed
    Generate(generate::Args),
}

/// A request that cannot be met as it was typed.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct Usage(String);

/// Runs the `mtsp` command with this process's arguments.
pub fn main() -> ExitCode {
    match dispatch(Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            note!("error: {error:#}");
            ExitCode::from(if is_bad_input(&error) { 2 } else { 1 })
        }
    }
}

fn dispatch(cli: Cli) -> anyhow::Result<()> {
    match cli.command {
        Command::Check(args) => check::run(args),
        Command::Generate(args) => generate::run(args),
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

fn is_bad_input(error: &anyhow::Error) -> bool {
    error.is::<Usage>()
}
