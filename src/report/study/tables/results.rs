//! What each algorithm achieved on each problem.

use std::collections::BTreeSet;

use super::cells::{SPREAD_NOTATION, SPREAD_TITLES, mean_with_spread, row, spread, titled};
use crate::experiment::Grid;
use crate::problem::{coverage, hypervolume};
use crate::report::assessment::INFEASIBLE;
use crate::report::number::{brief, like, statistic};
use crate::report::study::analysis::Analysis;
use crate::report::study::feasibility::ranking_costs;
use crate::report::study::measure;
use crate::report::sweep::{Point, Sweep};
use crate::report::table::{Table, Value};
use crate::stats::{self, Summary};

/// Whether each mean is the best, or ties with it. A single one has nothing to be better than.
fn are_best(analysis: &Analysis, means: &[f64], infeasible_shares: &[f64]) -> Vec<bool> {
    let ranks = stats::ranks(&ranking_costs(analysis.costs(means), infeasible_shares)).ranks;
    let best = ranks.iter().copied().fold(f64::INFINITY, f64::min);
    ranks
        .iter()
        .zip(means)
        .map(|(&rank, mean)| rank == best && means.len() > 1 && !mean.is_nan())
        .collect()
}

fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).fold(0.0, f64::max)
}

/// The runs that figures are taken from.
fn run_count(feasible: usize, all: usize) -> Value {
    match feasible == all {
        true => Value::count(all),
        false => Value::Number(feasible as f64, format!("{feasible} of {all}")),
    }
}

/// Table 4: each algorithm's results on each problem.
pub fn results(analysis: &Analysis, grid: &Grid) -> Table {
    let caption = format!(
        "The {} with a budget of {}: the best run, the average with its standard deviation and 95% interval, \
         and the worst run. The best average is bold. Seconds are those of a run, as {SPREAD_NOTATION}.",
        measure::of_grid(grid),
        grid.plan().budget
    );
    let titles = ["problem", "algorithm", "runs", "best", "average", "worst", "seconds"];
    let shown = [&titles[..5], &SPREAD_TITLES, &titles[5..]].concat();
    let mut table = Table::new(caption, [&titles[..], &SPREAD_TITLES].concat()).showing(&shown);
    for (problem, case) in grid.plan().problems.iter().enumerate() {
        let started = grid
            .scores(problem)
            .into_iter()
            .enumerate()
            .filter(|(variant, _)| grid.runs(problem, *variant).count() > 0);
        let summaries: Vec<_> =
            started.map(|(variant, scores)| (variant, Summary::of(&scores))).collect();
        let means: Vec<_> =
            summaries.iter().map(|(_, own)| own.map_or(f64::NAN, |own| own.mean)).collect();
        let shares = grid.infeasible_shares(problem);
        let shares: Vec<_> = summaries.iter().map(|&(variant, _)| shares[variant]).collect();
        let show = statistic(grid.score_measure(problem), like(largest(means.clone()), 6));
        for (&(variant, summary), is_best) in
            summaries.iter().zip(are_best(analysis, &means, &shares))
        {
            let figures = summary.map_or(
                ["", INFEASIBLE, ""].map(Value::text),
                |Summary { mean, min, max, .. }| {
                    let figures =
                        if grid.scores_fronts() { [max, mean, min] } else { [min, mean, max] };
                    figures.map(|score| Value::with(score, &show))
                },
            );
            let count =
                run_count(summary.map_or(0, |own| own.count), grid.runs(problem, variant).count());
            let seconds: Vec<_> =
                grid.runs(problem, variant).map(|cell| cell.metrics.seconds).collect();
            let seconds = Summary::of(&seconds).map(|s| mean_with_spread(&s, like(s.mean, 2)));
            let numbers =
                [count].into_iter().chain(figures).chain(seconds).chain(spread(summary, &show));
            table.rows.push(row(&[&case.name, &grid.plan().variants[variant].name], numbers));
            if is_best {
                table.mark_best(4);
            }
        }
    }
    table
}

/// Table 5: the averages that are ranked.
pub fn averages(analysis: &Analysis) -> Table {
    let caption = format!("Average {}", analysis.measure);
    ranked_values(analysis, caption, |problem, algorithm| {
        Value::with(
            analysis.values[problem][algorithm],
            statistic(analysis.score_measures[problem], brief),
        )
    })
}

/// Table 5 of an experiment.
pub fn averages_with_spread(analysis: &Analysis, grid: &Grid) -> Table {
    let measure = measure::of_grid(grid);
    let caption = format!("The {measure} that is ranked: {SPREAD_NOTATION}. The best is bold.");
    ranked_values(analysis, caption, |problem, algorithm| {
        let names = (&analysis.problems[problem], &analysis.algorithms[algorithm]);
        let sample = analysis.summaries.iter().find(|own| (&own.problem, &own.algorithm) == names);
        let plain = like(largest(analysis.values[problem].clone()), 5);
        let show = statistic(analysis.score_measures[problem], plain);
        sample.map_or(Value::text(INFEASIBLE), |sample| mean_with_spread(&sample.summary, show))
    })
}

