//! Fits epochs into a budget, of which a search learns only the share that is spent.

use serde::{Deserialize, Serialize};

use super::atlas::{Atlas, Node};
use super::epoch::Epoch;
use super::price::Weights;
use crate::algorithms::Random;
use crate::algorithms::goal_schedule::{GoalSchedule, Stage};
use crate::algorithms::random::fraction;
use crate::problem::{Archive, Goal, Measured, Problem};

/// Breeding ends after more generations than this without an import.
const PATIENCE: u32 = 5;

#[derive(Clone, Serialize, Deserialize)]
pub struct Agenda {
    pub epoch: Epoch,
    pub goal: Goal,
    epochs: u32,
    /// The longest route, if that has met its lower bound.
    cap: Option<f64>,
    /// Generations in a row without an import.
    barren: u32,
    /// The share of the budget when the last generation began, and that generation's work.
    last: Option<(f64, u64)>,
    /// Fading sums of work and of the share that it took.
    speed: (f64, f64),
}

impl Agenda {
    pub fn new(problem: &Problem, atlas: &Atlas) -> Self {
        let goal = GoalSchedule::RREAX.stage(problem, 0.0).goal;
        let epoch =
            Epoch::plan(atlas, &Weights::of(goal, problem.salesmen, None), 0, f64::INFINITY);
        Self { epoch, goal, epochs: 1, cap: None, barren: 0, last: None, speed: (0.0, 0.0) }
    }

    pub fn is_sound(&self, members: usize) -> bool {
        self.epoch.is_sound(members)
            && self.goal.validate().is_ok()
            && self.barren <= PATIENCE
            && self.last.is_none_or(|(share, _)| (0.0..=1.0).contains(&share))
            && [self.speed.0, self.speed.1].iter().all(|sum| (0.0..1e30).contains(sum))
    }

    pub fn weights(&self, problem: &Problem) -> Weights {
        Weights::of(self.goal, problem.salesmen, self.cap)
    }

    /// The archive's best under this epoch's goal.
    pub fn incumbent<'a>(&self, archive: &'a Archive) -> &'a Measured {
        let fitness = |measured: &Measured| self.goal.fitness(&measured.lengths);
        let better = |best, other| if fitness(other) < fitness(best) { other } else { best };
        archive.front().members().iter().fold(archive.best(), better)
    }

    pub fn note_work(&mut self, share: f64, work: u64) {
        self.last = Some((share, work));
    }

    pub fn note_imports(&mut self, imports: usize, weights: &Weights) {
        self.barren = if imports == 0 { self.barren + 1 } else { 0 };
        if self.barren > PATIENCE {
            self.barren = 0;
            self.epoch.skip_to_finish(weights);
        }
    }

    /// Moves the epoch on by the last generation, and says whether another has begun.
    pub fn advance(
        &mut self,
        problem: &Problem,
        atlas: &Atlas,
        archive: &Archive,
        share: f64,
        random: &mut Random,
    ) -> bool {
        let Some((before, work)) = self.last else { return false };
        let Stage { goal, end: deadline, .. } = GoalSchedule::RREAX.stage(problem, share);
        let epoch = &mut self.epoch;
        // The share falls when a budget is enlarged, or comes round for lack of a limit.
        if share >= before {
            self.speed =
                (self.speed.0 * 0.99 + work as f64, self.speed.1 * 0.99 + (share - before));
            let by_share =
                (1.0 - epoch.progress) * (share - before) / (deadline - before).max(1e-12);
            let by_work = if epoch.is_last { 0.0 } else { work as f64 / epoch.work };
            epoch.progress += by_share.max(by_work);
        }
        let longest = archive.best().lengths.longest;
        let is_met = |bound: &f64| longest <= bound * (1.0 + Problem::BOUND_TOLERANCE);
        let aim = (goal, problem.lower_bound().filter(is_met).map(|_| longest));
        if epoch.progress < 1.0 && share >= before && aim == (self.goal, self.cap) {
            return false;
        }
        (self.goal, self.cap) = aim;
        let work_left = (deadline - share) * self.speed.0 / self.speed.1.max(1e-12);
        self.epoch = Epoch::plan(atlas, &self.weights(problem), self.epochs, work_left);
        self.epoch.give = self.give(atlas, archive, random);
        (self.epochs, self.barren) = (self.epochs.saturating_add(1), 0);
        true
    }

    /// Routes that are mostly the way out and back have little to give. No one softness suits
    /// every instance, so later epochs draw theirs.
    fn give(&self, atlas: &Atlas, archive: &Archive, random: &mut Random) -> f64 {
        let farthest =
            (0..atlas.stops as Node).map(|stop| atlas.round_trip(stop)).fold(0.0, f64::max);
        let slack = 1.0 - farthest / self.incumbent(archive).lengths.longest;
        let drawn = if self.epochs > 1 { 2.0 * libm::pow(0.02, fraction(random)) } else { 1.0 };
        (1.4 * slack).max(0.4) * drawn
    }
}
