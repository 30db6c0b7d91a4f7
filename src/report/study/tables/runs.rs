//! Every run, and the targets that the runs reached.

use super::cells::{row, titled};
use crate::experiment::Grid;
use crate::problem::hypervolume;
use crate::report::number::length;
use crate::report::study::targets::{Effort, Targets};
use crate::report::table::{Table, Value};

/// The share of each algorithm's runs that had reached each target in the end.
pub fn targets_reached(grid: &Grid, problems: &[usize], targets: &Targets) -> Table {
    let caption = "The runs that had reached each target by their end, in percent.";
    let mut table = titled(caption.into(), "algorithm", targets.names());
    for (variant, name) in grid.plan().names().iter().enumerate() {
        let share = |hits: Vec<Option<f64>>| {
            Value::fixed(100.0 * hits.iter().flatten().count() as f64 / hits.len() as f64, 1)
        };
        let hits = targets.first_hits(grid, problems, variant, Effort::Evaluations);
        table.rows.push(row(&[name], hits.into_iter().map(share)));
    }
    table
}

/// The steps of each ECDF. Those over all the `ranked` problems have no problem's name.
pub fn ecdf(grid: &Grid, ranked: &[usize], targets: &Targets) -> Table {
    let mut table = Table::new("", ["problem", "algorithm", "effort", "spent", "share"]);
    let mut add = |name: &str, problems: &[usize], effort: Effort| {
        for (variant, algorithm) in grid.plan().names().iter().enumerate() {
            let steps = targets.ecdf(grid, problems, variant, effort).into_iter();
            let names = [name, algorithm, effort.name()];
            table.rows.extend(steps.map(|step| row(&names, step.map(|n| Value::with(n, length)))));
        }
    };
    for effort in [Effort::Evaluations, Effort::Seconds] {
        add("", ranked, effort);
        for (problem, case) in grid.plan().problems.iter().enumerate() {
            add(&case.name, &[problem], effort);
        }
    }
    table
}

/// One row for each run.
pub fn runs(grid: &Grid) -> Table {
    let titles = "problem instance algorithm cell salesmen repeat seed generations evaluations seconds fitness total longest amplitude hypervolume";
    let has_limits = grid.experiment.problems.iter().any(|problem| !problem.is_plain())
        || grid.finished().any(|cell| !cell.metrics.is_feasible());
    let more = ["feasible", "violation"].into_iter().filter(|_| has_limits);
    let (plan, mut table) = (grid.plan(), Table::new("Runs", titles.split(' ').chain(more)));
    let references: Vec<_> =
        (0..plan.problems.len()).map(|problem| grid.reference(problem)).collect();
    for cell in grid.finished() {
        let (place, r) = (plan.place(cell.index), &cell.metrics);
        let case = &plan.problems[place.problem];
        let mut numbers =
            Vec::from([cell.index + 1, case.salesmen, place.repeat + 1].map(Value::count));
        numbers.extend([cell.seed, r.generations, r.evaluations].map(Value::count));
        let area = hypervolume(&cell.front, references[place.problem]);
        numbers.extend(
            [r.seconds, r.fitness, r.total, r.longest, r.amplitude, area]
                .map(|n| Value::with(n, length)),
        );
        if has_limits {
            numbers.extend([
                Value::text(r.is_feasible().to_string()),
                Value::with(r.violation, length),
            ]);
        }
        let instance = &grid.experiment.instances[case.instance].name;
        table.rows.push(row(&[&case.name, instance, &plan.variants[place.variant].name], numbers));
    }
    table
}
