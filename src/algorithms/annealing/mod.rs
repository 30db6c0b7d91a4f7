//! Simulated annealing (the paper's 4.2), and the walk that the hybrid shares with it.

mod candidates;
mod chain;
mod fleet;
mod list;
mod metropolis;
mod neighbourhood;
mod plain;
mod schedule;
#[cfg(test)]
mod tests;
mod walk;

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::NeighbourLists;
use super::genetic::random_solution;
use super::goal_schedule::{GoalSchedule, Stage};
use super::{Algorithm, Parameters, Progress, Random, SearchInput, StepBudget, ensure, random};
use crate::problem::Problem;
pub use schedule::{Schedule, useful_temperature};
pub use walk::{SavedWalk, Walk};

/// The share of the first cooling that is skipped when starting from a given solution, which the
/// high temperatures would turn into a random one.
const WARM_START: f64 = 0.7;

/// Under `--moves near`, each cooling has levels twice as long as the last, this many times. So
/// a short run has a cold solution early, and a long one gains from slow cooling.
const MAX_DOUBLINGS: u32 = 6;

pub struct Annealing {
    random: Random,
    walk: Walk,
    parameters: Parameters,
    /// How often that has doubled. `None` under `--moves uniform`, where it never does.
    doublings: Option<u32>,
}

#[derive(Serialize, Deserialize)]
pub struct Saved {
    random: Random,
    walk: SavedWalk,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    doublings: Option<u32>,
}

impl Annealing {
    fn new(
        problem: &Problem,
        parameters: &Parameters,
        neighbours: Option<Arc<NeighbourLists>>,
        random: Random,
    ) -> Self {
        let schedule = Schedule::new(problem, parameters, neighbours.as_deref());
        let (level_moves, doublings) = (parameters.level_moves, neighbours.is_some().then_some(0));
        let walk = Walk::new(problem, problem.goal, schedule, level_moves, neighbours);
        Self { random, walk, parameters: parameters.clone(), doublings }
    }

    fn set_doublings(&mut self, problem: &Problem, doublings: Option<u32>) {
        self.doublings = doublings.map(|count| count.min(MAX_DOUBLINGS));
        self.walk
            .set_level_moves(problem, self.parameters.level_moves << self.doublings.unwrap_or(0));
    }

    pub fn start(
        &SearchInput { problem, parameters, given }: &SearchInput,
        random: Random,
    ) -> (Self, Progress) {
        let neighbours = NeighbourLists::of(problem, parameters);
        let mut this = Self::new(problem, parameters, neighbours.clone(), random);
        let drawn = || match &neighbours {
            Some(lists) => lists.construct(problem, &mut this.random),
            None => random_solution(problem, &*problem.instance, &mut this.random),
        };
        let first = given.cloned().unwrap_or_else(drawn);
        this.walk.begin(problem, &first, 0);
        if given.is_some() && parameters.t_start.is_none() && neighbours.is_none() {
            this.walk.skip_levels(&Stage { progress: WARM_START, ..Stage::only(problem.goal) });
        }
        let mut progress = Progress::new(problem, first);
        this.walk.report(&mut progress);
        (this, progress)
    }

    pub fn restore(
        problem: &Problem,
        parameters: &Parameters,
        saved: Saved,
    ) -> Result<Self, String> {
        let neighbours = NeighbourLists::of(problem, parameters);
        ensure(saved.doublings.is_some() == neighbours.is_some(), "it was saved with other moves")?;
        let mut this = Self::new(problem, parameters, neighbours, random::validated(saved.random)?);
        this.set_doublings(problem, saved.doublings);
        this.walk.restore(problem, saved.walk)?;
        Ok(this)
    }
}

impl Algorithm for Annealing {
    fn step(&mut self, problem: &Problem, progress: &mut Progress, budget: &StepBudget) {
        let (Self { random, walk, .. }, stage) =
            (&mut *self, GoalSchedule::PAPER.stage(problem, budget.share));
        walk.skip_levels(&stage);
        walk.report(progress);
        if let Some(level) = walk.step(problem, stage.goal, progress, budget, random) {
            progress.count_generation(level.average);
            progress.diagnostics.set_acceptance(level.uphill.0, level.uphill.1);
            if walk.is_frozen() {
                walk.begin(problem, &walk.best().clone(), 0);
                self.set_doublings(problem, self.doublings.map(|count| count + 1));
            }
        }
    }

    fn steer(&mut self, problem: &Problem, parameters: &Parameters, progress: &mut Progress) {
        let neighbours = NeighbourLists::of(problem, parameters);
        let mut new = Self::new(problem, parameters, neighbours.clone(), self.random.clone());
        if self.parameters.restarts_cooling(parameters) {
            if let Some(lists) = neighbours.filter(|_| self.doublings.is_none()) {
                progress.archive.offer(problem, &lists.construct(problem, &mut new.random));
            }
            new.walk.begin(problem, &progress.archive.best().solution, 0);
        } else {
            let level = new.walk.schedule.level_at(self.walk.temperature());
            new.walk.begin(problem, &self.walk.current(), level);
        }
        new.walk.report(progress);
        *self = new;
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        let (random, doublings) = (self.random.clone(), self.doublings);
        to_raw_value(&Saved { random, walk: self.walk.save(), doublings })
    }
}
