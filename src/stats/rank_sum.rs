//! The Wilcoxon rank-sum (Mann-Whitney) test between the runs of two algorithms on one problem.

use serde::Serialize;

use super::normal::two_sided_p;
use super::ranks::ranks;

/// With no ties and no more values than this on either side, p is counted exactly.
const MAX_EXACT: usize = 8;

#[derive(Serialize)]
pub struct RankSum {
    /// The U statistic: the number of pairs in which the first sample's value is the higher. A tie
    /// counts half.
    pub u: f64,
    pub p: f64,
    /// Vargha and Delaney's effect size: the chance that the first sample's value is the lower.
    pub a12: f64,
}

impl RankSum {
    /// Two-sided. Neither sample is empty.
    pub fn of(first: &[f64], second: &[f64]) -> Self {
        let (a, b) = (first.len() as f64, second.len() as f64);
        let ranked = ranks(&[first, second].concat());
        let u = ranked.ranks[..first.len()].iter().sum::<f64>() - a * (a + 1.0) / 2.0;
        let variance = a * b / 12.0 * (a + b + 1.0 - ranked.ties / ((a + b) * (a + b - 1.0)));
        let p = if ranked.ties == 0.0 && first.len().max(second.len()) <= MAX_EXACT {
            let within = |u| orderings(first.len(), second.len(), u as usize);
            (2.0 * within(u.min(a * b - u)) / within(a * b)).min(1.0)
        } else if variance > 1e-9 {
            two_sided_p(((u - a * b / 2.0).abs() - 0.5).max(0.0) / variance.sqrt())
        } else {
            1.0
        };
        Self { u, p, a12: 1.0 - u / (a * b) }
    }
}

/// How many orderings of two samples of these sizes have a U statistic of at most `u`.
fn orderings(first: usize, second: usize, u: usize) -> f64 {
    if first == 0 || second == 0 {
        return 1.0;
    }
    let first_is_highest =
        u.checked_sub(second).map_or(0.0, |rest| orderings(first - 1, second, rest));
    first_is_highest + orderings(first, second - 1, u)
}

#[test]
fn small_samples_are_counted_and_equal_ones_tell_nothing() {
    let apart = RankSum::of(&[1.0, 2.0, 3.0], &[4.0, 5.0, 6.0]);
    assert_eq!((apart.u, apart.p, apart.a12), (0.0, 2.0 / 20.0, 1.0));
    let equal = RankSum::of(&[1.0; 3], &[1.0; 4]);
    assert_eq!((equal.p, equal.a12), (1.0, 0.5));
}
