//! `-m`: a number of salesmen, or the fewest who can keep the limits.

use std::ffi::OsStr;

use super::{Caller, Notice};
use crate::formats::FleetSpec;
use crate::options::{Value, utf8};
use crate::problem::{Goal, Objective, Salesman};
use crate::report::number::counted;
use crate::run::Settings;
use crate::search::{Budget, Fewest, FewestSearch, Stopwatch};

/// The part of a time budget that counting may take. The rest improves the routes.
const COUNTING_SHARE: f64 = 0.5;
/// Counting comes before a run has its folder and its screen, so it must not take hours.
const MAX_COUNTING_SECONDS: f64 = 60.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Salesmen {
    Count(usize),
    Auto,
}

impl Value for Salesmen {
    fn parse(text: &OsStr) -> Result<Self, String> {
        match text.eq_ignore_ascii_case("auto") {
            true => Ok(Self::Auto),
            false => {
                utf8(text)?.parse().map(Self::Count).or(Err("give a whole number, or auto".into()))
            }
        }
    }
}

impl Salesmen {
    /// The number for the settings. That of `auto` is where [`choose_fewest`] begins.
    pub fn first_count(self, spec: &FleetSpec) -> Result<usize, String> {
        match (self, spec.file_name()) {
            (Self::Count(count), _) => Ok(count),
            (Self::Auto, None) => Ok(spec.least_salesmen()),
            (Self::Auto, Some(file)) => Err(format!(
                "-m auto adds salesmen who are alike, but {file} lists each one; to let some of \
                 them stay at home, give --min-stops 0 --objective total"
            )),
        }
    }
}

/// Gives the settings the fewest salesmen, and feasible routes to start from. The time that this
/// takes comes off their budget.
pub fn choose_fewest(
    settings: &mut Settings,
    spec: &FleetSpec,
    caller: &Caller,
) -> Result<(), String> {
    let problem_of = |count| spec.problem(count, Goal::new(Objective::Total));
    let (least, stopwatch) = (settings.salesmen, Stopwatch::start());
    let first = problem_of(least)?;
    let has_limit =
        |x: &Salesman| x.max_stops.is_some() || x.max_length.or(x.max_duration).is_some();
    if !first.fleet.salesmen.iter().any(has_limit) {
        let cause = "-m auto finds the fewest salesmen who can keep a limit, and there is none";
        return Err(format!("{cause}; give --max-stops, --max-length or --max-duration"));
    }
    let whole = settings.budget.seconds;
    let seconds = whole.map(|seconds| (seconds * COUNTING_SHARE).min(MAX_COUNTING_SECONDS));
    let search = FewestSearch {
        problem_of: &problem_of,
        least,
        seed: settings.seed,
        budget: Budget { seconds, ..settings.budget },
        threads: settings.worker.threads(),
        is_interrupted: caller.is_interrupted,
    };
    let fewest = search.run(|count| (caller.notify)(Notice::Counting(Some(count))));
    (caller.notify)(Notice::Counting(None));
    let fewest = fewest.map_err(|cause| format!("-m auto: {cause}"))?;
    caller.note(format!("-m auto: {}", verdict(&fewest, least, spec.starts().len())));
    // In whole tenths, to read well. A late first attempt must still leave some time.
    let spent = (stopwatch.seconds() * 10.0).round() / 10.0;
    settings.budget.seconds = whole.map(|seconds| (seconds - spent).max(seconds / 10.0));
    settings.salesmen_lower_bound = Some(fewest.lower_bound);
    settings.fleet = spec.fleet(fewest.salesmen)?;
    (settings.salesmen, settings.start) = (fewest.salesmen, fewest.routes);
    Ok(())
}

fn verdict(fewest: &Fewest, least: usize, depots: usize) -> String {
    let Fewest { salesmen, lower_bound, ref routes } = *fewest;
    let number = counted(salesmen, "salesman", "salesmen");
    let fewer = match salesmen - lower_bound {
        _ if routes.is_none() => {
            return format!(
                "no routes within the limits were found so far; going on with {number}"
            );
        }
        0 if salesmen == 1 => return format!("{number} can keep the limits"),
        0 if salesmen == least => "the depots and the reserved stops need that many".into(),
        0 if depots > 1 => "fewer, dealt to the depots in turn, are proven unable to".into(),
        0 => "fewer are proven unable to".into(),
        1 => format!("no routes were found for {lower_bound}, which is not proven impossible"),
        _ => format!(
            "no routes were found for {lower_bound} to {}, which are not proven impossible",
            salesmen - 1
        ),
    };
    format!("{number} can keep the limits; {fewer}")
}
