//! The stops in order, and the log.

use crate::problem::{City, Geometry, Instance, Measure, Measured, Problem};
use crate::report::itinerary::{Itinerary, Visit};
use crate::report::table::{Table, Value};
use crate::report::violations;
use crate::run::Status;
use crate::search::Metrics;

fn exact(number: f64) -> Value {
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
    let mut table = Table::new("", titles.copied());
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
            table.rows.push(row);
        }
    }
    table
}

/// `0:42:10`. Without its hours, a spreadsheet would take the minutes for them.
fn clock(seconds: f64) -> Value {
    let whole = seconds.round() as u64;
    Value::text(format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60))
}

fn coordinates(instance: &Instance, city: City) -> Option<[f64; 2]> {
    let Geometry::Points { points, .. } = &instance.geometry else { return None };
    let [x, y, _] = points[city as usize];
    instance.degrees(city).or(Some([x, y]))
}

/// A row for each sample of the algorithms at the indices `rows` of `status` and `logs`.
pub fn log(status: &Status, logs: &[Vec<(f64, Metrics)>], rows: &[usize]) -> Table {
    let titles = "algorithm elapsed seconds generations evaluations fitness average total longest amplitude temperature";
    let has_violation = logs.iter().flatten().any(|(_, metrics)| !metrics.is_feasible());
    let mut table = Table::new("", titles.split(' ').chain(has_violation.then_some("violation")));
    for &index in rows {
        for &(elapsed, metrics) in &logs[index] {
            let mut row = vec![
                Value::text(&status.rows[index].algorithm),
                exact(elapsed),
                exact(metrics.seconds),
            ];
            row.extend([metrics.generations, metrics.evaluations].map(Value::count));
            row.extend(
                [
                    metrics.fitness,
                    metrics.average,
                    metrics.total,
                    metrics.longest,
                    metrics.amplitude,
                ]
                .map(exact),
            );
            row.push(metrics.temperature.map_or(Value::text(""), exact));
            row.extend(has_violation.then(|| exact(metrics.violation)));
            table.rows.push(row);
        }
    }
    table
}
