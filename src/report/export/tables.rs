//! The stops in order, and the log.

use std::collections::HashSet;

use super::place::{COMPUTED, cell, single_line, user_columns};
use crate::problem::{City, Geometry, Instance, Measure, Measured, Problem, UserColumn};
use crate::report::itinerary::{Itinerary, Visit};
use crate::report::table::{Table, Value};
use crate::report::violations;

pub(super) fn exact(number: f64) -> Value {
    Value::Number(number, String::new())
}

/// A row for each visit, starts and ends included. An idle salesman has none.
pub fn stops(problem: &Problem, best: &Measured) -> Table {
    let (instance, fleet) = (&*problem.instance, &*problem.fleet);
    let (has_names, broken) = (fleet.has_names(), violations::of(problem, &best.solution));
    let is_geographic = instance.degrees(0).is_some();
    let titles: [(bool, &[&str]); 7] = [
        (true, &["salesman", "stop", "city", "name"]),
        (is_geographic, &["latitude", "longitude"]),
        (!is_geographic && coordinates(instance, 0).is_some(), &["x", "y"]),
        (true, &["leg", "cumulative"]),
        (has_names, &["salesman_name"]),
        (
            fleet.measure() == Measure::Duration,
            &["arrival", "departure", "arrival_seconds", "departure_seconds"],
        ),
        (!broken.is_empty(), &["feasible", "violations"]),
    ];
    let titles = titles.into_iter().filter(|(applies, _)| *applies).flat_map(|(_, titles)| titles);
    let columns = user_columns(instance);
    let own: Vec<_> = titles.map(|title| title.to_string()).collect();
    let mut table = Table::new("", with_user_titles(own, &columns));
    for itinerary in Itinerary::all(problem, &best.solution) {
        let salesman = itinerary.salesman + 1;
        let own = broken.iter().filter(|one| one.salesman == salesman);
        let mut messages = own.map(|one| one.message.as_str()).collect::<Vec<_>>().join(". ");
        for (stop, Visit { city, leg, cumulative, times }) in itinerary.visits().enumerate() {
            let mut row = vec![
                Value::count(salesman),
                Value::count(stop),
                Value::count(city + 1),
                Value::text(instance.label(city)),
            ];
            let place = coordinates(instance, city).into_iter().flatten();
            row.extend(place.chain([leg, cumulative]).map(exact));
            row.extend(has_names.then(|| Value::text(itinerary.label())));
            row.extend(times.into_iter().flatten().map(clock));
            row.extend(times.into_iter().flatten().map(exact));
            if !broken.is_empty() {
                row.extend(["false".into(), std::mem::take(&mut messages)].map(Value::text));
            }
            row.extend(columns.iter().map(|column| user_value(cell(column, city))));
            table.rows.push(row);
        }
    }
    table
}

/// Appends the user's titles. One that is taken, or that `check` would read as ours, becomes
/// `input_city`, then `input_city_2`.
fn with_user_titles(mut titles: Vec<String>, columns: &[&UserColumn]) -> Vec<String> {
    let mut taken: HashSet<_> = titles.iter().cloned().chain(COMPUTED.map(Into::into)).collect();
    for column in columns {
        let title = single_line(&column.title);
        let renamed = [title.clone(), format!("input_{title}")].into_iter();
        let mut choices = renamed.chain((2..).map(|nth| format!("input_{title}_{nth}")));
        titles.extend(choices.find(|choice| taken.insert(choice.to_lowercase())));
    }
    titles
}

/// A number stays one, so that `-5` is not guarded as a formula. `007` stays text.
fn user_value(cell: String) -> Value {
    let is_exact = |number: &f64| number.is_finite() && number.to_string() == cell;
    cell.parse().ok().filter(is_exact).map_or_else(|| Value::text(&cell), exact)
}

/// `0:42:10`. Without its hours, a spreadsheet would take the minutes for them.
fn clock(seconds: f64) -> Value {
    let whole = seconds.round() as u64;
    Value::text(format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60))
}

fn coordinates(instance: &Instance, city: City) -> Option<[f64; 2]> {
    let Geometry::Points { points, .. } = &instance.geometry else { return instance.degrees(city) };
    let [x, y, _] = points[city as usize];
    instance.degrees(city).or(Some([x, y]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Objective, Solution, testing};

    /// The titles and the row of city 2, from the user's columns on.
    fn exported(columns: &[(&str, &str)]) -> [String; 2] {
        let column = |&(title, cell): &(&str, &str)| UserColumn {
            title: title.into(),
            cells: vec![String::new(), cell.into()],
        };
        let columns = columns.iter().map(column).collect();
        let instance = Instance { columns, depot: 0, ..testing::points(2, 10.0, 1) };
        let problem = testing::problem(instance, 1, Objective::Total);
        let routes = problem.accept(Solution::from_routes([[1]])).unwrap();
        let csv = String::from_utf8(stops(&problem, &routes).csv().unwrap()).unwrap();
        [0, 2].map(|row| csv.lines().nth(row).unwrap().splitn(9, ',').last().unwrap().into())
    }

    #[test]
    fn the_user_s_columns_come_last_under_titles_of_their_own() {
        let columns = [
            ("Address", "Main St 1\r\nBern"),
            ("City", "Bern"),
            ("city", "007"),
            ("salesman_name", "-5"),
            ("=phone", "+41 31"),
        ];
        let titles = "Address,input_City,input_city_2,input_salesman_name,'=phone";
        assert_eq!(exported(&columns), [titles, "Main St 1 Bern,Bern,007,-5,'+41 31"]);
    }

    #[test]
    fn an_export_as_an_instance_loses_only_its_old_routes() {
        let titles = ["salesman", "stop", "city", "leg", "cumulative", "input_city", "phone"];
        assert_eq!(exported(&titles.map(|title| (title, "1"))), ["input_city,phone", "1,1"]);
    }
}
