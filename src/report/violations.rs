//! What infeasible routes break, in the user's terms.

use serde::Serialize;

use super::number::{self, counted};
use super::text::printable;
use crate::problem::{Breach, Problem, Solution, Violation};

/// One broken limit. The fields are keys of the JSON.
#[derive(Serialize)]
pub struct Described {
    /// From 1.
    pub salesman: usize,
    name: String,
    kind: &'static str,
    /// Stops, a length or seconds. A misassigned stop or a forbidden edge is 1 where 0 are allowed.
    limit: f64,
    value: f64,
    excess: f64,
    /// The misassigned stop, or the ends of the forbidden edge.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cities: Vec<u32>,
    pub message: String,
}

/// Empty if the routes are feasible.
pub fn of(problem: &Problem, solution: &Solution) -> Vec<Described> {
    problem.violations(solution).into_iter().map(|one| describe(problem, one)).collect()
}

/// The first so many messages, and then a count of the others.
pub fn messages(problem: &Problem, solution: &Solution, most: usize) -> Vec<String> {
    let all = of(problem, solution);
    let more = (all.len() > most).then(|| format!("and {} more", all.len() - most));
    all.into_iter().take(most).map(|one| one.message).chain(more).collect()
}

/// The first few messages as an indented list, or `None` if the routes are feasible.
pub fn lines(problem: &Problem, solution: &Solution) -> Option<String> {
    let lines = messages(problem, solution, 10).into_iter().map(|line| format!("  {line}"));
    lines.reduce(|above, line| format!("{above}\n{line}"))
}

/// The first message and a count of the others, or `None` if the routes are feasible.
pub fn brief(problem: &Problem, solution: &Solution) -> Option<String> {
    let all = problem.violations(solution);
    let first = describe(problem, *all.first()?).message;
    Some(match all.len() - 1 {
        0 => first,
        more => format!("{first} (and {})", counted(more, "more violation", "more violations")),
    })
}

fn describe(problem: &Problem, Violation { salesman, breach }: Violation) -> Described {
    let (kind, value, limit, cities) = match breach {
        Breach::MinStops { stops, limit } => ("min_stops", stops.into(), limit.into(), vec![]),
        Breach::MaxStops { stops, limit } => ("max_stops", stops.into(), limit.into(), vec![]),
        Breach::MaxLength { length, limit } => ("max_length", length, limit, vec![]),
        Breach::MaxDuration { duration, limit } => ("max_duration", duration, limit, vec![]),
        Breach::Misassigned { stop, .. } => ("reserved_stop", 1.0, 0.0, vec![stop + 1]),
        Breach::ForbiddenEdge { from, to } => ("forbidden_edge", 1.0, 0.0, vec![from + 1, to + 1]),
    };
    let message = format!("{} {}", subject(problem, salesman), predicate(problem, breach));
    let (name, excess) = (problem.fleet.label(salesman), f64::abs(value - limit));
    let message = printable(&message);
    Described { salesman: salesman + 1, name, kind, limit, value, excess, cities, message }
}

fn subject(problem: &Problem, salesman: usize) -> String {
    match problem.fleet.salesmen[salesman].name.as_str() {
        "" => format!("salesman {}", salesman + 1),
        name => name.into(),
    }
}

fn predicate(problem: &Problem, breach: Breach) -> String {
    let visits = |stops: u32| format!("visits {}", counted(stops as usize, "stop", "stops"));
    let place = |city| match problem.instance.name_of(city) {
        Some(name) => name.to_owned(),
        None => format!("city {}", city + 1),
    };
    match breach {
        Breach::MinStops { stops, limit } => {
            format!("{}, {} under the minimum of {limit}", visits(stops), limit - stops)
        }
        Breach::MaxStops { stops, limit } => {
            format!("{}, {} over the limit of {limit}", visits(stops), stops - limit)
        }
        Breach::MaxLength { length, limit } => {
            let unit = number::length_unit(&problem.instance);
            let [length, excess, limit] =
                [length, length - limit, limit].map(|value| number::length(value) + unit);
            format!("travels {length}, which is {excess} over the limit of {limit}")
        }
        Breach::MaxDuration { duration, limit } => {
            let [duration, excess, limit] =
                [duration, duration - limit, limit].map(number::exact_duration);
            format!("takes {duration}, which is {excess} over the limit of {limit}")
        }
        Breach::Misassigned { stop, owner } => {
            format!("visits {}, which is reserved for {}", place(stop), subject(problem, owner))
        }
        Breach::ForbiddenEdge { from, to } => {
            format!("uses the forbidden edge from {} to {}", place(from), place(to))
        }
    }
}

/// Why these routes are no result, after the words of `failure`. A plain problem can only be
/// infeasible by a forbidden edge, which draws a warning instead.
pub fn refusal(problem: &Problem, routes: &Solution, failure: &str) -> Option<String> {
    brief(problem, routes)
        .filter(|_| !problem.is_plain())
        .map(|broken| format!("{failure}: {broken}"))
}
