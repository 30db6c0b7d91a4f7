//! One solution as text: its routes, its gap to the lower bound, and any forbidden edges.

use unicode_width::UnicodeWidthStr;

use super::number;
use super::progress::Progress;
use super::text::{columns, printable};
use crate::problem::{Front, Measured, Objective, Problem, Solution};
use crate::run::Status;
use crate::search::Limit;

/// Longer routes are abridged to their two ends.
const MAX_SHOWN: usize = 40;
const SHOWN_AT_EACH_END: usize = 4;
const LINE_WIDTH: usize = 80;

/// Each salesman's length and stops.
pub fn table(problem: &Problem, best: &Measured) -> String {
    let instance = &*problem.instance;
    let mut rows = vec![["salesman", "stops", "length"].map(String::from).to_vec()];
    let mut paths = vec![vec!["route".to_owned()]];
    for (stops, salesman) in best.solution.routes().zip(1..) {
        let length = number::length(problem.route_length(salesman - 1, stops));
        rows.push(vec![format!("{salesman}"), number::count(stops.len() as u64), length]);
        let mut path: Vec<_> = problem
            .path(salesman - 1, stops)
            .map(|city| printable(&instance.label(city)))
            .collect();
        if stops.len() > MAX_SHOWN {
            path.splice(SHOWN_AT_EACH_END..path.len() - SHOWN_AT_EACH_END, ["...".into()]);
        }
        paths.push(path);
    }
    let separator = if instance.names.is_empty() { "" } else { " >" };
    let line = |(numbers, path): (&str, Vec<String>)| wrapped(numbers, &path, separator);
    columns(&rows, 0).lines().zip(paths).map(line).collect::<Vec<_>>().join("\n")
}

fn wrapped(lead: &str, words: &[String], separator: &str) -> String {
    let indent = lead.len() + 1;
    let (mut text, mut width) = (format!("{lead} "), indent);
    for (place, word) in words.iter().enumerate() {
        let word = format!(" {word}{}", if place + 1 < words.len() { separator } else { "" });
        if width > indent && width + word.width() > LINE_WIDTH {
            text += &format!("\n{:indent$}", "");
            width = indent;
        }
        text += &word;
        width += word.width();
    }
    text
}

/// The points of a front, numbered as `--point` takes them.
pub fn front(front: &Front) -> String {
    let mut rows = vec![["point", "total", "longest", "amplitude"].map(String::from).to_vec()];
    rows.extend(front.members().iter().zip(1..).map(
        |(Measured { lengths, .. }, point): (_, usize)| {
            let lengths = [lengths.total, lengths.longest, lengths.amplitude()].map(number::length);
            [point.to_string()].into_iter().chain(lengths).collect()
        },
    ));
    columns(&rows, 0)
}

/// What the objective measures, as the subject of a sentence.
pub fn measure(problem: &Problem) -> String {
    match problem.goal.objective {
        Objective::Total => "The total".into(),
        Objective::Longest => "The longest route".into(),
        Objective::Amplitude => "The amplitude".into(),
        Objective::Balanced | Objective::Front => {
            format!("The fitness (total + {} x amplitude)", problem.goal.weight)
        }
    }
}

/// What is proven of some routes, which need not be the search's best.
pub fn bound_verdict(
    problem: &Problem,
    status: &Status,
    routes: &Measured,
    wanted_proof: bool,
) -> Option<String> {
    let (progress, fitness) = (Progress::of(status), problem.goal.fitness(&routes.lengths).value);
    let Some((gap, bound)) = progress.above_optimum(fitness).zip(progress.lower_bound) else {
        let is_unproven = wanted_proof && !progress.optimal;
        return is_unproven.then(|| "Nothing is proven: no lower bound above 0 was found.".into());
    };
    // Without a proof, only trying every solution ends a search in this way.
    let tried_all = !wanted_proof && status.rows.iter().any(|r| r.ended == Some(Limit::Optimal));
    let (bound, percent) = (number::length(bound), number::percent_up(gap));
    let verdict = match (gap == 0.0, progress.optimal) {
        (true, _) if tried_all => "is optimal: every solution was tried".into(),
        (true, _) => format!("is optimal: it meets the lower bound of {bound}"),
        (false, true) => format!("is at most {percent} above the optimum, which is {bound}"),
        (false, false) => {
            format!("is at most {percent} above the optimum: the lower bound is {bound}")
        }
    };
    let is_unproven = wanted_proof && !progress.optimal;
    let caveat =
        if is_unproven { "\nThe search ended without a proof of the optimum." } else { "" };
    Some(format!("{} {verdict}.{caveat}", measure(problem)))
}

/// Says which forbidden edges some routes use, if they use any.
pub fn forbidden_use(problem: &Problem, solution: &Solution) -> Option<String> {
    let (instance, legs) = (&problem.instance, problem.forbidden_legs(solution));
    let [from, to] = <[_; 2]>::from(*legs.first()?).map(|city| instance.label(city));
    let edges = number::counted(legs.len(), "forbidden edge", "forbidden edges");
    let which = if legs.len() > 1 { "the first from" } else { "from" };
    Some(format!("the routes use {edges}, {which} {from} to {to}"))
}

pub fn forbidden_warning(problem: &Problem, solution: &Solution) -> Option<String> {
    let (usage, weight) = (forbidden_use(problem, solution)?, problem.instance.forbidden?);
    Some(format!(
        "{usage}: none without were found. Each counts as {} in the lengths",
        number::length(weight)
    ))
}
