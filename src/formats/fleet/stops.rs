//! What a fleet finds at the stops: service times, and whose they are.

use crate::formats::error::quoted;
use crate::formats::instance::city;
use crate::formats::instance::file::{Reservation, StatedFleet};
use crate::problem::{Fleet, suggestion};

/// Seconds by city, or nothing if no stop takes any time.
pub fn service(stated: &StatedFleet, typed: Option<f64>, cities: usize) -> Vec<f64> {
    let at = |city: usize| {
        let cell = stated.service_cells.get(city).copied().flatten();
        cell.or(typed).or(stated.service.get(city).copied()).unwrap_or(0.0)
    };
    let is_used = (0..cities).any(|city| at(city) > 0.0);
    if is_used { (0..cities).map(at).collect() } else { Vec::new() }
}

/// Each city's owner, or nothing if no stop has one. What a depot's row says does not count.
pub fn owners(
    reservations: &[Reservation],
    fleet: &Fleet,
    cities: usize,
) -> Result<Vec<Option<u32>>, String> {
    let (mut owners, depots) = (Vec::new(), fleet.depots());
    let names: Vec<_> = fleet.salesmen.iter().map(|salesman| salesman.name.clone()).collect();
    for Reservation { salesman, cities: reserved, place } in reservations {
        let mut stops =
            reserved.iter().filter(|city| depots.binary_search(city).is_err()).peekable();
        if stops.peek().is_some() {
            let owner = find(&names, salesman).map_err(|cause| format!("{place}: {cause}"))?;
            owners.resize(cities, None);
            stops.for_each(|&stop| owners[stop as usize] = Some(owner as u32));
        }
    }
    Ok(owners)
}

/// A salesman's number from 1. A spreadsheet may save 3 as 3.0.
pub fn number(text: &str) -> Option<usize> {
    text.strip_suffix(".0").unwrap_or(text).parse().ok()
}

/// By name, or else by number. Where names are numbers, a number never means a named salesman's
/// row: with vans 2 and 7, a 1 is a mistake.
fn find(names: &[String], wanted: &str) -> Result<usize, String> {
    let by_value =
        || names.iter().position(|name| number(name).is_some_and(|n| number(wanted) == Some(n)));
    match city::matching(names, wanted)[..] {
        [only] => return Ok(only),
        [_, _, ..] => return Err(format!("several salesmen have a name like {}", quoted(wanted))),
        [] => {}
    }
    let has_numeric_names = names.iter().any(|name| number(name).is_some());
    let row = number(wanted).and_then(|number| number.checked_sub(1));
    let row = row.filter(|&row| names.get(row).is_some_and(|x| x.is_empty() || !has_numeric_names));
    by_value().or(row).ok_or_else(|| {
        let hint = suggestion(wanted, names.iter().map(String::as_str));
        let known = match (names.iter().all(String::is_empty), has_numeric_names) {
            (true, _) => format!("they are 1 to {}, unless --fleet names them", names.len()),
            (false, true) => "give a name from the fleet".into(),
            (false, false) => format!("give a name, or a number from 1 to {}", names.len()),
        };
        format!("there is no salesman {}{hint}; {known}", quoted(wanted))
    })
}
