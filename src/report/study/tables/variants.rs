//! The problems and the algorithms of an experiment, with every parameter that has an effect.

use super::cells::row;
use crate::algorithms::Parameters;
use crate::experiment::Grid;
use crate::report::fleet_terms;
use crate::report::table::{Table, Value};

pub fn problems(grid: &Grid) -> Table {
    let titles = ["problem", "instance", "distances", "depot", "cities", "salesmen"];
    let mut table = Table::new("The problems. The cities include the depot.", titles);
    for (case, problem) in grid.plan().problems.iter().zip(&grid.experiment.problems) {
        let instance = &problem.instance;
        let depot = fleet_terms::starts(problem);
        table.rows.push(row(
            &[&case.name, &instance.name, instance.metric_description(), &depot],
            [problem.cities(), case.salesmen].map(Value::count),
        ));
    }
    table
}

/// The terms of every fleet that is not plain.
pub fn fleets(grid: &Grid) -> Option<Table> {
    let caption = "The fleets. A value holds for every salesman, and a list for each in turn.";
    let mut table = Table::new(caption, ["problem", "term", "value"]);
    let problems = grid.plan().problems.iter().zip(&grid.experiment.problems);
    for (case, problem) in problems.filter(|(_, problem)| !problem.is_plain()) {
        let terms =
            [("start", fleet_terms::starts(problem))].into_iter().chain(fleet_terms::all(problem));
        let used = terms.filter(|(_, value)| value != fleet_terms::NONE);
        table.rows.extend(used.map(|(term, value)| row(&[&case.name, term, &value], [])));
    }
    (table.rows.len() > 1).then_some(table)
}

pub fn variants(grid: &Grid) -> Table {
    let caption = "The algorithms, with the parameters that the study sets.";
    let mut table = Table::new(caption, ["algorithm", "method", "parameters"]);
    for (variant, entry) in grid.plan().variants.iter().zip(&grid.experiment.entries) {
        let values = entry.effective_values(&variant.parameters).into_iter();
        let values = values.filter(|(flag, _)| is_set(grid, flag));
        let values: Vec<_> =
            values.map(|(flag, value)| format!("{flag}={}", word(value))).collect();
        let method = match variant.name.split(' ').next() == Some(entry.name) {
            true => entry.summary.into(),
            false => format!("{} ({})", entry.name, entry.summary),
        };
        table.rows.push(row(&[&variant.name, &method, &values.join(", ")], []));
    }
    table
}

/// The parameters that [`variants`] leaves out, since a later release may have other defaults.
pub fn default_parameters(grid: &Grid) -> Option<Table> {
    let mut users: Vec<((String, String), Vec<&str>)> = Vec::new();
    for (variant, entry) in grid.plan().variants.iter().zip(&grid.experiment.entries) {
        let values = entry.effective_values(&variant.parameters).into_iter();
        for value in values.filter(|(flag, _)| !is_set(grid, flag)) {
            match users.iter_mut().find(|(other, _)| *other == value) {
                Some((_, names)) if names.contains(&entry.name) => {}
                Some((_, names)) => names.push(entry.name),
                None => users.push((value, vec![entry.name])),
            }
        }
    }
    let mut groups: Vec<(String, Vec<String>)> = Vec::new();
    for ((flag, value), names) in users {
        let (names, value) = (names.join(", "), format!("{flag}={}", word(value)));
        match groups.iter_mut().find(|(other, _)| *other == names) {
            Some((_, values)) => values.push(value),
            None => groups.push((names, vec![value])),
        }
    }
    let caption = "The other parameters, which have their default values.";
    let mut table = Table::new(caption, ["used by", "parameters"]);
    table.rows.extend(groups.iter().map(|(names, values)| row(&[names, &values.join(", ")], [])));
    (!groups.is_empty()).then_some(table)
}

/// Whether any variant departs from the default.
fn is_set(grid: &Grid, flag: &str) -> bool {
    let default = Parameters::default().get(flag);
    grid.plan().variants.iter().any(|variant| variant.parameters.get(flag) != default)
}

/// The only values that are still open are the temperatures, which come from the distances.
fn word(value: String) -> String {
    if value == Parameters::OWN_VALUE { "estimated".into() } else { value }
}
