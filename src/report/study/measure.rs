//! What an experiment scores, in words and with its unit.

use crate::experiment::Grid;
use crate::problem::Measure;
use crate::report::plot::quantity;

/// For an axis: `total length (km)`.
pub fn of_problem(grid: &Grid, problem: usize) -> String {
    described(grid, unit_of(grid, problem), grid.route_measure(problem))
}

/// For a table of all problems.
pub fn of_grid(grid: &Grid) -> String {
    described(grid, &unit(grid), shared(grid))
}

pub fn unit(grid: &Grid) -> String {
    let mut units: Vec<_> = (0..grid.experiment.problems.len()).map(|p| unit_of(grid, p)).collect();
    units.sort_unstable();
    units.dedup();
    units.join(" or ")
}

/// A duration only if every problem has one.
pub fn shared(grid: &Grid) -> Measure {
    let are_timed = grid.experiment.problems.iter().all(|p| p.fleet.measure() == Measure::Duration);
    if are_timed { Measure::Duration } else { Measure::Length }
}

/// A hypervolume cannot be written as a time, so it stays in seconds.
fn unit_of(grid: &Grid, problem: usize) -> &'static str {
    match grid.route_measure(problem) {
        Measure::Duration if grid.scores_fronts() => "seconds",
        _ => quantity::unit(&grid.experiment.problems[problem]),
    }
}

fn described(grid: &Grid, unit: &str, measure: Measure) -> String {
    match grid.scores_fronts() {
        true => format!("hypervolume ({unit}, squared)"),
        false => format!("{} ({unit})", quantity::fitness(grid.plan().goal, measure)),
    }
}
