//! How the objective `front` spends a budget: in stages, from the total alone to amplitude first.

use super::StepBudget;
use crate::problem::{Goal, Objective, Problem};

/// Past 1 a weight pays for detours, so the part of a front that anyone drives lies below it.
const WEIGHTS: [f64; 7] = [0.0, 0.2, 0.4, 0.6, 0.8, 1.0, 2.0];

pub struct Stage {
    pub goal: Goal,
    /// How much of the stage is over; always 0 under the other objectives.
    pub share: f64,
}

impl Stage {
    pub fn at(problem: &Problem, pace: &StepBudget) -> Self {
        if problem.goal.objective != Objective::Front {
            return Self { goal: problem.goal, share: 0.0 };
        }
        let place = pace.share.clamp(0.0, 1.0 - 1e-9) * (WEIGHTS.len() + 1) as f64;
        let weighted = |&weight| Goal { objective: Objective::Balanced, weight };
        let goal = WEIGHTS.get(place as usize).map_or(Goal::new(Objective::Amplitude), weighted);
        Self { goal, share: place.fract() }
    }

    /// The level that a cooling must have reached to end with the stage.
    pub fn level(&self, levels: u64) -> u64 {
        ((self.share * levels as f64) as u64).min(levels - 1)
    }
}
