//! What the flags, an instance and an earlier run say of the salesmen, each as rows.

use std::collections::BTreeMap;

use super::file;
use super::options::FleetOptions;
use super::row::{End, SalesmanRow};
use crate::formats::error::InputError;
use crate::formats::instance::city;
use crate::formats::instance::file::{InstanceFile, Reservation, StatedFleet};
use crate::formats::text::dialect::Dialect;
use crate::formats::text::source::Source;
use crate::problem::{City, Geometry, Instance, Problem};

/// The flags' values for every salesman, and their depots.
pub(super) fn typed(
    options: &FleetOptions,
    instance: &Instance,
    warnings: &mut Vec<String>,
) -> Result<(SalesmanRow, Vec<City>), InputError> {
    let mut find = |flag: &str, wanted: &str| {
        let found = city::find(instance, wanted);
        let found = found.map_err(|cause| InputError::new(format!("--{flag} {wanted}"), cause))?;
        if let Some(other) = city::named(instance, wanted).ok().filter(|&other| other != found) {
            let advice = format!("for the city of that name, give {}", other + 1);
            warnings.push(format!("--{flag} {wanted} is read as a number; {advice}"));
        }
        Ok(found)
    };
    let depots = options.depot.iter().map(|depot| find("depot", depot));
    let depots = depots.collect::<Result<_, InputError>>()?;
    let means_open = |end: &str| {
        end.eq_ignore_ascii_case("open") && city::matching(&instance.names, end).is_empty()
    };
    let end = match options.end.as_deref() {
        Some(end) if means_open(end) => Some(End::Open),
        Some(end) => Some(End::At(find("end", end)?)),
        None => options.open.then_some(End::Open),
    };
    let is_matrix = matches!(instance.geometry, Geometry::Matrix { .. });
    if options.travel_times.is_some() && !is_matrix && instance.degrees(0).is_some() {
        let cause = format!("{} has places on the Earth, not times; give --speed", instance.name);
        return Err(InputError::new("--travel-times", cause));
    }
    let FleetOptions { min_stops, max_stops, max_length, speed, max_duration, .. } = *options;
    let start = None;
    Ok((SalesmanRow { start, end, min_stops, max_stops, max_length, speed, max_duration }, depots))
}

/// The names and the rows that come with an instance. There is at least one row.
pub(super) fn stated_rows(
    stated: &StatedFleet,
    instance: &Instance,
) -> Result<(Vec<String>, Vec<SalesmanRow>), InputError> {
    if let Some(table) = stated.table {
        let file = file::parse(&Source::new(&instance.name, table), &Dialect::default(), instance)?;
        return Ok((file.names, file.rows));
    }
    let names = stated.salesmen.iter().map(|salesman| salesman.name.clone()).collect();
    let mut rows: Vec<_> = stated.salesmen.iter().map(SalesmanRow::of).collect();
    // An end that all share stays where it is, even for one who happens to start there.
    let shared_end = rows.iter().find_map(|row| match row.end? {
        End::At(end) => stated.salesmen.iter().all(|x| x.end == Some(end)).then_some(End::At(end)),
        _ => None,
    });
    rows.iter_mut().for_each(|row| row.end = shared_end.or(row.end));
    if rows.is_empty() {
        rows.push(SalesmanRow::default());
    }
    Ok((names, rows))
}

/// The shortest beginning that gives all the items when it is repeated: A, B for A, B, A.
pub(super) fn shortest_period<T: PartialEq>(mut items: Vec<T>) -> Vec<T> {
    let repeats = |&period: &usize| items[period..] == items[..items.len() - period];
    items.truncate((1..items.len()).find(repeats).unwrap_or(items.len()));
    items
}

/// A problem as if a file had stated it, so that flags can change it. `origin` names it in errors.
pub fn restated(problem: &Problem, origin: &str) -> InstanceFile {
    let (fleet, mut reserved) = (&problem.fleet, BTreeMap::<usize, Vec<City>>::new());
    for &stop in problem.stops() {
        fleet.owner_of(stop).into_iter().for_each(|x| reserved.entry(x).or_default().push(stop));
    }
    let reservation = |(owner, cities): (usize, Vec<City>)| Reservation {
        salesman: fleet.label(owner),
        place: format!("{origin} reserves city {}", problem.instance.label(cities[0])),
        cities,
    };
    let stated = StatedFleet {
        salesmen: fleet.salesmen.clone(),
        travel_time_unit: fleet.travel_time_unit,
        service: fleet.service.clone(),
        reservations: reserved.into_iter().map(reservation).collect(),
        ..StatedFleet::default()
    };
    let file = InstanceFile::of(Instance::clone(&problem.instance));
    InstanceFile { salesmen: Some(problem.salesmen), stated, ..file }
}
