//! The stops in order, and the log.

use crate::problem::{City, Geometry, Instance, Measured, Problem};
use crate::report::table::{Table, Value};
use crate::run::Status;
use crate::search::Metrics;

fn exact(number: f64) -> Value {
    Value::Number(number, String::new())
}

/// A row for each visit, the depot at both ends of a route included.
pub fn stops(problem: &Problem, best: &Measured) -> Table {
    let instance = &*problem.instance;
    let axes: &[_] = match coordinates(instance, instance.depot) {
        None => &[],
        Some(_) if instance.degrees(instance.depot).is_some() => &["latitude", "longitude"],
        Some(_) => &["x", "y"],
    };
    let titles = [&["salesman", "stop", "city", "name"], axes, &["leg", "cumulative"]].concat();
    let mut table = Table::new("", titles);
    for (stops, salesman) in best.solution.routes().zip(1_usize..) {
        let legs = problem.leg_lengths(salesman - 1, stops);
        let mut cumulative = 0.0;
        for ((city, leg), stop) in
            problem.path(salesman - 1, stops).zip([0.0].into_iter().chain(legs)).zip(0_usize..)
        {
            cumulative += leg;
            let mut row = vec![
                Value::count(salesman),
                Value::count(stop),
                Value::count(city + 1),
                Value::text(instance.label(city)),
            ];
            row.extend(
                coordinates(instance, city)
                    .into_iter()
                    .flatten()
                    .chain([leg, cumulative])
                    .map(exact),
            );
            table.rows.push(row);
        }
    }
    table
}

fn coordinates(instance: &Instance, city: City) -> Option<[f64; 2]> {
    let Geometry::Points { points, .. } = &instance.geometry else { return None };
    let [x, y, _] = points[city as usize];
    instance.degrees(city).or(Some([x, y]))
}

/// A row for each sample of the algorithms at the indices `rows` of `status` and `logs`.
pub fn log(status: &Status, logs: &[Vec<(f64, Metrics)>], rows: &[usize]) -> Table {
    let titles = "algorithm elapsed seconds generations evaluations fitness average total longest amplitude temperature";
    let mut table = Table::new("", titles.split(' '));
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
            table.rows.push(row);
        }
    }
    table
}
