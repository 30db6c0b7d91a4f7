//! The search for a lower bound beside the algorithms, and how much time it is given.
//!
//! It works between their slices, on one thread. Under a budget in generations or evaluations it
//! does an amount of work that follows from those counts, so that the bound is as repeatable as the
//! routes are.

use serde::{Deserialize, Serialize};

use super::{Budget, Stopwatch};
use crate::algorithms::{BoundSearch, exhaustive};
use crate::problem::{Fitness, Measured, Problem, Solution};

/// The longest that it works between two slices, in seconds.
const LONGEST_TURN: f64 = 0.1;
/// In a run it starts with this many seconds, or this share of the time limit if that is less.
const HEAD_START: (f64, f64) = (1.0, 0.04);
/// The work that it may do however few the evaluations, and the most that it does short of a
/// proof. About a tenth of a second, and a minute.
const LEAST_WORK: u64 = 20_000_000;
const MOST_WORK: u64 = 20_000_000_000;
/// Up to this many solutions, trying them all is the quickest bound.
const MAX_ENUMERATED: f64 = 3e6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum BoundMode {
    /// For a run: its time is not charged to the budget.
    Beside,
    /// For `solve`: it takes under a tenth of the budget.
    Within,
    /// For `solve --prove`: it takes half, and a proof ends the search.
    Prove,
}

impl BoundMode {
    /// Its seconds for each second of the algorithms.
    fn time_ratio(self) -> f64 {
        match self {
            Self::Beside => 0.05,
            Self::Within => 0.095,
            Self::Prove => 1.0,
        }
    }
}

/// What a checkpoint keeps. A resumed search starts again, and shows once it passes this bound.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub struct SavedBound {
    pub lower_bound: Option<f64>,
    work: u64,
    is_final: bool,
}

pub struct BoundRun {
    pub mode: BoundMode,
    pub saved: SavedBound,
    search: BoundSearch,
    /// The work of `search`.
    work: u64,
    seconds: f64,
    /// The seconds that it has earned and not used.
    credit: f64,
}

/// How far the algorithms have come.
pub struct SearchProgress {
    pub budget: Budget,
    /// Their work, in the bound's units.
    pub work: u64,
    /// Whether a limit other than time has ended them all.
    pub ended_by_count: bool,
}

impl BoundRun {
    pub fn new(problem: &Problem, budget: &Budget, mode: BoundMode, saved: SavedBound) -> Self {
        let head_start =
            budget.seconds.map_or(HEAD_START.0, |all| HEAD_START.0.min(all * HEAD_START.1));
        let credit = if mode == BoundMode::Beside { head_start } else { 0.0 };
        let search = BoundSearch::new(problem, mode == BoundMode::Prove);
        Self { mode, saved, search, work: 0, seconds: 0.0, credit }
    }

    /// Records the optimum, which was found in another way. An infeasible one leaves no bound.
    pub fn settle(&mut self, optimum: Fitness) {
        self.saved.lower_bound = (optimum.violation == 0.0).then_some(optimum.value);
        self.saved.is_final = true;
    }

    /// Whether it has to go on after the algorithms have ended, to reach the work that is its due.
    pub fn is_behind(&self, progress: &SearchProgress) -> bool {
        let ratio = self.mode.time_ratio();
        let has_time =
            progress.budget.seconds.is_none_or(|all| self.seconds < all * ratio / (1.0 + ratio));
        progress.ended_by_count
            && has_time
            && !self.saved.is_final
            && self.saved.work < self.work_limit(progress)
    }

    fn work_limit(&self, &SearchProgress { budget, work, .. }: &SearchProgress) -> u64 {
        let is_counted = budget.counted_share(0, 0).is_some() || budget.seconds.is_none();
        match (self.mode, is_counted) {
            (BoundMode::Prove, false) => u64::MAX,
            (BoundMode::Prove, true) => LEAST_WORK.saturating_add(work),
            (_, false) => MOST_WORK,
            (_, true) => (LEAST_WORK + work / 10).min(MOST_WORK),
        }
    }

    /// Works for its part of the `searched` seconds that the algorithms have just had, and returns
    /// how long it took. Only a proof looks at the `incumbent`, and only if that is feasible.
    pub fn tighten(
        &mut self,
        problem: &Problem,
        progress: &SearchProgress,
        searched: f64,
        incumbent: &Measured,
    ) -> f64 {
        self.credit += searched * self.mode.time_ratio();
        let allowed =
            if self.is_behind(progress) { LONGEST_TURN } else { self.credit.min(LONGEST_TURN) };
        let (stopwatch, limit) = (Stopwatch::start(), self.work_limit(progress));
        while !self.saved.is_final && self.work < limit && stopwatch.seconds() < allowed {
            self.step(problem, Some(incumbent).filter(|_| self.mode == BoundMode::Prove));
        }
        let seconds = stopwatch.seconds();
        (self.seconds, self.credit) = (self.seconds + seconds, self.credit - seconds);
        seconds
    }

    fn step(&mut self, problem: &Problem, incumbent: Option<&Measured>) {
        if self.mode == BoundMode::Beside && exhaustive::solution_count(problem) <= MAX_ENUMERATED {
            return self.settle(exhaustive::solve(problem).fitness(problem));
        }
        self.work += self.search.step(problem, incumbent);
        let bounds = [self.saved.lower_bound, self.search.lower_bound()];
        self.saved = SavedBound {
            lower_bound: bounds.into_iter().flatten().reduce(f64::max),
            work: self.saved.work.max(self.work),
            is_final: self.search.is_finished()
                || (self.mode != BoundMode::Prove && self.work >= MOST_WORK),
        };
    }

    /// A solution that a proof has met. Other modes give none, so seeded routes stay as they are.
    pub fn take_solution(&mut self) -> Option<Solution> {
        self.search.take_solution().filter(|_| self.mode == BoundMode::Prove)
    }
}
