//! What a move costs, from the edges that it changes.

use super::tour::{Move, Tour};
use crate::algorithms::distances::Distances;
use crate::problem::{Goal, Lengths};

/// The figures kept beside a tour to price moves on it.
pub trait Pricing {
    /// Measures the tour afresh.
    fn recount(&mut self, tour: &Tour, distances: impl Distances) -> Lengths;

    /// The tour's total, with an amplitude that is no greater than the true one.
    fn lengths(&self) -> Lengths;

    /// The Δ of the Metropolis rule. If that is above `ceiling`, any value above it will do.
    fn price(
        &self,
        tour: &Tour,
        change: Move,
        ceiling: f64,
        goal: Goal,
        distances: impl Distances,
    ) -> f64;

    /// Follows a move that has just been applied to the tour, at the price `delta`.
    fn follow(&mut self, tour: &Tour, change: Move, delta: f64, distances: impl Distances);
}

/// Prices the objective `total` on symmetric distances, where it is no matter which route an
/// edge is on. It measures only the first route, which is enough to show of most solutions that
/// they are too uneven for the front.
#[derive(Default)]
pub struct RunningTotal {
    pub total: f64,
    first_length: f64,
    first_end: usize,
    /// 1 over the number of other routes, if there are any.
    other_share: Option<f64>,
}

impl RunningTotal {
    pub fn new(salesmen: usize) -> Self {
        Self { other_share: (salesmen > 1).then(|| 1.0 / (salesmen - 1) as f64), ..Self::default() }
    }
}

impl Pricing for RunningTotal {
    fn recount(&mut self, tour: &Tour, distances: impl Distances) -> Lengths {
        let lengths = tour.measure(distances);
        self.total = lengths.total;
        (self.first_length, self.first_end) = tour.route_from(0, distances);
        lengths
    }

    #[inline(always)]
    fn lengths(&self) -> Lengths {
        let Self { total, first_length, .. } = *self;
        let others = self.other_share.map_or(first_length, |share| (total - first_length) * share);
        Lengths { total, ..Lengths::of([first_length, others]) }
    }

    #[inline(always)]
    fn price(&self, tour: &Tour, change: Move, _: f64, _: Goal, distances: impl Distances) -> f64 {
        let (added, removed) = tour.exchanged(change, distances);
        added - removed
    }

    #[inline(always)]
    fn follow(&mut self, tour: &Tour, change: Move, delta: f64, distances: impl Distances) {
        self.total += delta;
        if self.total < -delta {
            // A huge edge has gone, and had rounded the small ones out of the sum.
            self.recount(tour, distances);
        } else if change.first <= self.first_end && self.other_share.is_some() {
            (self.first_length, self.first_end) = tour.route_from(0, distances);
        }
    }
}
