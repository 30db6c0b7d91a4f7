//! `mtsp show`, and the summary that other commands end with.

use super::attend::warn;
use super::output::{self, note, out};
use super::runs::{RunArg, RunsDir};
use crate::report::result::{self, Outcome};
use crate::run::{State, View};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunArg,
    /// Print the result as JSON, with every route and front
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let mut view = View::open(&runs.find(&args.run)?)?;
    view.audit_checkpoint()?;
    warn(view.warnings.iter().chain(&view.status.trouble));
    print(&view, args.json)?;
    if let (false, Some(leader)) = (args.json, view.status.leader_index()) {
        let routes = result::routes(&view.problem, view.records[leader].best());
        out!("\nBest routes, by {}:\n{routes}", view.status.rows[leader].algorithm)?;
    }
    next_step(&view, runs);
    Ok(())
}

/// Sums up a run that the user has attended. Fails if its worker did.
pub fn parting(view: &View, json: bool, runs: &RunsDir) -> anyhow::Result<()> {
    warn(&view.warnings);
    print(view, json)?;
    next_step(view, runs);
    match (view.status.state, &view.status.trouble) {
        (State::Failed, Some(reason)) => anyhow::bail!("{reason}"),
        (State::Interrupted, _) => anyhow::bail!("the worker of {} died", view.folder.name()),
        (_, trouble) => warn(trouble),
    }
    Ok(())
}

fn print(view: &View, json: bool) -> std::io::Result<()> {
    if !json {
        return out!("{}", result::summary(&view.status));
    }
    let mut outcome = Outcome::new(&view.problem, &view.status, &view.records);
    outcome.name = Some(view.folder.name());
    output::json(&outcome)
}

fn next_step(view: &View, runs: &RunsDir) {
    let (path, command) = (view.folder.path().display(), |verb| runs.command(verb, &view.folder));
    match view.status.state {
        State::Running => note!("\nIt goes on in {path}\nWatch it with: {}", command("watch")),
        State::Finished => note!("\nSaved in {path}\nReview it with: {}", command("watch")),
        State::Paused | State::Stopped => {
            note!("\nSaved in {path}\nResume it with: {}", command("resume"));
        }
        State::Interrupted | State::Failed => {
            note!("\nGo on from its last checkpoint with: {}", command("resume"));
        }
    }
}
