//! The genetic algorithms (the paper's 4.1), which differ only in their operators.

mod breaks;
mod chromosome;
mod crossover;
mod evolution;
mod gene;
mod mutation;
mod packing;
mod population;
mod score;
mod selection;
mod simd;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::goal_schedule::GoalSchedule;
use super::{
    Algorithm, Diagnostics, Parameters, Progress, Random, SearchInput, StepBudget, random,
};
use crate::problem::Problem;
pub use breaks::{curve_solution, random_solution};
pub use evolution::{Evolution, SavedEvolution, Variant};
pub use gene::Gene;
pub(super) use gene::with_narrowest_gene;
pub use packing::gene_bits;
pub use score::Score;

pub struct Genetic<G> {
    random: Random,
    evolution: Evolution<G>,
}

#[derive(Serialize, Deserialize)]
pub struct Saved {
    random: Random,
    evolution: SavedEvolution,
}

impl<G: Gene> Genetic<G> {
    pub fn start(input: &SearchInput, variant: Variant, mut random: Random) -> (Self, Progress) {
        let (evolution, progress) = Evolution::start(input, variant, &mut random);
        (Self { random, evolution }, progress)
    }

    pub fn restore(
        problem: &Problem,
        parameters: &Parameters,
        variant: Variant,
        saved: Saved,
    ) -> Result<Self, String> {
        let evolution = Evolution::restore(problem, parameters, variant, &saved.evolution)?;
        Ok(Self { random: random::validated(saved.random)?, evolution })
    }
}

impl<G: Gene> Algorithm for Genetic<G> {
    fn step(&mut self, problem: &Problem, progress: &mut Progress, budget: &StepBudget) {
        self.evolution.set_goal(problem, GoalSchedule::PAPER.stage(problem, budget.share).goal);
        if self.evolution.step(problem, progress, budget, &mut self.random) {
            progress.count_generation(self.evolution.population.average());
            if Diagnostics::is_due(progress.generations, 7) {
                self.evolution.measure_diversity(problem, progress);
            }
        }
    }

    fn steer(&mut self, problem: &Problem, parameters: &Parameters, progress: &mut Progress) {
        self.evolution = self.evolution.steered(problem, parameters, progress, &mut self.random);
    }

    fn is_packed(&self) -> bool {
        self.evolution.is_packed()
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        to_raw_value(&Saved { random: self.random.clone(), evolution: self.evolution.save() })
    }
}
