//! Operators and algorithms. Nothing here touches a file, a clock or a thread.

mod annealing;
mod distances;
mod genetic;
mod goal_schedule;
mod hybrid;
mod parameters;
mod random;
mod registry;
mod rreax;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::problem::{Archive, Problem, Solution};
pub use genetic::{Breaks, Crossover, Mutation, Selection};
pub use parameters::Parameters;
pub use registry::{Entry, REGISTRY, choose_algorithms};

/// Portable and serialisable, unlike rand's default generators.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// A search that advances in short steps and can be saved between any two.
pub trait Algorithm: Send {
    /// Makes at least one evaluation and at most `pace.evaluations`, within a moment and
    /// without going past the end of a generation.
    fn step(&mut self, problem: &Problem, progress: &mut Progress, pace: &StepBudget);

    /// The state that [`Entry::restore`] goes on from.
    fn save(&self) -> serde_json::Result<Box<RawValue>>;
}

/// What the worker tells a step about its budget.
pub struct StepBudget<'a> {
    /// The most evaluations that this step may make; at least 1.
    pub evaluations: u64,
    /// How much of the budget was spent when this generation began, from 0 to 1.
    pub share: f64,
    pub parallel: Parallel<'a>,
}

/// Calls a function on as many threads as the worker can spare, up to the given number, and
/// waits for all of them.
pub type Parallel<'a> = &'a dyn Fn(usize, &(dyn Fn() + Sync));

/// What a search begins with.
pub struct SearchInput<'a> {
    pub problem: &'a Problem,
    /// They have passed [`Parameters::validate`].
    pub parameters: &'a Parameters,
    /// A valid solution to go on from.
    pub given: Option<&'a Solution>,
}

/// What every algorithm has to show for its work.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Progress {
    pub generations: u64,
    /// Children and proposed moves.
    pub evaluations: u64,
    /// The mean fitness of the population, or of the walk over the last level.
    pub average: f64,
    pub temperature: Option<f64>,
    #[serde(rename = "record")]
    pub archive: Archive,
}

impl Progress {
    /// Before the first evaluation.
    fn new(problem: &Problem, first: Solution) -> Self {
        let archive = Archive::new(problem, first);
        let average = archive.fitness(problem).value;
        Self { generations: 0, evaluations: 0, average, temperature: None, archive }
    }

    fn count_evaluations(&mut self, made: u64) {
        self.evaluations = self.evaluations.saturating_add(made);
    }

    fn count_generation(&mut self, average: f64) {
        self.generations = self.generations.saturating_add(1);
        self.average = average;
    }
}

/// The work of one step, in units of about one distance lookup.
const STEP_WORK: u64 = 1 << 19;

/// Refuses saved state that breaks a rule.
fn ensure(sound: bool, fault: &str) -> Result<(), String> {
    if sound { Ok(()) } else { Err(fault.into()) }
}
