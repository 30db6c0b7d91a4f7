//! Fronts as plain points, for comparing them.

/// A total and an amplitude.
pub type TradeOff = [f64; 2];

/// The same routes summed in another order differ by less than this share of the total.
pub(super) const ROUNDING_NOISE: f64 = 1e-12;

/// The points that no other beats, by rising total.
pub fn non_dominated(points: impl IntoIterator<Item = TradeOff>) -> Vec<TradeOff> {
    let mut points: Vec<_> = points.into_iter().collect();
    points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    points.dedup_by(|later, kept| later[1] >= kept[1]);
    points
}

/// The area that a front dominates, up to a reference point.
pub fn hypervolume(points: &[TradeOff], reference: TradeOff) -> f64 {
    let inside = points.iter().copied().filter(|p| p[0] < reference[0] && p[1] < reference[1]);
    let mut ceiling = reference[1];
    let strip = |[total, amplitude]: TradeOff| {
        (reference[0] - total) * (std::mem::replace(&mut ceiling, amplitude) - amplitude)
    };
    non_dominated(inside).into_iter().map(strip).fold(0.0, |sum, area| sum + area)
}

/// The share of the `other` points that some point of `front` equals or beats on both counts.
pub fn coverage(front: &[TradeOff], other: &[TradeOff]) -> f64 {
    let is_covered = |point: &&TradeOff| {
        let noise = point[0] * ROUNDING_NOISE;
        front.iter().any(|by| by[0] <= point[0] + noise && by[1] <= point[1] + noise)
    };
    other.iter().filter(is_covered).count() as f64 / other.len().max(1) as f64
}

/// A tenth beyond the worst total and the worst amplitude, so that every point counts.
pub fn reference_point(points: impl IntoIterator<Item = TradeOff>) -> TradeOff {
    let worst = points.into_iter().fold([0.0_f64; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])]);
    worst.map(|value| if value > 0.0 { 1.1 * value } else { 1.0 })
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::problem::testing::generator;

    #[test]
    fn coverage_needs_a_point_that_is_as_good_on_both_counts() {
        let other = [[2.0, 5.0], [3.0, 9.0], [1.0, 9.0], [9.0, 4.0]];
        assert_eq!(coverage(&[[2.0, 5.0]], &other), 0.5);
    }

    #[test]
    fn hypervolume_counts_the_dominated_squares_of_a_grid() {
        let mut random = generator(1);
        for size in 0..40 {
            let mut point = |_| [(); 2].map(|()| f64::from(random.random_range(0..12)));
            let points: Vec<TradeOff> = (0..size).map(&mut point).collect();
            let squares = (0..100).map(|nth| [f64::from(nth / 10), f64::from(nth % 10)]);
            let dominated = squares.filter(|s| points.iter().any(|p| p[0] <= s[0] && p[1] <= s[1]));
            assert_eq!(hypervolume(&points, [10.0; 2]), dominated.count() as f64);
        }
    }
}
