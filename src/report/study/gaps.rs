//! How far each algorithm's runs end above the optimum, or above a lower bound.

use serde::Serialize;

use super::tables::{SPREAD_TITLES, spread};
use crate::experiment::{Bound, Grid};
use crate::problem::{Measure, Problem};
use crate::report::number::{length, statistic};
use crate::report::table::{Table, Value};
use crate::stats::{Summary, mean};

/// One algorithm on one problem.
#[derive(Serialize)]
pub struct Gap {
    pub problem: String,
    pub algorithm: String,
    #[serde(flatten)]
    pub bound: Bound,
    /// In percent of the bound. Absent where the bound is 0.
    pub mean_gap: Option<f64>,
    pub best_gap: Option<f64>,
    /// Of the runs' gaps. JSON has the spread of the results themselves, under `summaries`.
    #[serde(skip)]
    pub summary: Option<Summary>,
    #[serde(skip)]
    pub measure: Measure,
    /// Infeasible ones too, though they have no gap.
    pub runs: usize,
    /// The runs that reached the optimum. Absent unless that is proven.
    pub reached: Option<usize>,
}

/// For the problems that have a bound and are among `problems`.
pub fn of_grid(grid: &Grid, problems: &[String]) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for (problem, case) in grid.plan().problems.iter().enumerate() {
        let Some(bound) = grid.bound(problem).filter(|_| problems.contains(&case.name)) else {
            continue;
        };
        for (variant, algorithm) in grid.plan().names().into_iter().enumerate() {
            let runs = grid.feasible_runs(problem, variant);
            let values: Vec<_> = runs.clone().map(|cell| cell.metrics.fitness).collect();
            let percent = |value: f64| {
                (bound.lower_bound > 0.0 && !values.is_empty())
                    .then(|| (100.0 * (value / bound.lower_bound - 1.0)).max(0.0))
            };
            // An amplitude is a difference, so its rounding goes with the total.
            let reached = runs.filter(|cell| {
                cell.metrics.fitness - bound.lower_bound
                    <= Problem::BOUND_TOLERANCE * cell.metrics.total
            });
            gaps.push(Gap {
                problem: case.name.clone(),
                algorithm,
                bound,
                mean_gap: percent(mean(&values)),
                best_gap: values.iter().copied().reduce(f64::min).and_then(percent),
                summary: Summary::of(&Vec::from_iter(values.iter().copied().filter_map(percent))),
                runs: grid.runs(problem, variant).count(),
                measure: grid.route_measure(problem),
                reached: bound.optimal.then(|| reached.count()),
            });
        }
    }
    gaps
}

fn percent(gap: Option<f64>) -> Value {
    gap.map_or(Value::text(""), |gap| Value::fixed(gap, 3))
}

/// A row for each algorithm on each problem.
pub fn table(gaps: &[Gap]) -> Option<Table> {
    let caption = "Gaps to the proven optimum, or else to a lower bound, in percent: the mean with \
        its standard deviation and 95% interval, the best, and the runs that reached the optimum";
    let titles =
        ["problem", "algorithm", "against", "value", "mean gap", "best gap", "runs", "reached"];
    let shown = [&titles[..5], &SPREAD_TITLES, &titles[5..]].concat();
    let mut table = Table::new(caption, [&titles[..], &SPREAD_TITLES].concat()).showing(&shown);
    table.rows.extend(gaps.iter().map(|gap| {
        let values = [
            Value::text(&gap.problem),
            Value::text(&gap.algorithm),
            Value::text(if gap.bound.optimal { "optimum" } else { "bound" }),
            Value::with(gap.bound.lower_bound, statistic(gap.measure, length)),
            percent(gap.mean_gap),
            percent(gap.best_gap),
            Value::count(gap.runs),
            gap.reached.map_or(Value::text(""), Value::count),
        ];
        values.into_iter().chain(spread(gap.summary, |gap| format!("{gap:.3}"))).collect()
    }));
    (!gaps.is_empty()).then_some(table)
}

/// A row for each algorithm, over all problems.
pub fn summary(gaps: &[Gap], algorithms: &[String]) -> Option<Table> {
    let of = |algorithm: &str| -> std::vec::IntoIter<&Gap> {
        Vec::from_iter(gaps.iter().filter(|gap| gap.algorithm == algorithm)).into_iter()
    };
    let first = &gaps.first()?.algorithm;
    let (problems, proven) = (of(first).count(), of(first).filter(|gap| gap.bound.optimal).count());
    let caption = match problems - proven {
        0 => "Gap to the proven optimum in percent, and the runs that reached it".into(),
        open => format!(
            "Gap in percent to the optimum, or to a lower bound on the {open} of {problems} problems without a proof"
        ),
    };
    let mut table =
        Table::new(caption, ["algorithm", "mean gap", "worst problem", "optimal runs", "of"]);
    for algorithm in algorithms {
        let means: Vec<_> = of(algorithm).filter_map(|gap| gap.mean_gap).collect();
        let proven = of(algorithm).filter_map(|gap| Some((gap.reached?, gap.runs)));
        let (reached, runs) = proven.fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1));
        table.rows.push(vec![
            Value::text(algorithm),
            percent((!means.is_empty()).then(|| mean(&means))),
            percent(means.iter().copied().reduce(f64::max)),
            Value::count(reached),
            Value::count(runs),
        ]);
    }
    Some(table)
}
