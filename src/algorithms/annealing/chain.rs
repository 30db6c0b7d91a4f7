//! The Markov chain within one level: proposing moves, and keeping the best that it meets.

use serde::{Deserialize, Serialize};

use super::candidates::Candidates;
use super::list::ListRoutes;
use super::metropolis::Metropolis;
use super::neighbourhood::{Neighbourhood, Steering};
use crate::algorithms::distances::Distances;
use crate::algorithms::random::Draws;
use crate::algorithms::{Counts, Random, STEP_WORK};
use crate::problem::{Archive, Lengths, Problem, Solution};

/// Applying a move to a list counts as √n over this many proposals.
const LIST_ROOT_PER_PROPOSAL: u64 = 128;

/// Uniform moves are only the first two.
pub const OPERATORS: [&str; 5] = ["reversal", "swap", "shift", "tail swap", "route swap"];

/// Some moves, and the sum of the fitness after each.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Tally {
    pub moves: u64,
    pub fitness_sum: f64,
}

impl Tally {
    #[inline(always)]
    fn count(&mut self, fitness: f64) {
        self.moves += 1;
        self.fitness_sum += fitness;
    }

    pub fn is_empty(&self) -> bool {
        self.moves == 0
    }
}

/// A walk's best solution, and its counts for this level.
pub struct Chain {
    pub best: Solution,
    pub best_lengths: Lengths,
    pub all: Tally,
    /// The moves after which the solution was feasible. Counted only where there are limits.
    pub feasible: Tally,
    /// The uphill moves that were taken, and the moves that were invalid or not uphill.
    pub slopes: [u64; 2],
    /// For this step. The tries are counted only where there are limits; otherwise they alternate.
    pub operators: [Counts; OPERATORS.len()],
    /// Reused to hand solutions to the archive without allocating.
    buffer: Solution,
}

/// What stays the same during a step.
pub struct StepContext<'a> {
    pub steering: Steering<'a>,
    pub metropolis: Metropolis,
}

impl Chain {
    pub fn new() -> Self {
        Self {
            best: Solution::default(),
            best_lengths: Lengths::of([]),
            all: Tally::default(),
            feasible: Tally::default(),
            slopes: [0; 2],
            operators: Default::default(),
            buffer: Solution::default(),
        }
    }

    /// The level's mean fitness. Breaking a limit can lower the fitness, so infeasible solutions
    /// count only if it met no other.
    pub fn average(&self) -> f64 {
        let tally = if self.feasible.is_empty() { self.all } else { self.feasible };
        tally.fitness_sum / tally.moves as f64
    }

    pub fn begin_level(&mut self) {
        (self.all, self.feasible, self.slopes) = Default::default();
    }

    /// Proposes from 1 to `most` moves, and stops early after [`STEP_WORK`] or a new best.
    pub fn make_moves<N: Neighbourhood>(
        &mut self,
        context: &StepContext,
        most: u64,
        current: &mut N,
        distances: impl Distances,
        archive: &mut Archive,
        random: &mut Random,
    ) {
        let problem = context.steering.problem;
        let move_work = 8 * distances.work() + problem.salesmen as u64;
        // Applying a move can touch every city, so it counts as this many proposals.
        let accepted_cost = (problem.cities() as u64 * distances.work()).div_ceil(move_work);
        let end = self.all.moves + most.max(1);
        let mut work_limit = self.all.moves + (STEP_WORK / move_work).max(1);
        // The average is reported under the problem's goal, whatever the stage of `front`.
        let mut fitness = problem.goal.fitness(&current.lengths()).value;
        while let Some((change, delta)) =
            self.next_accepted(context, end.min(work_limit), fitness, current, distances, random)
        {
            current.apply(problem, change, delta, distances);
            let lengths = self.keep_if_best(context, current, distances);
            let is_best = archive.wants(problem, &lengths)
                && self.offer(problem, current, distances, archive);
            fitness = self.count_accepted(
                (change, delta),
                fitness,
                problem.goal.fitness(&lengths).value,
                current,
            );
            work_limit = if is_best { 0 } else { work_limit.saturating_sub(accepted_cost) };
        }
    }

