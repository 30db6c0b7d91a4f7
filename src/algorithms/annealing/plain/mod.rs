//! The neighbourhood of a plain problem. Its salesmen are all alike, so one giant tour can hold
//! their routes in any order, which makes its moves several times quicker than a fleet's.

mod giant_tour;
mod move_delta;
mod prefix_sums;

use super::neighbourhood::{Neighbourhood, Steering};
use crate::algorithms::distances::Distances;
use crate::algorithms::random::Draws;
use crate::problem::{Lengths, Problem, Solution};
pub use giant_tour::GiantTour;
use giant_tour::Move;
use move_delta::MoveDelta;
pub use move_delta::RunningTotal;
pub use prefix_sums::PrefixSums;

pub struct PlainTour<S> {
    tour: GiantTour,
    pub sums: S,
}

impl<S> PlainTour<S> {
    pub fn new(sums: S) -> Self {
        Self { tour: GiantTour::default(), sums }
    }
}

impl<S: MoveDelta> Neighbourhood for PlainTour<S> {
    type Move = Move;

    const HAS_LIMITS: bool = false;

    fn read(&mut self, problem: &Problem, solution: &Solution) {
        self.tour.read(solution, problem.depot());
    }

    fn write_to(&self, solution: &mut Solution) {
        self.tour.write_to(solution);
    }

    fn recompute(&mut self, _: &Problem, distances: impl Distances) -> Lengths {
        self.sums.recompute(&self.tour, distances)
    }

    #[inline(always)]
    fn lengths(&self) -> Lengths {
        self.sums.lengths()
    }

    fn measure(&self, distances: impl Distances) -> Lengths {
        Lengths { violation: self.lengths().violation, ..self.tour.measure(distances) }
    }

    #[inline(always)]
    fn propose(&self, _: &Problem, swaps: bool, draws: Draws) -> Move {
        self.tour.propose(swaps, draws)
    }

    #[inline(always)]
    fn is_valid(&self, _: &Problem, change: Move) -> bool {
        self.tour.is_valid(change)
    }

    #[inline(always)]
    fn delta(
        &self,
        change: Move,
        threshold: f64,
        steering: Steering,
        distances: impl Distances,
    ) -> f64 {
        self.sums.delta(&self.tour, change, threshold, steering.goal, distances)
    }

    #[inline(always)]
    fn apply(&mut self, _: &Problem, change: Move, delta: f64, distances: impl Distances) {
        self.tour.apply(change);
        self.sums.update(&self.tour, change, delta, distances);
    }
}
