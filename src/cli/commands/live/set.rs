//! `mtsp set`

use crate::cli::args::RunsDir;
use crate::cli::output::{self, note, out};
use crate::options::Typed;
use crate::report::diagnosis::{Described, change_text};
use crate::request::steer;
use crate::run::{State, Status, store};
use crate::search::Change;

#[derive(clap::Args)]
pub struct Args {
    /// A name, a unique prefix or a path. A parameter's value may be `default`
    run: String,
    /// Print the change as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    change: Typed<Change>,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find_named(&args.run)?;
    let made = steer(&folder, args.change.value)?;
    match args.json {
        true => output::json(&store::versioned(&Described::of(&made)))?,
        false => out!("{} is changed {}", folder.name(), change_text(&made))?,
    }
    let resume = runs.command("resume", &folder);
    match Status::read(&folder)?.state {
        State::Stopped => note!("Go on with: {resume}"),
        State::Finished => {
            note!("It has ended. Take it further with a larger budget: {resume} --time TIME")
        }
        _ => {}
    }
    Ok(())
}
