//! Fronts as plain points, for comparing them.

/// A total and an amplitude.
pub type TradeOff = [f64; 2];

/// The points that no other beats, by rising total.
pub fn non_dominated(points: impl IntoIterator<Item = TradeOff>) -> Vec<TradeOff> {
    let mut points: Vec<_> = points.into_iter().collect();
    points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    points.dedup_by(|later, kept| later[1] >= kept[1]);
    points
}
