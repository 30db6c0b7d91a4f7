//! What the Python module needs of this crate. It is no part of the stable interface.

use std::cell::RefCell;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub use crate::formats::Input;
use crate::options::{Options, Typed};
use crate::report::export::{Format, Subject};
use crate::report::routes::{failure, forbidden_warning};
use crate::report::text::printable;
use crate::report::violations;
use crate::request::{Caller, Notice, Result, SolveOptions, Start, row_named};
use crate::run::{RunError, Solved, View, catalog, invocation};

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
    crate::cli::exit_status()
}

/// The data of a call of `solve` that is in memory, and so cannot be a keyword's text.
pub struct Data {
    /// The points or the matrix.
    pub instance: Input,
    /// The table of `--fleet`.
    pub fleet: Option<Input>,
    /// The table of `--coordinates`.
    pub coordinates: Option<Input>,
    /// The routes of `--start`.
    pub start: Option<Vec<Vec<u64>>>,
}

/// Solves with these options, each by its name. It prints nothing, and leaves signals to its host.
pub fn solve(
    data: Data,
    keywords: &[(String, OsString)],
    runs: &Path,
    is_interrupted: &dyn Fn() -> bool,
) -> Result<Answer, Failure> {
    answer(runs, is_interrupted, |caller| {
        let mut typed = Typed::<SolveOptions>::default();
        for (keyword, value) in keywords {
            let flag = format!("--{}", keyword.replace('_', "-"));
            typed.set(&flag, value).map_err(|cause| format!("{flag}: {cause}"))?;
        }
        let mut options = typed.check().map(|()| typed.value)?;
        let (fleet, reading) = (&mut options.instance.fleet, &mut options.instance.reading);
        fleet.fleet = data.fleet.or(fleet.fleet.take());
        reading.coordinates = data.coordinates.or(reading.coordinates.take());
        options.search.start = data.start.map(Start::Routes).or(options.search.start);
        let mut finished = options.solve(&data.instance, caller, |_, _| ())?;
        finished.write(caller)?;
        let (subject, Solved { problem, status, .. }) = (finished.subject(), &finished.solved);
        let failure = violations::refusal(problem, &subject.chosen.solution, failure(status));
        Ok(Answer { failure, ..rendered(subject)? })
    })
}

/// A saved run, found as the commands find it.
pub fn load(runs: &Path, run: Option<&str>) -> Result<Answer, Failure> {
    answer(runs, &|| false, |caller| {
        let mut view = View::open(&catalog::find(runs, run)?)?;
        view.follow_log();
        view.find_bound();
        caller.warn(&view.warnings);
        let solved = row_named(&view, None).map(|_| Solved::from(view))?;
        let subject = Subject::whole(&solved);
        caller.warn(forbidden_warning(&solved.problem, &subject.chosen.solution));
        Ok(Answer { log: Some(text(&subject, Format::Log)?), ..rendered(subject)? })
    })
}

fn rendered(subject: Subject) -> Result<Answer> {
    let has_map = subject.solved.problem.cities() <= MAX_MAP_CITIES;
    Ok(Answer {
        map: has_map.then(|| text(&subject, Format::Map)).transpose()?,
        picked: subject.is_picked.then(|| text(&subject, Format::Json)).transpose()?,
        json: text(&Subject { is_picked: false, ..subject }, Format::Json)?,
        ..Answer::default()
    })
}

fn text(subject: &Subject, format: Format) -> Result<String> {
    let bytes = subject.render(format).map_err(|error| RunError::Worker(error.to_string()))?;
    Ok(String::from_utf8_lossy(&bytes).into())
}

fn answer(
    runs: &Path,
    is_interrupted: &dyn Fn() -> bool,
    request: impl FnOnce(&Caller) -> Result<Answer>,
) -> Result<Answer, Failure> {
    let warnings = RefCell::new(Vec::new());
    let notify = |notice| {
        if let Notice::Warning(warning) = notice {
            warnings.borrow_mut().push(printable(&warning));
        }
    };
    let answer = request(&Caller { runs, notify: &notify, is_interrupted }).map_err(|error| {
        let lines: Vec<_> = error.to_string().lines().map(printable).collect();
        Failure { message: lines.join("\n"), is_bad_input: error.is_bad_input() }
    })?;
    Ok(Answer { warnings: warnings.take(), ..answer })
}
