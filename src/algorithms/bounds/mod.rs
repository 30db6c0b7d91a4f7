//! Lower bounds on the fitness, and proofs that a solution is optimal. See docs/bounds.md.

mod assignment;
mod branching;
mod costs;
mod findings;
mod fleet;
mod forest;
mod held_karp;
mod longest;
mod relaxation;
#[cfg(test)]
mod tests;

use super::exhaustive;
use crate::problem::{Measured, Problem, Solution};
use held_karp::HeldKarp;

/// Up to this many solutions, trying them all is the quickest bound: unasked, and for a proof.
const MAX_ENUMERATED: [f64; 2] = [3e6, exhaustive::MAX_SOLUTIONS];

/// A way to raise a lower bound in steps.
pub trait Bound: Send {
    /// Works for a moment. Without a feasible `incumbent`, the steps depend on the problem alone.
    fn step(&mut self, problem: &Problem, incumbent: Option<&Measured>) -> BoundStep;
}

pub struct BoundStep {
    /// In units of about one distance lookup; at least 1.
    pub work: u64,
    /// No feasible solution has a lower fitness. It never falls.
    pub lower_bound: Option<f64>,
    /// The best solution that this step has met, if that is feasible.
    pub solution: Option<Solution>,
    /// Whether more steps would change nothing.
    pub is_last: bool,
}

/// The best bound for a problem. With `is_proof` it goes on to a proof at any size that it can.
pub fn choose_bound(problem: &Problem, is_proof: bool) -> Box<dyn Bound> {
    match exhaustive::solution_count(problem) <= MAX_ENUMERATED[usize::from(is_proof)] {
        true => Box::new(Enumeration),
        false => Box::new(HeldKarp::new(problem, is_proof)),
    }
}

/// Tries every solution, in one step.
struct Enumeration;

impl Bound for Enumeration {
    fn step(&mut self, problem: &Problem, _: Option<&Measured>) -> BoundStep {
        let archive = exhaustive::solve(problem);
        let optimum = Some(archive.best()).filter(|best| best.lengths.is_feasible());
        BoundStep {
            work: 1,
            lower_bound: optimum.map(|_| archive.fitness(problem).value),
            solution: optimum.map(|best| best.solution.clone()),
            is_last: true,
        }
    }
}