fn ranked_values(
    analysis: &Analysis,
    caption: String,
    value: impl Fn(usize, usize) -> Value,
) -> Table {
    let mut table = titled(caption, "problem", &analysis.algorithms);
    for (problem, (name, means)) in analysis.problems.iter().zip(&analysis.values).enumerate() {
        let value = |other: usize| {
            if means[other].is_nan() { Value::text(INFEASIBLE) } else { value(problem, other) }
        };
        table.rows.push(row(&[name], (0..means.len()).map(value)));
        let best = (1..)
            .zip(are_best(analysis, means, &analysis.infeasible_shares[problem]))
            .filter(|(_, is_best)| *is_best);
        best.for_each(|(column, _)| table.mark_best(column));
    }
    table
}

/// The scores against one parameter, on every problem.
pub fn sweep(analysis: &Analysis, grid: &Grid, parameter: &str, sweeps: &[Sweep]) -> Table {
    let caption = format!(
        "The {} against {parameter}: the average with its standard deviation and 95% interval, and \
         the best and the worst run. Each algorithm's best average is bold.",
        measure::of_grid(grid)
    );
    let titles = ["problem", "algorithm", parameter, "runs", "average"];
    let mut table = Table::new(caption, [&titles[..], &SPREAD_TITLES, &["best", "worst"]].concat());
    for sweep in sweeps {
        let points = sweep.series.iter().flat_map(|series| &series.points);
        let show = statistic(
            sweep.score_measure,
            like(largest(points.map(|point| point.summary.mean)), 6),
        );
        let line = |name: &str, value: &str, summary: Summary, infeasible: usize| {
            let Summary { count, mean, min, max, .. } = summary;
            let ends = if sweep.higher_is_better { [max, min] } else { [min, max] };
            let numbers = [run_count(count, count + infeasible), Value::with(mean, &show)]
                .into_iter()
                .chain(spread(Some(summary), &show))
                .chain(ends.map(|score| Value::with(score, &show)));
            row(&[&sweep.problem, name, value], numbers)
        };
        for series in &sweep.series {
            let means: Vec<_> = series.points.iter().map(|point| point.summary.mean).collect();
            let share = |point: &Point| {
                point.infeasible as f64 / (point.infeasible + point.summary.count) as f64
            };
            let shares: Vec<_> = series.points.iter().map(share).collect();
            for (point, is_best) in series.points.iter().zip(are_best(analysis, &means, &shares)) {
                table.rows.push(line(&series.name, &point.value, point.summary, point.infeasible));
                if is_best {
                    table.mark_best(4);
                }
            }
        }
        table.rows.extend(
            sweep
                .references
                .iter()
                .map(|other| line(&other.name, "", other.summary, other.infeasible)),
        );
    }
    table
}

pub fn gains(analysis: &Analysis, grid: &Grid) -> Table {
    let caption = format!(
        "Gain of {} in percent of the other's average, over the instances: {SPREAD_NOTATION}.",
        analysis.control
    );
    let mut table = titled(caption, "salesmen", analysis.others());
    let salesmen = |name: &String| {
        grid.plan().problems.iter().find(|case| case.name == *name).map(|case| case.salesmen)
    };
    let control = analysis.control_index();
    for count in analysis.problems.iter().filter_map(salesmen).collect::<BTreeSet<_>>() {
        let rows = analysis
            .problems
            .iter()
            .zip(analysis.values.iter().zip(&analysis.infeasible_shares))
            .filter(|(name, _)| salesmen(name) == Some(count));
        let costs: Vec<_> = rows
            .map(|(_, (values, shares))| {
                // A mean that leaves runs out is not comparable.
                let whole = |(cost, share): (f64, &f64)| if *share > 0.0 { f64::NAN } else { cost };
                Vec::from_iter(analysis.costs(values).into_iter().zip(shares).map(whole))
            })
            .collect();
        let gain = |other: usize| {
            let gain = |row: &Vec<f64>| 100.0 * (row[other] - row[control]) / row[other].abs();
            let gains: Vec<_> = costs.iter().map(gain).filter(|gain| gain.is_finite()).collect();
            let show = |gain: f64| format!("{gain:.2}");
            Summary::of(&gains).map_or(Value::text(""), |summary| mean_with_spread(&summary, show))
        };
        table.rows.push(row(
            &[&count.to_string()],
            grid.variants().filter(|&other| other != control).map(gain),
        ));
    }
    table
}

pub fn fronts(analysis: &Analysis, grid: &Grid) -> Table {
    let caption = format!(
        "The front of all runs together: its hypervolume up to the reference point, the share of \
         it that the front of {0} covers, and the share of that one that it covers. Lengths are in \
         {1}, and hypervolumes in their square.",
        analysis.control,
        measure::unit(grid).replace("time", "seconds")
    );
    let titles = [
        "problem",
        "algorithm",
        "points",
        "hypervolume",
        "covered",
        "covers",
        "reference total",
        "reference amplitude",
    ];
    let mut table = Table::new(caption, titles);
    for (problem, case) in grid.plan().problems.iter().enumerate() {
        let (reference, control) =
            (grid.reference(problem), grid.front(problem, analysis.control_index()));
        for variant in grid.variants().filter(|_| !control.is_empty()) {
            let front = grid.front(problem, variant);
            let mut numbers =
                vec![Value::count(front.len()), Value::with(hypervolume(&front, reference), brief)];
            numbers.extend(
                [coverage(&control, &front), coverage(&front, &control)]
                    .map(|share| Value::fixed(share, 3)),
            );
            numbers
                .extend(reference.map(|bound| {
                    Value::with(bound, statistic(grid.route_measure(problem), brief))
                }));
            table.rows.push(row(&[&case.name, &grid.plan().variants[variant].name], numbers));
        }
    }
    table
}
