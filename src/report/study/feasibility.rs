//! How many runs found feasible routes, and how those that did not are ranked.

use serde::Serialize;

use crate::experiment::Grid;
use crate::report::table::{Table, Value};
use crate::stats;

/// One algorithm on one problem.
#[derive(Serialize)]
pub struct Feasibility {
    problem: String,
    algorithm: String,
    runs: usize,
    feasible: usize,
}

/// For the problems at `places`. Empty if all are plain and every run is feasible.
pub fn of_grid(grid: &Grid, places: &[usize]) -> Vec<Feasibility> {
    let (plan, mut all) = (grid.plan(), Vec::new());
    for &problem in places {
        all.extend(plan.names().into_iter().enumerate().map(|(variant, algorithm)| Feasibility {
            problem: plan.problems[problem].name.clone(),
            algorithm,
            runs: grid.runs(problem, variant).count(),
            feasible: grid.feasible_runs(problem, variant).count(),
        }));
    }
    let are_plain = places.iter().all(|&problem| grid.experiment.problems[problem].is_plain());
    if are_plain && all.iter().all(Feasibility::is_complete) { Vec::new() } else { all }
}

impl Feasibility {
    fn is_complete(&self) -> bool {
        self.feasible == self.runs
    }
}

pub fn sentence(all: &[Feasibility]) -> Option<String> {
    let (runs, feasible) =
        all.iter().fold((0, 0), |sums, one| (sums.0 + one.runs, sums.1 + one.feasible));
    let treatment = match feasible {
        _ if feasible == runs => "",
        0 => " Nothing can be ranked.",
        _ => " Means and gaps are of those alone. Ranks go first by the share of feasible runs.",
    };
    (runs > 0).then(|| format!("Feasible runs: {feasible} of {runs}.{treatment}"))
}

/// A row for each problem, unless every run is feasible.
pub fn table(all: &[Feasibility], algorithms: &[String]) -> Option<Table> {
    let titles = ["problem"].into_iter().chain(algorithms.iter().map(String::as_str));
    let mut table = Table::new("Feasible runs", titles);
    table.rows.extend(all.chunks(algorithms.len()).map(|row| {
        let count = |one: &Feasibility| {
            Value::Number(one.feasible as f64, format!("{} of {}", one.feasible, one.runs))
        };
        [Value::text(&row[0].problem)].into_iter().chain(row.iter().map(count)).collect()
    }));
    (!all.iter().all(Feasibility::is_complete)).then_some(table)
}

/// Numbers that order algorithms by their share of infeasible runs, and then by their mean cost.
/// One without a feasible run has no mean, and ties with others like it.
pub fn ranking_costs(costs: Vec<f64>, infeasible_shares: &[f64]) -> Vec<f64> {
    if infeasible_shares.iter().all(|&share| share == 0.0) {
        return costs;
    }
    let known = costs.iter().map(|&cost| if cost.is_nan() { 0.0 } else { cost });
    let by_cost = stats::ranks(&known.collect::<Vec<_>>()).ranks;
    // Ranks differ by at least a half.
    let weight = 2.0 * costs.len() as f64;
    stats::ranks(infeasible_shares)
        .ranks
        .iter()
        .zip(by_cost)
        .map(|(first, then)| first * weight + then)
        .collect()
}

#[test]
fn a_low_mean_does_not_make_up_for_infeasible_runs() {
    let costs = ranking_costs(vec![f64::NAN, 1.0, 9.0, 8.0, f64::NAN], &[1.0, 0.5, 0.0, 0.0, 1.0]);
    assert_eq!(stats::ranks(&costs).ranks, [4.5, 3.0, 2.0, 1.0, 4.5]);
}
