//! The order of each salesman's stops.

use super::owners::{Owners, Rows, Stop};
use super::rows::Visit;
use crate::problem::{City, Problem};

/// Each route in city numbers, and a note of each choice that was made.
pub fn routes(problem: &Problem, owners: &Owners) -> (Vec<Vec<u64>>, Vec<String>) {
    let mut notes = Vec::new();
    let route = |(salesman, rows): (usize, &Rows)| {
        let stops = stops(problem, salesman, rows, owners.is_sorted, &mut notes);
        let mut depots = rows.depots.clone();
        sort_by_stop(&mut depots);
        // His own start and end rows are kept, so that the validator holds them against the fleet.
        let cities: Vec<_> = match &depots[..] {
            [start, ends @ ..] if !stops.is_empty() => [start.city]
                .into_iter()
                .chain(stops)
                .chain(ends.iter().map(|end| end.city))
                .collect(),
            _ => problem.path(salesman, &stops).collect(),
        };
        cities.into_iter().map(|city| u64::from(city) + 1).collect()
    };
    (owners.routes.iter().enumerate().map(route).collect(), notes)
}

fn stops(
    problem: &Problem,
    salesman: usize,
    rows: &Rows,
    is_sorted: bool,
    notes: &mut Vec<String>,
) -> Vec<City> {
    let label = problem.fleet.label(salesman);
    let has_place = |stop: &&Stop| stop.is_placed && (!is_sorted || stop.visit.stop.is_some());
    let (placed, unplaced): (Vec<_>, Vec<_>) = rows.stops.iter().partition(has_place);
    let mut visits: Vec<_> = placed.iter().map(|stop| stop.visit).collect();
    if !visits.iter().filter_map(|visit| visit.stop).is_sorted() {
        let is_unmoved = placed.iter().all(|stop| stop.origin.is_none()) && is_as_exported(&visits);
        let (taken, ignored) = match is_sorted || is_unmoved {
            true => {
                sort_by_stop(&mut visits);
                ("`stop`", "the rows")
            }
            false => ("the rows", "`stop`"),
        };
        notes.push(format!("salesman {label} goes in the order of {taken}, not of {ignored}"));
    }
    for Stop { visit, .. } in &unplaced {
        let place = match visit.stop.filter(|stop| stop.fract() != 0.0) {
            Some(stop) => visits.iter().take_while(|other| other.stop < Some(stop)).count(),
            None => cheapest_place(problem, salesman, &visits, visit.city),
        };
        visits.insert(place, visit);
    }
    let moved = placed.iter().filter(|stop| stop.origin.is_some()).chain(&unplaced);
    for Stop { visit, origin, .. } in moved {
        let nth = visits.iter().take_while(|other| other.line != visit.line).count() + 1;
        let from = origin.map(|origin| format!(" from salesman {}", problem.fleet.label(origin)));
        let (line, city) = (visit.line, problem.instance.label(visit.city));
        let from = from.unwrap_or_default();
        notes.push(format!("line {line} moves {city}{from} to salesman {label}, as stop {nth}"));
    }
    visits.iter().map(|visit| visit.city).collect()
}

fn sort_by_stop(visits: &mut [&Visit]) {
    let stop = |visit: &Visit| visit.stop.unwrap_or(f64::INFINITY);
    visits.sort_by(|a, b| stop(a).total_cmp(&stop(b)));
}

/// Whether each row's leg follows on from the row above, so that only `stop` can have been edited.
fn is_as_exported(visits: &[&Visit]) -> bool {
    let mut reached = 0.0;
    visits.iter().all(|visit| {
        let Some(([from, to], _)) = visit.span.zip(visit.stop) else { return false };
        (from - std::mem::replace(&mut reached, to)).abs() <= 1e-3 * to
    })
}

/// Where a city lengthens the route least.
fn cheapest_place(problem: &Problem, salesman: usize, visits: &[&Visit], city: City) -> usize {
    let (own, instance) = (&problem.fleet.salesmen[salesman], &problem.instance);
    let detour = |place: usize| {
        let from = place.checked_sub(1).map_or(own.start, |before| visits[before].city);
        let to = visits.get(place).map(|visit| visit.city).or(own.end);
        let onward = |to| instance.distance(city, to) - instance.distance(from, to);
        instance.distance(from, city) + to.map_or(0.0, onward)
    };
    (0..=visits.len()).min_by(|&a, &b| detour(a).total_cmp(&detour(b))).unwrap_or(0)
}
