//! Simulated annealing (the paper's 4.2), and the walk that the hybrid shares with it.

mod chain;
mod fleet;
mod metropolis;
mod neighbourhood;
mod plain;
mod schedule;
#[cfg(test)]
mod tests;
mod walk;

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::genetic::random_solution;
use super::goal_schedule::{GoalSchedule, Stage};
use super::{Algorithm, Parameters, Progress, Random, SearchInput, StepBudget, random};
use crate::problem::Problem;
pub use schedule::Schedule;
pub use walk::{SavedWalk, Walk};

/// The share of the first cooling that is skipped when starting from a given solution, which the
/// high temperatures would turn into a random one.
const WARM_START: f64 = 0.7;

pub struct Annealing {
    random: Random,
    walk: Walk,
}

#[derive(Serialize, Deserialize)]
pub struct Saved {
    random: Random,
    walk: SavedWalk,
}

impl Annealing {
    fn new(problem: &Problem, parameters: &Parameters, random: Random) -> Self {
        let (goal, schedule) = (problem.goal, Schedule::new(problem, parameters));
        Self { random, walk: Walk::new(problem, goal, schedule, parameters.level_moves) }
    }

    pub fn start(
        &SearchInput { problem, parameters, given }: &SearchInput,
        random: Random,
    ) -> (Self, Progress) {
        let mut this = Self::new(problem, parameters, random);
        let drawn = || random_solution(problem, &*problem.instance, &mut this.random);
        let first = given.cloned().unwrap_or_else(drawn);
        this.walk.begin(problem, &first, 0);
        if given.is_some() && parameters.t_start.is_none() {
            this.walk.skip_levels(&Stage { progress: WARM_START, ..Stage::only(problem.goal) });
        }
        let temperature = Some(this.walk.temperature());
        (this, Progress { temperature, ..Progress::new(problem, first) })
    }

    pub fn restore(
        problem: &Problem,
        parameters: &Parameters,
        saved: Saved,
    ) -> Result<Self, String> {
        let mut this = Self::new(problem, parameters, random::validated(saved.random)?);
        this.walk.restore(problem, saved.walk)?;
        Ok(this)
    }
}

impl Algorithm for Annealing {
    fn step(&mut self, problem: &Problem, progress: &mut Progress, budget: &StepBudget) {
        let (Self { random, walk }, stage) =
            (self, GoalSchedule::PAPER.stage(problem, budget.share));
        walk.skip_levels(&stage);
        progress.temperature = Some(walk.temperature());
        if let Some(level) = walk.step(problem, stage.goal, progress, budget, random) {
            progress.count_generation(level.average);
            if walk.is_frozen() {
                walk.begin(problem, &walk.best().clone(), 0);
            }
        }
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        to_raw_value(&Saved { random: self.random.clone(), walk: self.walk.save() })
    }
}
