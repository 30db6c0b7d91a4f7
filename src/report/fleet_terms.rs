//! A fleet in a few short entries, for comparisons and reports.

use super::number::{counted, exact_duration};
use crate::problem::{Problem, Salesman};

/// The value of a term that a fleet does not use.
pub const NONE: &str = "none";
/// A list of more values is cut, and told from others by a checksum.
const MAX_LISTED: usize = 8;

/// Each term's name and value, always in the same order. The depots are in [`starts`].
pub fn all(problem: &Problem) -> [(&'static str, String); 10] {
    let (fleet, instance) = (&*problem.fleet, &*problem.instance);
    let each = |value: &dyn Fn(&Salesman) -> Option<String>| {
        in_turn(fleet.salesmen.iter().map(|own| value(own).unwrap_or(NONE.into())).collect())
    };
    let end = |own: &Salesman| match own.end {
        None => "open".into(),
        Some(end) if end == own.start => "the start".into(),
        Some(end) => instance.label(end),
    };
    let travel_times =
        fleet.travel_time_unit.map(|unit| format!("in units of {}", exact_duration(unit)));
    [
        ("names", each(&|own| Some(own.name.clone()).filter(|name| !name.is_empty()))),
        ("end", each(&|own| Some(end(own)))),
        ("min-stops", each(&|own| Some(own.min_stops.to_string()))),
        ("max-stops", each(&|own| Some(own.max_stops?.to_string()))),
        ("max-length", each(&|own| Some(own.max_length?.to_string()))),
        ("speed", each(&|own| Some(own.speed?.to_string()))),
        ("max-duration", each(&|own| own.max_duration.map(exact_duration))),
        ("service", service(problem)),
        ("travel-times", travel_times.unwrap_or(NONE.into())),
        ("reserved stops", reserved(problem)),
    ]
}

pub fn starts(problem: &Problem) -> String {
    in_turn(problem.fleet.salesmen.iter().map(|own| problem.instance.label(own.start)).collect())
}

/// The value that all salesmen share, or theirs in the fleet's order: `8h (3 times), 4h`.
fn in_turn(values: Vec<String>) -> String {
    let runs: Vec<_> = values.chunk_by(PartialEq::eq).collect();
    let text = |run: &&[String]| match run.len() {
        count if count == 1 || runs.len() == 1 => run[0].clone(),
        count => format!("{} ({count} times)", run[0]),
    };
    let listed = runs.iter().take(MAX_LISTED).map(text).collect::<Vec<_>>().join(", ");
    if runs.len() > MAX_LISTED { format!("{listed}, ... ({})", checksum(&values)) } else { listed }
}

fn service(problem: &Problem) -> String {
    let times: Vec<_> =
        problem.stops().iter().map(|&stop| problem.fleet.service_at(stop)).collect();
    let ends = [f64::min, f64::max].map(|end| times.iter().copied().reduce(end).unwrap_or(0.0));
    let [least, most] = ends.map(exact_duration);
    match ends {
        [_, 0.0] => NONE.into(),
        _ if ends[0] == ends[1] => most,
        _ => format!("{least} to {most} ({})", checksum(&times)),
    }
}

fn reserved(problem: &Problem) -> String {
    let owners = &problem.fleet.owners;
    match owners.iter().flatten().count() {
        0 => NONE.into(),
        count => format!("{} ({})", counted(count, "stop", "stops"), checksum(owners)),
    }
}

/// Tells apart values that are too long to show.
pub fn checksum(value: &impl serde::Serialize) -> String {
    format!("{:08x}", crc32fast::hash(&serde_json::to_vec(value).unwrap_or_default()))
}
