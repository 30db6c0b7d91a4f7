//! What a generation tells its operators, and the effort that they report back.

use super::cost_evaluator::CostSettings;
use super::tuning::cost::TOLERANCE;
use crate::algorithms::Random;
use crate::algorithms::problem_data::ProblemData;
use crate::algorithms::random::fraction;
use crate::problem::{Fitness, Goal};

/// Keeps a random fraction below 1 after rounding to `f32`, so that its logarithm is finite.
const BELOW_ONE: f32 = 0.999_999;

/// The settings that hold for every task of one generation.
#[derive(Clone, Copy)]
pub struct SearchContext<'a> {
    pub data: &'a ProblemData,
    pub goal: Goal,
    pub cost: CostSettings,
    pub temperature: f64,
    pub k_opt_share: f64,
    /// The true fitness of the best solution so far. Ruin and recreate reports its best solution if
    /// that beats it.
    pub incumbent_fitness: Fitness,
}

impl SearchContext<'_> {
    /// A context in which no solution beats the incumbent, so that none is reported.
    pub fn without_improvements(self) -> Self {
        Self {
            incumbent_fitness: Fitness { value: f64::NEG_INFINITY, ..Fitness::default() },
            ..self
        }
    }

    /// Draws the increase in cost below which the Metropolis rule accepts the next move. Drawing it
    /// before the move lets an operator give up early.
    #[inline]
    pub fn acceptance_threshold(&self, random: &mut Random) -> f64 {
        -self.temperature * f64::from(libm::logf(1.0 - fraction(random) as f32 * BELOW_ONE))
            - self.tolerance()
    }

    /// A change in cost below this may be nothing but rounding.
    #[inline]
    pub fn tolerance(&self) -> f64 {
        TOLERANCE * self.cost.smoothing.min(self.data.scale)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Effort {
    /// Moves tried, as users see them counted.
    pub evaluations: u64,
    /// In units of about one distance lookup. The search paces itself by this.
    pub work: u64,
}

impl std::ops::AddAssign for Effort {
    fn add_assign(&mut self, other: Self) {
        self.evaluations += other.evaluations;
        self.work += other.work;
    }
}
