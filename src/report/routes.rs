//! One solution as text: its routes, its gap to the lower bound, and what it breaks.

use unicode_width::UnicodeWidthStr;

use super::assessment::Assessment;
use super::itinerary::{Itinerary, Usage};
use super::text::{columns, one_line, printable};
use super::{number, violations};
use crate::problem::{Front, Measure, Measured, Objective, Problem, Solution};
use crate::run::Status;
use crate::search::Limit;

/// Longer routes are abridged to their two ends.
const MAX_SHOWN: usize = 40;
const SHOWN_AT_EACH_END: usize = 4;
const LINE_WIDTH: usize = 80;
/// Past this many columns of figures, each route goes on a line of its own.
const MAX_LEAD: usize = 40;
const NAME_WIDTH: usize = 24;

/// Each salesman's figures and route.
pub fn table(problem: &Problem, best: &Measured) -> String {
    let (instance, itineraries) = (&*problem.instance, Itinerary::all(problem, &best.solution));
    let path = |Itinerary { salesman, stops, .. }: &Itinerary| {
        let cities = problem.path(*salesman, stops);
        let mut path: Vec<_> = cities.map(|city| printable(&instance.label(city))).collect();
        if stops.len() > MAX_SHOWN {
            path.splice(SHOWN_AT_EACH_END..path.len() - SHOWN_AT_EACH_END, ["...".into()]);
        }
        if stops.is_empty() { vec!["stays at home".into()] } else { path }
    };
    let separator = if instance.names.is_empty() { "" } else { " >" };
    let figures = figures(problem, &itineraries, "salesman");
    let width = figures.lines().map(str::width).max().unwrap_or(0);
    let title = Vec::from_iter((width <= MAX_LEAD).then(|| "route".to_owned()));
    let line = |(figures, path): (&str, Vec<String>)| match (width <= MAX_LEAD, path.is_empty()) {
        (true, _) => {
            wrapped(&(figures.to_owned() + &" ".repeat(width - figures.width())), &path, separator)
        }
        (false, true) => figures.into(),
        (false, false) => format!("{figures}\n{}", wrapped("  ", &path, separator)),
    };
    let paths = [title].into_iter().chain(itineraries.iter().map(path));
    figures.lines().zip(paths).map(line).collect::<Vec<_>>().join("\n")
}

/// A line of titles, then each salesman's stops, length and duration, with his limits on them.
pub fn figures(problem: &Problem, itineraries: &[Itinerary], first_title: &str) -> String {
    let name = |itinerary: &Itinerary| one_line(&itinerary.label(), NAME_WIDTH);
    let names = [first_title.into()].into_iter().chain(itineraries.iter().map(name));
    let mut rows: Vec<_> = names.map(|name| vec![name]).collect();
    let mut add = |title: &str, usages: Vec<Usage>, value: fn(&Usage) -> String| {
        let limits: Vec<_> = usages.iter().map(Usage::limits).collect();
        let has_limits = limits.iter().any(|limits| !limits.is_empty());
        rows[0].push(title.into());
        rows[0].extend(has_limits.then(|| "limit".into()));
        for ((row, usage), limits) in rows[1..].iter_mut().zip(&usages).zip(limits) {
            row.push(format!("{}{}", if usage.is_broken() { "! " } else { "" }, value(usage)));
            row.extend(has_limits.then_some(limits));
        }
    };
    let counts = itineraries.iter().map(|itinerary| itinerary.count);
    add("stops", counts.collect(), |usage| number::count(usage.value as u64));
    if itineraries.iter().any(Itinerary::has_distance) {
        add("length", itineraries.iter().map(|itinerary| itinerary.length).collect(), Usage::text);
    }
    if problem.fleet.measure() == Measure::Duration {
        add("duration", itineraries.iter().map(Itinerary::cost).collect(), Usage::text);
    }
    columns(&rows, problem.fleet.has_names().into())
}

fn wrapped(lead: &str, words: &[String], separator: &str) -> String {
    let indent = lead.width() + 1;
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
pub fn front(problem: &Problem, front: &Front) -> String {
    if front.members().is_empty() {
        return "The front is empty: it holds only feasible routes.".into();
    }
    let text = number::statistic(problem.fleet.measure(), number::length);
    let mut rows = vec![["point", "total", "longest", "amplitude"].map(String::from).to_vec()];
    rows.extend(front.members().iter().zip(1..).map(
        |(Measured { lengths, .. }, point): (_, usize)| {
            let lengths = [lengths.total, lengths.longest, lengths.amplitude()].map(&text);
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

/// Why a search has no result.
pub fn failure(status: &Status) -> &'static str {
    match (status.is_proven_infeasible(), status.state.has_worker()) {
        (true, _) => "no feasible routes exist",
        (false, true) => "no feasible routes have been found yet",
        (false, false) => "no feasible routes were found",
    }
}

/// What some routes break, or else what is proven of them. They need not be the search's best.
pub fn verdict(
    problem: &Problem,
    status: &Status,
    routes: &Measured,
    wanted_proof: bool,
) -> Option<String> {
    if let Some(broken) = violations::lines(problem, &routes.solution) {
        let failure = failure(status);
        return Some(format!("INFEASIBLE: {failure}. In the best attempt,\n{broken}"));
    }
    let (progress, fitness) = (Assessment::of(status), problem.goal.fitness(&routes.lengths).value);
    let Some((gap, bound)) = progress.above_optimum(fitness).zip(progress.lower_bound) else {
        let is_unproven = wanted_proof && !progress.optimal;
        return is_unproven.then(|| "Nothing is proven: no lower bound above 0 was found.".into());
    };
    // Without a proof, only trying every solution ends a search in this way.
    let tried_all = !wanted_proof && status.rows.iter().any(|r| r.ended == Some(Limit::Optimal));
    let (bound, percent) = (status.measure.text(bound), number::percent_up(gap));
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

/// Only a plain problem gets away with a warning.
pub fn forbidden_warning(problem: &Problem, solution: &Solution) -> Option<String> {
    if !problem.is_plain() {
        return None;
    }
    let (usage, weight) = (forbidden_use(problem, solution)?, problem.instance.forbidden?);
    Some(format!(
        "{usage}: none without were found. Each counts as {} in the lengths",
        number::length(weight)
    ))
}