    /// The same on a list, where a new best does not end the step: copying it takes O(n), so the
    /// best solution and the archive are brought up to date once, at the end.
    pub fn make_list_moves(
        &mut self,
        context: &StepContext,
        most: u64,
        current: &mut ListRoutes,
        distances: impl Distances,
        archive: &mut Archive,
        random: &mut Random,
    ) {
        let problem = context.steering.problem;
        let move_work = 8 * distances.work();
        let accepted_cost =
            (problem.cities().isqrt() + problem.salesmen) as u64 / LIST_ROOT_PER_PROPOSAL;
        let end = self.all.moves + most.max(1);
        let mut work_limit = self.all.moves + STEP_WORK / move_work;
        let mut fitness = problem.goal.fitness(&current.lengths()).value;
        let mut candidates = Candidates::default();
        while let Some((change, delta)) =
            self.next_accepted(context, end.min(work_limit), fitness, current, distances, random)
        {
            current.apply(problem, change, delta, distances);
            candidates.consider(context.steering, current, &mut self.best_lengths, archive);
            let reached = problem.goal.fitness(&current.lengths()).value;
            fitness = self.count_accepted((change, delta), fitness, reached, current);
            work_limit = work_limit.saturating_sub(accepted_cost);
        }
        candidates.hand_over(problem, &mut self.best, archive);
    }

    /// Counts a move that has led from one fitness to another, and returns the new one.
    #[inline(always)]
    fn count_accepted<N: Neighbourhood>(
        &mut self,
        (change, delta): (N::Move, f64),
        from: f64,
        to: f64,
        current: &N,
    ) -> f64 {
        self.operators[current.operator(change, self.all.moves % 2 == 1)].credit(from - to);
        self.slopes[usize::from(delta <= 0.0)] += 1;
        self.all.count(to);
        self.count_if_feasible(to, current);
        to
    }

    #[inline(always)]
    fn count_if_feasible<N: Neighbourhood>(&mut self, fitness: f64, current: &N) {
        if N::HAS_LIMITS && current.lengths().is_feasible() {
            self.feasible.count(fitness);
        }
    }

    /// Proposes moves until one is accepted, and returns it with its Δ, or until the level's count
    /// of moves reaches `end`. Not inlined, so that this hot loop has the registers to itself.
    #[inline(never)]
    fn next_accepted<N: Neighbourhood>(
        &mut self,
        &StepContext { steering, metropolis }: &StepContext,
        end: u64,
        fitness: f64,
        current: &N,
        distances: impl Distances,
        random: &mut Random,
    ) -> Option<(N::Move, f64)> {
        let problem = steering.problem;
        while self.all.moves < end {
            let draws = Draws::new(random);
            let change = current.propose(problem, self.all.moves % 2 == 1, draws);
            let byte = draws.spare_byte();
            let delta = current.delta(change, metropolis.threshold(byte), steering, distances);
            if N::HAS_LIMITS {
                self.operators[current.operator(change, self.all.moves % 2 == 1)].tried += 1;
            }
            if metropolis.accepts(delta, byte, random) {
                if current.is_valid(problem, change) {
                    return Some((change, delta));
                }
                self.slopes[1] += 1;
            } else if N::HAS_LIMITS {
                self.slopes[1] += u64::from(delta == f64::INFINITY);
            }
            self.all.count(fitness);
            self.count_if_feasible(fitness, current);
        }
        None
    }

    /// Keeps the current solution if it is the walk's best, and returns its lengths. They may be
    /// estimates, so it is measured before it is kept.
    #[inline(always)]
    fn keep_if_best(
        &mut self,
        context: &StepContext,
        current: &mut impl Neighbourhood,
        distances: impl Distances,
    ) -> Lengths {
        let Steering { problem, goal, .. } = context.steering;
        let (estimate, lowest) = (current.lengths(), goal.fitness(&self.best_lengths));
        if goal.fitness(&estimate) >= lowest {
            return estimate;
        }
        let exact = current.recompute(problem, distances);
        if goal.fitness(&exact) < lowest {
            current.write_to(&mut self.best);
            self.best_lengths = exact;
        }
        current.lengths()
    }

    /// Hands the current solution to the archive if that wants it by its exact lengths too, and
    /// says whether it is the archive's best.
    #[inline(never)]
    fn offer(
        &mut self,
        problem: &Problem,
        current: &impl Neighbourhood,
        distances: impl Distances,
        archive: &mut Archive,
    ) -> bool {
        archive.wants(problem, &current.measure(distances)) && {
            current.write_to(&mut self.buffer);
            archive.offer(problem, &self.buffer)
        }
    }
}
