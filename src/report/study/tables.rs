//! The paper's Tables 4 to 7, and the tables that add to them.

use std::collections::BTreeSet;

use super::analysis::Analysis;
use crate::experiment::Grid;
use crate::problem::{coverage, hypervolume};
use crate::report::number::{brief, length, probability};
use crate::report::table::{Table, Value};
use crate::stats::{self, mean};

fn titled(
    caption: String,
    first: &str,
    algorithms: impl IntoIterator<Item = impl Into<String>>,
) -> Table {
    Table::new(
        caption,
        [first.to_owned()].into_iter().chain(algorithms.into_iter().map(Into::into)),
    )
}

fn row(names: &[&str], numbers: impl IntoIterator<Item = Value>) -> Vec<Value> {
    names.iter().copied().map(Value::text).chain(numbers).collect()
}

/// Table 4: each algorithm's results on each problem.
pub fn results(grid: &Grid) -> Table {
    let caption = format!(
        "Best, average and worst {}, and mean time, at {}",
        grid.measure(),
        grid.plan().budget
    );
    let mut table = Table::new(
        caption,
        ["problem", "algorithm", "runs", "best", "average", "worst", "seconds"],
    );
    for (problem, case) in grid.plan().problems.iter().enumerate() {
        for (variant, mut scores) in
            grid.scores(problem).into_iter().enumerate().filter(|(_, s)| !s.is_empty())
        {
            let average = mean(&scores);
            scores
                .sort_by(|a, b| if grid.scores_fronts() { b.total_cmp(a) } else { a.total_cmp(b) });
            let seconds: Vec<_> =
                grid.runs(problem, variant).map(|cell| cell.metrics.seconds).collect();
            let figures = [scores[0], average, scores[scores.len() - 1]]
                .map(|score| Value::with(score, length));
            let numbers = [Value::count(scores.len())]
                .into_iter()
                .chain(figures)
                .chain([Value::fixed(mean(&seconds), 4)]);
            table.rows.push(row(&[&case.name, &grid.plan().variants[variant].name], numbers));
        }
    }
    table
}

/// Table 5: the averages that are ranked.
pub fn averages(analysis: &Analysis) -> Table {
    let mut table =
        titled(format!("Average {}", analysis.measure), "problem", &analysis.algorithms);
    for (problem, values) in analysis.problems.iter().zip(&analysis.values) {
        table.rows.push(row(&[problem], values.iter().map(|&value| Value::with(value, brief))));
    }
    table
}

/// Table 6: the ranks.
pub fn ranks(analysis: &Analysis) -> Table {
    let better = if analysis.higher_is_better { "highest" } else { "lowest" };
    let mut table = titled(
        format!("Ranks, from 1 for the {better} {}", analysis.measure),
        "problem",
        &analysis.algorithms,
    );
    for (problem, values) in analysis.problems.iter().zip(&analysis.values) {
        let ranks = stats::ranks(&analysis.costs(values)).ranks;
        table.rows.push(row(
            &[problem],
            ranks.into_iter().map(|rank| Value::with(rank, |r| r.to_string())),
        ));
    }
    let means = analysis.algorithms.iter().map(|name| Value::fixed(analysis.mean_ranks[name], 4));
    table.rows.push(row(&["mean rank"], means));
    table
}

/// Table 7: the control against each other algorithm, with adjusted p-values.
pub fn comparisons(analysis: &Analysis) -> Option<Table> {
    let caption =
        format!("{} against each other algorithm, with adjusted p-values", analysis.control);
    let mut table =
        Table::new(caption, ["algorithm", "z", "p", "Bonferroni-Dunn", "Holm", "Hochberg"]);
    for c in &analysis.tests.as_ref()?.comparisons {
        let p = [c.p, c.bonferroni_dunn, c.holm, c.hochberg].map(|p| Value::with(p, probability));
        table.rows.push(row(&[&c.algorithm], [Value::fixed(c.z, 4)].into_iter().chain(p)));
    }
    Some(table)
}

pub fn rank_sums(analysis: &Analysis) -> Option<Table> {
    let caption = format!(
        "Rank-sum tests. A12 is the chance that a run of {} is the better",
        analysis.control
    );
    let mut table = Table::new(caption, ["problem", "algorithm", "U", "p", "Holm", "A12"]);
    for pair in &analysis.rank_sums {
        let [p, holm] = [pair.test.p, pair.holm].map(|p| Value::with(p, probability));
        let numbers = [Value::fixed(pair.test.u, 1), p, holm, Value::fixed(pair.test.a12, 3)];
        table.rows.push(row(&[&pair.problem, &pair.algorithm], numbers));
    }
    (table.rows.len() > 1).then_some(table)
}

pub fn rank_sum_tally(analysis: &Analysis) -> Option<Table> {
    analysis.rank_sums.first()?;
    let caption = format!("Rank-sum tests: problems on which {} is", analysis.control);
    let mut table =
        Table::new(caption, ["against", "better", "not told apart", "worse", "mean A12"]);
    for other in analysis.others() {
        let pairs = analysis.rank_sums.iter().filter(|pair| pair.algorithm == *other);
        let effect = Value::fixed(mean(&pairs.map(|pair| pair.test.a12).collect::<Vec<_>>()), 3);
        table.rows.push(row(
            &[other],
            analysis.tally(other).map(Value::count).into_iter().chain([effect]),
        ));
    }
    Some(table)
}

pub fn gains(analysis: &Analysis, grid: &Grid) -> Table {
    let caption = format!(
        "Gain of {} in percent of the other's average, as a mean over instances",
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
            .zip(&analysis.values)
            .filter(|(name, _)| salesmen(name) == Some(count));
        let costs: Vec<_> = rows.map(|(_, values)| analysis.costs(values)).collect();
        let gain = |other: usize| {
            let gain = |row: &Vec<f64>| 100.0 * (row[other] - row[control]) / row[other].abs();
            let gains: Vec<_> = costs.iter().map(gain).filter(|gain| gain.is_finite()).collect();
            if gains.is_empty() { Value::text("") } else { Value::fixed(mean(&gains), 2) }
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
         it that the front of {0} covers, and the share of that one that it covers",
        analysis.control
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
            numbers.extend(reference.map(|bound| Value::with(bound, brief)));
            table.rows.push(row(&[&case.name, &grid.plan().variants[variant].name], numbers));
        }
    }
    table
}

/// One row for each run.
pub fn runs(grid: &Grid) -> Table {
    let titles = "problem instance algorithm cell salesmen repeat seed generations evaluations seconds fitness total longest amplitude hypervolume";
    let (plan, mut table) = (grid.plan(), Table::new("Runs", titles.split(' ')));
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
        let instance = &grid.experiment.instances[case.instance].name;
        table.rows.push(row(&[&case.name, instance, &plan.variants[place.variant].name], numbers));
    }
    table
}
