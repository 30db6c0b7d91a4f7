//! One solution as text: its routes, its gap to the lower bound, and any forbidden edges.

use unicode_width::UnicodeWidthStr;

use super::number;
use super::text::{columns, printable};
use crate::problem::{Front, Instance, Measured, Problem, Solution};

/// Longer routes are abridged to their two ends.
const MAX_SHOWN: usize = 40;
const SHOWN_AT_EACH_END: usize = 4;
const LINE_WIDTH: usize = 80;
/// The gap to the lower bound is reported only up to this fraction. A larger one mostly shows that
/// the bound is weak.
const MAX_REPORTED_GAP: f64 = 0.15;

/// Each salesman's length and stops.
pub fn table(problem: &Problem, best: &Measured) -> String {
    let instance = &*problem.instance;
    let mut rows = vec![["salesman", "stops", "length"].map(String::from).to_vec()];
    let mut paths = vec![vec!["route".to_owned()]];
    for (stops, salesman) in best.solution.routes().zip(1..) {
        let length = number::length(problem.route_length(stops));
        rows.push(vec![format!("{salesman}"), number::count(stops.len() as u64), length]);
        let mut path: Vec<_> =
            instance.path(stops).map(|city| printable(&instance.label(city))).collect();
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

/// By what share a fitness exceeds the lower bound, where that is informative.
pub fn gap(problem: &Problem, fitness: f64) -> Option<f64> {
    let gap = fitness / problem.lower_bound()? - 1.0;
    (gap <= MAX_REPORTED_GAP).then_some(if gap <= Problem::BOUND_TOLERANCE { 0.0 } else { gap })
}

pub fn bound_verdict(problem: &Problem, best: &Measured) -> Option<String> {
    let (gap, bound) =
        (gap(problem, best.lengths.longest)?, number::length(problem.lower_bound()?));
    let source = "the round trip to the farthest stop";
    Some(match gap {
        0.0 => {
            format!("The longest route is optimal: it meets the lower bound of {bound},\n{source}.")
        }
        _ => format!(
            "The longest route is within {} of optimal: the lower bound is {bound},\n{source}.",
            percent_up(gap)
        ),
    })
}

/// A fraction as a percentage, rounded up so that "at most" stays true.
pub fn percent_up(share: f64) -> String {
    format!("{:.2}%", (share * 1e4).ceil() / 100.0)
}

/// Says which forbidden edges some routes use, if they use any.
pub fn forbidden_use(instance: &Instance, solution: &Solution) -> Option<String> {
    let legs = solution.forbidden_legs(instance);
    let [from, to] = <[_; 2]>::from(*legs.first()?).map(|city| instance.label(city));
    let edges = number::counted(legs.len(), "forbidden edge", "forbidden edges");
    let which = if legs.len() > 1 { "the first from" } else { "from" };
    Some(format!("the routes use {edges}, {which} {from} to {to}"))
}

pub fn forbidden_warning(instance: &Instance, solution: &Solution) -> Option<String> {
    let (usage, weight) = (forbidden_use(instance, solution)?, instance.forbidden?);
    Some(format!(
        "{usage}: none without were found. Each counts as {} in the lengths",
        number::length(weight)
    ))
}
