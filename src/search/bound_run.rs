//! The search for a lower bound beside the algorithms, and how much of the budget it is given.
//!
//! It works between their slices, on one thread. Under a budget in generations or evaluations it
//! does an amount of work that follows from those counts, so that the bound is as repeatable as the
//! routes are.

use serde::{Deserialize, Serialize};

use super::Budget;
use crate::algorithms::{Bound, choose_bound};
use crate::problem::{Archive, Problem};

/// The longest that it works between two slices, in seconds.
const LONGEST_TURN: f64 = 0.1;
/// In a run it starts with this many seconds, or this share of the time limit if that is less.
const HEAD_START: (f64, f64) = (1.0, 0.04);
/// The work that it may do however few the evaluations, and the most that it does short of a
/// proof. About a tenth of a second, and a minute.
pub const LEAST_WORK: u64 = 20_000_000;
const MOST_WORK: u64 = 20_000_000_000;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum BoundMode {
    /// The default of `run`: its time is not charged to the budget.
    #[default]
    Beside,
    /// The default of `solve`: it takes under a tenth of the budget.
    Within,
    /// For `--prove`: it takes half, and a proof ends the search.
    Prove,
}

impl BoundMode {
    pub fn is_beside(&self) -> bool {
        *self == Self::Beside
    }
}

/// What a checkpoint keeps. A resumed search starts again, and shows once it passes this bound.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub struct SavedBound {
    pub lower_bound: Option<f64>,
    work: u64,
    pub is_final: bool,
    /// Whether a proof has ended the search.
    #[serde(default)]
    pub is_proven: bool,
}

pub struct BoundRun {
    pub mode: BoundMode,
    pub saved: SavedBound,
    bound: Box<dyn Bound>,
    /// The work of `bound`.
    work: u64,
    seconds: f64,
    /// The seconds that it has earned and not used.
    credit: f64,
}

impl BoundRun {
    pub fn new(problem: &Problem, budget: &Budget, mode: BoundMode, saved: SavedBound) -> Self {
        let head_start =
            budget.seconds.map_or(HEAD_START.0, |all| HEAD_START.0.min(all * HEAD_START.1));
        let credit = if mode == BoundMode::Beside { head_start } else { 0.0 };
        let bound = choose_bound(problem, mode == BoundMode::Prove);
        Self { mode, saved, bound, work: 0, seconds: 0.0, credit }
    }

    /// The bound after so much `work`, without a search. A proof improves the `best` routes.
    pub fn alone(problem: &Problem, mode: BoundMode, best: &mut Archive, work: u64) -> Option<f64> {
        let mut run = Self::new(problem, &Budget::default(), mode, SavedBound::default());
        run.work_while(problem, best, |done| done < work);
        run.saved.lower_bound
    }

    /// Its seconds for each second of the algorithms.
    fn time_ratio(&self) -> f64 {
        match self.mode {
            BoundMode::Beside => 0.05,
            BoundMode::Within => 0.095,
            BoundMode::Prove => 1.0,
        }
    }

    /// Its work for that of the algorithms.
    fn due(&self, searched_work: u64) -> u64 {
        match self.mode {
            BoundMode::Prove => LEAST_WORK.saturating_add(searched_work),
            _ => (LEAST_WORK + searched_work / 10).min(MOST_WORK),
        }
    }

    /// Whether it has done less than its due, and has time left for the rest.
    pub fn is_behind(&self, budget: &Budget, searched_work: u64) -> bool {
        let share = self.time_ratio() / (1.0 + self.time_ratio());
        budget.seconds.is_none_or(|all| self.seconds < all * share)
            && !self.saved.is_final
            && self.saved.work < self.due(searched_work)
    }

    /// Works towards its due for a moment, and makes at least one step if it is behind. `timer`
    /// gives the seconds since the call.
    pub fn catch_up(
        &mut self,
        problem: &Problem,
        best: &mut Archive,
        searched_work: u64,
        timer: &dyn Fn() -> f64,
    ) {
        let (first, due) = (self.work, self.due(searched_work));
        let goes_on = |work| work < due && (work == first || timer() < LONGEST_TURN);
        self.work_while(problem, best, goes_on);
        self.seconds += timer();
    }

    /// Works for its part of the seconds that the algorithms have just had.
    pub fn take_turn(
        &mut self,
        problem: &Problem,
        best: &mut Archive,
        budget: &Budget,
        (searched_seconds, searched_work): (f64, u64),
        timer: &dyn Fn() -> f64,
    ) {
        self.credit += searched_seconds * self.time_ratio();
        let most = if budget.is_counted() { self.due(searched_work) } else { u64::MAX };
        let allowed = self.credit.min(LONGEST_TURN);
        self.work_while(problem, best, |work| work < most && timer() < allowed);
        let seconds = timer();
        (self.seconds, self.credit) = (self.seconds + seconds, self.credit - seconds);
    }

    /// Only a proof sees and changes the `best` routes, so seeded routes are otherwise as without it.
    fn work_while(&mut self, problem: &Problem, best: &mut Archive, goes_on: impl Fn(u64) -> bool) {
        let is_proof = self.mode == BoundMode::Prove;
        while !self.saved.is_final && goes_on(self.work) {
            let step = self.bound.step(problem, Some(best.best()).filter(|_| is_proof));
            if let Some(solution) = step.solution.filter(|_| is_proof) {
                best.offer(problem, &solution);
            }
            self.work += step.work;
            let saved = &mut self.saved;
            saved.lower_bound =
                saved.lower_bound.into_iter().chain(step.lower_bound).reduce(f64::max);
            saved.work = saved.work.max(self.work);
            saved.is_final = step.is_last || (!is_proof && self.work >= MOST_WORK);
        }
    }
}
