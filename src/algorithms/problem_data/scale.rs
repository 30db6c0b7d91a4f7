//! The typical size of a small change to a route, in which the tuning constants measure lengths.

use super::node::{Neighbour, Node};

/// The scale is the mean distance by which a stop's neighbour of this rank, from 0, is farther than
/// its nearest.
const SCALE_NEIGHBOUR_RANK: usize = 4;
/// The percentile at which those distances are capped.
const SCALE_CAP_PERCENTILE: usize = 90;
/// In median nearest-neighbour distances: a longer edge is taken for a "no edge" weight, and left
/// out of the scale.
pub const FORBIDDEN_EDGE_FACTOR: f64 = 1000.0;
/// Where all neighbours are equally far, the scale is that limit divided by this.
const FALLBACK_SCALE_DIVISOR: f64 = 1e4;

/// How much farther a stop's fifth neighbour is than its first, on average.
pub fn measure_scale<'a>(stops: usize, neighbours: impl Fn(Node) -> &'a [Neighbour]) -> f64 {
    let nearest_apart = |stop| {
        let mut distances = neighbours(stop).iter().map(|neighbour| neighbour.distance);
        distances.find(|&distance| distance > 0.0)
    };
    let mut nearest: Vec<_> = (0..stops as Node).filter_map(nearest_apart).collect();
    nearest.sort_unstable_by(f64::total_cmp);
    // Any longer edge is taken for a "no edge" weight.
    let limit = FORBIDDEN_EDGE_FACTOR * nearest.get(nearest.len() / 2).unwrap_or(&0.0);
    // How much farther the neighbour of some rank is than the nearest.
    let mean_gap = |rank: usize| {
        let gap = |stop| {
            let list = neighbours(stop);
            let within = list.partition_point(|neighbour| neighbour.distance <= limit).max(1);
            list[rank.min(within - 1)].distance - list[0].distance
        };
        let mut gaps: Vec<_> = (0..stops as Node).map(gap).collect();
        // A few remote stops must not set the scale.
        let cap_rank = stops * SCALE_CAP_PERCENTILE / 100;
        let (_, &mut cap, _) = gaps.select_nth_unstable_by(cap_rank, f64::total_cmp);
        gaps.iter().map(|gap| gap.min(cap)).sum::<f64>() / stops as f64
    };
    // Where distances tie, a gap can be 0, and the next measure is taken.
    let fallback = limit / FALLBACK_SCALE_DIVISOR;
    [mean_gap(SCALE_NEIGHBOUR_RANK), mean_gap(usize::MAX), fallback]
        .into_iter()
        .find(|&scale| scale > 0.0)
        .unwrap_or(1.0)
}
