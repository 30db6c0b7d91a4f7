//! Whether two stops that are near a third are near each other, as points in space are.

use super::distances::Distances;
use super::node::{Neighbour, Node};
use crate::algorithms::ablation::is_off;
use crate::problem::{Geometry, Instance};

use super::scale::FORBIDDEN_EDGE_FACTOR;

/// Two neighbours of a stop are far apart beyond this multiple of the distance to the farther one,
/// which no points in space can be.
const FAR_APART: f64 = 3.0;
/// Pairs of a stop's nearest neighbours that are compared.
const PAIRS_PER_STOP: usize = 4;
/// Fewer stops are searched as if they had locality.
const MIN_STOPS: usize = 50;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Locality {
    Present,
    /// Such stops are mostly far apart.
    Absent,
    /// The edge between them is mostly forbidden, or has a "no edge" weight.
    Sparse,
}

impl Locality {
    pub fn measure<'a>(
        instance: &Instance,
        stops: usize,
        scale: f64,
        neighbours: impl Fn(Node) -> &'a [Neighbour],
        distances: &Distances,
    ) -> Self {
        if matches!(instance.geometry, Geometry::Points { .. }) || stops < MIN_STOPS {
            return Self::Present;
        }
        let forbidden = instance.forbidden.unwrap_or(f64::INFINITY);
        let (mut pairs, mut far, mut missing) = (0, 0, 0);
        for stop in 0..stops as Node {
            for pair in neighbours(stop).windows(2).take(PAIRS_PER_STOP) {
                let near = pair[1].distance.max(scale);
                let apart = distances.get(pair[0].site, pair[1].site);
                pairs += 1;
                far += u32::from(apart > FAR_APART * near);
                missing += u32::from(apart >= forbidden.min(FORBIDDEN_EDGE_FACTOR * near));
            }
        }
        let are_most = |count| 2 * count > pairs;
        match (are_most(missing) && !is_off("sparse"), are_most(far)) {
            (true, _) => Self::Sparse,
            (false, true) => Self::Absent,
            (false, false) => Self::Present,
        }
    }
}
