//! Ranks, and the tests on them.

use super::cells::{row, titled};
use crate::report::number::probability;
use crate::report::study::analysis::Analysis;
use crate::report::table::{Table, Value};
use crate::stats::{self, mean};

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
