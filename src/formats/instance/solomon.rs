//! Solomon's and Cordeau's benchmarks of vehicle routing. Only their coordinates are used, and
//! distances are unrounded, as in their published results.

use super::file::InstanceFile;
use crate::formats::error::InputError;
use crate::formats::numbering::Numbering;
use crate::formats::text::source::{Source, end_of, non_blank_lines};
use crate::problem::{Geometry, Instance, MAX_CITIES, Metric};

/// Cordeau's types of problem that list several depots after the customers.
const MULTI_DEPOT: [usize; 2] = [2, 6];

/// Solomon's line of titles. A spreadsheet's copy of his columns is an ordinary table.
fn solomon_titles(source: &Source) -> Option<&str> {
    let lines = || non_blank_lines(source.text()).take(10);
    let begins = |line: &str, word: &str| {
        line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let has_vehicles = lines().any(|line| begins(line, "VEHICLE"));
    lines().find(|line| {
        let is_delimited = line.contains([',', ';', '|']) || (line.contains('\t') && !has_vehicles);
        begins(line, "CUST NO") && line.to_uppercase().contains("XCOORD") && !is_delimited
    })
}

/// Cordeau's first line gives the type, the vehicles, the customers, and the days or depots. A line
/// of two limits follows for each of those. Returns the type, the customers and the last such line.
fn cordeau_heading(source: &Source) -> Option<(usize, usize, &str)> {
    let mut lines = non_blank_lines(source.text());
    let counts = lines.next()?.split_whitespace().take(5).map(|word| word.parse().ok());
    let [kind @ 0..=7, _, customers, periods] = counts.collect::<Option<Vec<usize>>>()?[..] else {
        return None;
    };
    let width = |line: &str| line.split_whitespace().count();
    let last = lines.by_ref().take(periods).map(|x| (width(x) == 2).then_some(x));
    let last = last.collect::<Option<Vec<_>>>()?.pop()?;
    (width(lines.next()?) >= 5).then_some((kind, customers, last))
}

pub fn recognises(source: &Source) -> bool {
    solomon_titles(source).is_some() || cordeau_heading(source).is_some()
}

pub fn parse(source: &Source) -> Result<InstanceFile, InputError> {
    let Some((kind, customers, last)) = cordeau_heading(source) else {
        return read_points(source, solomon_titles(source).unwrap_or(source.text()), "Solomon's");
    };
    if MULTI_DEPOT.contains(&kind) {
        return Err(source.error(
            "Cordeau's layout is read with one depot only; put the ids and coordinates in a table \
             titled id, x and y, and give --depot for each depot",
        ));
    }
    let file = read_points(source, last, "Cordeau's")?;
    match file.instance.cities() - 1 {
        found if found == customers => Ok(file),
        found => Err(source
            .error(format!("{customers} customers are declared, but {found} follow the depot"))),
    }
}

/// Each line after `heading` begins with an id, x and y.
fn read_points(source: &Source, heading: &str, whose: &str) -> Result<InstanceFile, InputError> {
    let lines = || non_blank_lines(source.between(end_of(heading), end_of(source.text())));
    let found = lines().count();
    if !(2..=MAX_CITIES).contains(&found) {
        return Err(source.error(format!("{found} cities; the limits are 2 and {MAX_CITIES}")));
    }
    let (mut ids, mut points) = (Vec::new(), Vec::new());
    for line in lines() {
        let [id, x, y, _, _] = line.split_whitespace().take(5).collect::<Vec<_>>()[..] else {
            return Err(source.error_at(line, "expected an id, x, y and at least two more values"));
        };
        ids.push(source.id(id)?);
        points.push([source.number(x)?, source.number(y)?, 0.0]);
    }
    let numbering = Numbering::of(&ids).map_err(|index| {
        let line = lines().nth(index).unwrap_or(heading);
        source.error_at(line, format!("the id {} is repeated", ids[index]))
    })?;
    let instance = Instance::new(source.stem(), Geometry::Points { metric: Metric::Exact, points });
    let instance = Instance { reading: Some(format!("{whose} layout")), ..instance };
    let unused = source.error("vehicles, demands, time windows and service times are ignored");
    Ok(InstanceFile { numbering, warnings: vec![unused.to_string()], ..InstanceFile::of(instance) })
}
