//! Rank tests, corrections for many comparisons, and summaries.

pub mod adjust;
mod friedman;
mod rank_sum;
mod ranks;

use statrs::distribution::{ContinuousCDF, Normal};

pub use friedman::{Comparison, RankTests};
pub use rank_sum::RankSum;
pub use ranks::{mean_ranks, ranks};

/// NaN if there are no values.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The lower quartile, the median and the upper one, interpolated between neighbours.
pub fn quartiles(mut values: Vec<f64>) -> Option<[f64; 3]> {
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    Some([0.25, 0.5, 0.75].map(|share| {
        let place = share * last as f64;
        let (below, above) = (values[place as usize], values[place.ceil() as usize]);
        below + place.fract() * (above - below)
    }))
}

fn two_sided_p(z: f64) -> f64 {
    (2.0 * Normal::standard().sf(z.abs())).min(1.0)
}

#[test]
fn quartiles_interpolate() {
    assert_eq!(quartiles(vec![4.0, 1.0, 3.0, 2.0]), Some([1.75, 2.5, 3.25]));
    assert_eq!(quartiles(Vec::new()), None);
}
