//! What a walk needs of its current solution: moves from it, and their Δ.

use crate::algorithms::distances::Distances;
use crate::algorithms::random::Draws;
use crate::problem::{Goal, Lengths, Objective, Problem, Solution};

/// The weight in Δ of the change in the mean route length, under `longest`.
const MEAN_WEIGHT_LONGEST: f64 = 0.5;
/// The same under `amplitude`.
const MEAN_WEIGHT_AMPLITUDE: f64 = 0.1;

/// What Δ is measured by.
#[derive(Clone, Copy)]
pub struct Steering<'a> {
    pub problem: &'a Problem,
    pub goal: Goal,
    /// The cost of one unit of violation.
    pub penalty: f64,
}

/// A solution in a form that is quick to change, with the sums from which a move's Δ follows.
pub trait Neighbourhood {
    type Move: Copy;

    /// Whether an infeasible solution can have a lower value than a feasible one.
    const HAS_LIMITS: bool;

    /// Takes a valid solution, which [`Self::recompute`] must then measure.
    fn read(&mut self, problem: &Problem, solution: &Solution);

    fn write_to(&self, solution: &mut Solution);

    /// Makes [`Self::lengths`] free of rounding errors, and returns the exact lengths.
    fn recompute(&mut self, problem: &Problem, distances: impl Distances) -> Lengths;

    /// The total and the violation are right; the amplitude may be only a lower bound.
    fn lengths(&self) -> Lengths;

    /// The exact lengths, with no effect on the sums.
    fn measure(&self, distances: impl Distances) -> Lengths;

    /// A swap or a reversal. It may be invalid.
    fn propose(&self, problem: &Problem, swaps: bool, draws: Draws) -> Self::Move;

    /// Its place among the walk's operators.
    #[inline(always)]
    fn operator(&self, _change: Self::Move, swaps: bool) -> usize {
        usize::from(swaps)
    }

    /// Whether every salesman who needs a stop would still have one.
    fn is_valid(&self, problem: &Problem, change: Self::Move) -> bool;

    /// The Δ of the Metropolis rule. If that is above `threshold`, any value above it will do.
    fn delta(
        &self,
        change: Self::Move,
        threshold: f64,
        steering: Steering,
        distances: impl Distances,
    ) -> f64;

    /// Makes a valid move, whose Δ was `delta`.
    fn apply(
        &mut self,
        problem: &Problem,
        change: Self::Move,
        delta: f64,
        distances: impl Distances,
    );
}

/// The Δ between two solutions, violations aside. `per_route` is 1 over the number of routes.
///
/// `longest` and `amplitude` depend on one or two routes, so for them Δ includes part of the change
/// in the mean route length. Without it, moves within the other routes would be free, and those
/// routes would stay random.
#[inline]
pub fn delta_between(from: &Lengths, to: &Lengths, goal: Goal, per_route: f64) -> f64 {
    let change = goal.fitness(to).value - goal.fitness(from).value;
    let added = to.total - from.total;
    match goal.objective {
        Objective::Total | Objective::Balanced | Objective::Front => change,
        Objective::Longest => change + added * per_route * MEAN_WEIGHT_LONGEST,
        Objective::Amplitude => change + added * per_route * MEAN_WEIGHT_AMPLITUDE,
    }
}
