//! The change in fitness, Δ, that a move would cause, found without measuring the whole tour.

use super::giant_tour::{GiantTour, Move};
use crate::algorithms::distances::Distances;
use crate::problem::{Goal, Lengths, Problem};

/// Sums that are kept beside a tour, from which the Δ of a move follows quickly.
pub trait MoveDelta {
    /// Measures the tour afresh.
    fn recompute(&mut self, tour: &GiantTour, distances: impl Distances) -> Lengths;

    /// The tour's lengths. The total is right; the amplitude may be only a lower bound.
    fn lengths(&self) -> Lengths;

    /// The Δ of the Metropolis rule. If that is above `threshold`, any value above it will do.
    fn delta(
        &self,
        tour: &GiantTour,
        change: Move,
        threshold: f64,
        goal: Goal,
        distances: impl Distances,
    ) -> f64;

    /// Updates the sums for a move that has just been applied to the tour, and whose Δ was `delta`.
    fn update(&mut self, tour: &GiantTour, change: Move, delta: f64, distances: impl Distances);
}

/// For the objective `total` on symmetric distances, where Δ is the added edges minus the removed.
///
/// It also tracks the length of the first route or of the last. The gap between that and the mean
/// of the others is a lower bound on the amplitude, which rules most solutions out of the front
/// without measuring.
#[derive(Default)]
pub struct RunningTotal {
    pub total: f64,
    tracked_length: f64,
    /// The places of the depot before and after that route.
    tracked: [usize; 2],
    /// 1 over the number of other routes, if there are any.
    other_share: Option<f64>,
    forbidden: Option<f64>,
}

impl RunningTotal {
    pub fn new(problem: &Problem) -> Self {
        let other_share = (problem.salesmen > 1).then(|| 1.0 / (problem.salesmen - 1) as f64);
        Self { other_share, forbidden: problem.instance.forbidden, ..Self::default() }
    }

    /// Takes the route with fewer stops: it is quicker to measure, and fewer moves change it.
    #[inline(always)]
    fn track(&mut self, tour: &GiantTour, distances: impl Distances) {
        let (cities, depot, mut lengths) = (&tour.cities[..], tour.depot(), [0.0; 2]);
        for ((head, tail), legs) in cities.windows(2).zip(cities.windows(2).rev()).zip(1..) {
            lengths[0] += distances.between(head[0], head[1]);
            lengths[1] += distances.between(tail[0], tail[1]);
            if (head[1] == depot) | (tail[0] == depot) {
                let side = usize::from(head[1] != depot);
                let start = side * (cities.len() - 1 - legs);
                (self.tracked_length, self.tracked) = (lengths[side], [start, start + legs]);
                return;
            }
        }
    }
}

impl MoveDelta for RunningTotal {
    fn recompute(&mut self, tour: &GiantTour, distances: impl Distances) -> Lengths {
        let lengths = tour.measure(distances);
        self.total = lengths.total;
        self.track(tour, distances);
        lengths.penalised(self.forbidden)
    }

    #[inline(always)]
    fn lengths(&self) -> Lengths {
        let Self { total, tracked_length, .. } = *self;
        let others =
            self.other_share.map_or(tracked_length, |share| (total - tracked_length) * share);
        Lengths { total, ..Lengths::of([tracked_length, others]) }.penalised(self.forbidden)
    }

    #[inline(always)]
    fn delta(
        &self,
        tour: &GiantTour,
        change: Move,
        _: f64,
        _: Goal,
        distances: impl Distances,
    ) -> f64 {
        let (added, removed) = tour.edge_exchange(change, distances);
        added - removed
    }

    #[inline(always)]
    fn update(&mut self, tour: &GiantTour, change: Move, delta: f64, distances: impl Distances) {
        self.total += delta;
        if self.total < -delta {
            // The total has more than halved: a huge edge is gone. While it was in the sum, the
            // small edges were lost to rounding.
            self.recompute(tour, distances);
        } else if (change.first <= self.tracked[1]) & (change.last >= self.tracked[0])
            && self.other_share.is_some()
        {
            self.track(tour, distances);
        }
    }
}
