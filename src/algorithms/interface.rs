//! What every algorithm is given, what it does, and what it reports.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::Diagnostics;
use super::parameters::Parameters;
use crate::problem::{Archive, Problem, Solution};

/// A search that advances in short steps and can be saved between any two.
pub trait Algorithm: Send {
    /// Makes at least one evaluation and at most `budget.evaluations`. A step is short, so that
    /// its caller can pause or stop in time, and never goes past the end of a generation. It
    /// should end with a new best solution, so that the counts at that gain are known exactly.
    fn step(&mut self, problem: &Problem, progress: &mut Progress, budget: &StepBudget);

    /// Goes on with other valid parameters, from its present solutions.
    fn steer(&mut self, _problem: &Problem, _parameters: &Parameters, _progress: &mut Progress) {}

    /// Whether it holds results that only further steps will hand to the archive. Its caller then
    /// makes those steps, which take no time, before it lets the search end.
    fn has_pending_results(&self) -> bool {
        false
    }

    /// Whether it saves a population in the compact form, which needs a newer format of checkpoint.
    fn is_packed(&self) -> bool {
        false
    }

    /// The whole state, from which the registry's `restore` continues the search exactly.
    fn save(&self) -> serde_json::Result<Box<RawValue>>;
}

/// What one step may spend, and how far the whole search has come.
pub struct StepBudget<'a> {
    /// The most evaluations that this step may make; at least 1.
    pub evaluations: u64,
    /// The most that this step and all later ones may make together.
    pub evaluations_left: u64,
    /// How much of the budget was spent when this generation began, from 0 to 1.
    pub share: f64,
    pub parallel: Parallel<'a>,
}

/// Calls a function on as many threads as are free, up to the given number, and
/// waits for all of them.
pub type Parallel<'a> = &'a dyn Fn(usize, &(dyn Fn() + Sync));

/// What a search begins with.
pub struct SearchInput<'a> {
    pub problem: &'a Problem,
    /// Already validated for this problem and algorithm.
    pub parameters: &'a Parameters,
    /// A valid solution to start from (`--start`).
    pub given: Option<&'a Solution>,
}

/// A search's counters and its best solutions.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Progress {
    pub generations: u64,
    /// Children and proposed moves, and the members of a large first population.
    pub evaluations: u64,
    /// The children since the start or the restoring that were copies, and so not measured.
    #[serde(skip)]
    pub copies: u64,
    /// The mean fitness of the population, or of the walk over the last level.
    pub average: f64,
    pub temperature: Option<f64>,
    /// The lowest temperature of a level since the parameters last changed.
    #[serde(default)]
    pub coldest: Option<f64>,
    #[serde(default)]
    pub diagnostics: Diagnostics,
    #[serde(rename = "record")]
    pub archive: Archive,
    /// Why the search cannot go on. Only an algorithm from another crate fails in this way.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub failure: Option<String>,
}

impl Progress {
    /// Before the first evaluation.
    pub fn new(problem: &Problem, first: Solution) -> Self {
        let archive = Archive::new(problem, first);
        let average = archive.fitness(problem).value;
        let (temperature, coldest, diagnostics, failure) = Default::default();
        Self {
            generations: 0,
            evaluations: 0,
            copies: 0,
            average,
            temperature,
            coldest,
            diagnostics,
            archive,
            failure,
        }
    }

    pub fn count_evaluations(&mut self, made: u64) {
        self.evaluations = self.evaluations.saturating_add(made);
    }

    pub fn count_generation(&mut self, average: f64) {
        self.generations = self.generations.saturating_add(1);
        self.average = average;
    }
}

/// The most work in one step, in units of about one distance lookup.
pub(super) const STEP_WORK: u64 = 1 << 19;

/// For checking saved state: `fault` is the error unless `sound` holds.
pub(super) fn ensure(sound: bool, fault: &str) -> Result<(), String> {
    if sound { Ok(()) } else { Err(fault.into()) }
}
