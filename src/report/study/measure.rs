//! What an experiment scores, in words and with its unit.

use crate::experiment::Grid;
use crate::report::plot::quantity;

/// For an axis: `total length (km)`.
pub fn of_problem(grid: &Grid, problem: usize) -> String {
    described(grid, quantity::unit(&grid.experiment.problems[problem].instance))
}

/// For a table of all problems.
pub fn of_grid(grid: &Grid) -> String {
    described(grid, &unit(grid))
}

pub fn unit(grid: &Grid) -> String {
    let mut units: Vec<_> = grid.experiment.instances.iter().map(|i| quantity::unit(i)).collect();
    units.sort_unstable();
    units.dedup();
    units.join(" or ")
}

fn described(grid: &Grid, unit: &str) -> String {
    match grid.scores_fronts() {
        true => format!("hypervolume ({unit}, squared)"),
        false => format!("{} ({unit})", quantity::fitness(grid.plan().goal)),
    }
}
