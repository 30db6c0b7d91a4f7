//! The commands inside another program's process. The Python module is built on this, so that its
//! flags, messages and results are the command's own.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::FromArgMatches;

use super::commands::routes::solve;
use super::error::{Usage, is_bad_input};
use super::output::{self, warn};
use super::{Cli, Command, command, exit_status};
use crate::report::export::{Format, Subject};
use crate::report::routes::forbidden_warning;
use crate::report::text::printable;
use crate::run::{View, catalog, invocation};

/// A map of more cities would stall a notebook.
const MAX_MAP_CITIES: usize = 100_000;

/// What a command would print and write.
#[derive(Default)]
pub struct Answer {
    /// The result JSON.
    pub json: String,
    /// The JSON of the routes that `--point` picks.
    pub picked: Option<String>,
    /// An SVG of the routes.
    pub map: Option<String>,
    /// Every sample of a saved run, as CSV.
    pub log: Option<String>,
    /// Why the routes are no result: they are infeasible.
    pub failure: Option<String>,
    /// What the command would warn of.
    pub warnings: Vec<String>,
}

/// A command's error.
pub struct Failure {
    /// Without `error: ` in front.
    pub message: String,
    /// Whether the command would exit with 2.
    pub is_bad_input: bool,
}

/// Runs the whole command, and returns its exit status. `program` starts it again, for workers.
pub fn main(program: PathBuf, arguments: Vec<OsString>) -> u8 {
    invocation::HOSTED.get_or_init(|| (program, arguments));
    exit_status()
}

/// `mtsp solve` with these arguments. It prints nothing, and leaves signals to its host.
pub fn solve(
    arguments: Vec<OsString>,
    is_interrupted: &dyn Fn() -> bool,
) -> Result<Answer, Failure> {
    answer(|| {
        let words = ["mtsp", "solve"].map(OsString::from).into_iter().chain(arguments);
        let cli = command().try_get_matches_from(words).and_then(|x| Cli::from_arg_matches(&x));
        let Cli { command: Some(Command::Solve(args)), runs, .. } = cli.map_err(usage)? else {
            anyhow::bail!("these are not the arguments of solve");
        };
        let outcome = solve::search(*args, &runs, Some(is_interrupted))?;
        outcome.write()?;
        let failure = outcome.require_feasible().err().map(|error| error.to_string());
        Ok(Answer { failure, ..rendered(outcome.subject())? })
    })
}

/// A saved run, found as the commands find it.
pub fn load(runs: PathBuf, run: Option<&str>) -> Result<Answer, Failure> {
    answer(|| {
        let mut view = View::open(&catalog::find(&runs, run)?)?;
        view.follow_log();
        view.find_bound();
        warn(&view.warnings);
        let no_result = || Usage(format!("{} has no result yet", view.folder.name()));
        let chosen = view.best().ok_or_else(no_result)?;
        warn(forbidden_warning(&view.problem, &chosen.solution));
        let subject = Subject {
            problem: &view.problem,
            status: &view.status,
            archives: &view.archives,
            logs: &view.logs(),
            rows: (0..view.archives.len()).collect(),
            chosen,
            is_picked: false,
        };
        Ok(Answer { log: Some(text(&subject, Format::Log)?), ..rendered(subject)? })
    })
}

fn rendered(subject: Subject) -> anyhow::Result<Answer> {
    let has_map = subject.problem.cities() <= MAX_MAP_CITIES;
    Ok(Answer {
        map: has_map.then(|| text(&subject, Format::Map)).transpose()?,
        picked: subject.is_picked.then(|| text(&subject, Format::Json)).transpose()?,
        json: text(&Subject { is_picked: false, ..subject }, Format::Json)?,
        ..Answer::default()
    })
}

fn text(subject: &Subject, format: Format) -> anyhow::Result<String> {
    Ok(String::from_utf8(subject.render(format)?)?)
}

fn answer(work: impl FnOnce() -> anyhow::Result<Answer>) -> Result<Answer, Failure> {
    let (result, notes) = output::collecting_notes(work);
    let warnings = notes.iter().filter_map(|note| note.strip_prefix("warning: ")).map(printable);
    result.map(|answer| Answer { warnings: warnings.collect(), ..answer }).map_err(|error| {
        let lines: Vec<_> = format!("{error:#}").lines().map(printable).collect();
        Failure { message: lines.join("\n"), is_bad_input: is_bad_input(&error) }
    })
}

/// clap's error and its tip, without the lines on usage.
fn usage(error: clap::Error) -> Usage {
    let text = error.render().to_string();
    let is_reason = |line: &&str| !line.starts_with("Usage:") && !line.starts_with("For more");
    let lines = text.trim_start_matches("error: ").lines().take_while(is_reason).map(str::trim);
    Usage(lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("; "))
}
