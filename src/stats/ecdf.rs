//! The empirical cumulative distribution function.

/// Each distinct value, rising, with the share of all that are no larger. `None` stands for a value
/// that was never reached: it counts among all, so the last share may be below 1.
pub fn ecdf(values: &[Option<f64>]) -> Vec<[f64; 2]> {
    let mut reached: Vec<f64> = values.iter().flatten().copied().collect();
    reached.sort_by(f64::total_cmp);
    let mut count = 0;
    let step = |equal: &[f64]| {
        count += equal.len();
        [equal[0], count as f64 / values.len() as f64]
    };
    reached.chunk_by(|a, b| a == b).map(step).collect()
}

#[test]
fn ties_make_one_step_and_failures_hold_it_below_one() {
    assert_eq!(ecdf(&[Some(5.0), None, Some(2.0), Some(5.0)]), [[2.0, 0.25], [5.0, 0.75]]);
    assert!(ecdf(&[None]).is_empty());
}
