//! Divides the budget into restarts.
//!
//! The scheduler sees only the share of the budget that is spent. So the scheduler compares the
//! work done with the share that it took, and from that estimates how much work is left.
//!
//! A restart finds its best solutions near its end, and a search may be interrupted at any moment. So
//! short *preludes* of growing length come before the first full restart, as long as they take
//! little of the budget.

use serde::{Deserialize, Serialize};

use super::restart::Restart;
use super::strategy::Strategy;
use super::tuning::limits;
use super::weights::Weights;
use crate::algorithms::ablation::is_off;
use crate::algorithms::goal_schedule::{GoalSchedule, Stage};
use crate::algorithms::problem_data::{Forms, Node, ProblemData};
use crate::problem::{Archive, Goal, Measured, Objective, Problem};

/// Stands in for a share of 0 in a divisor.
const MIN_SHARE: f64 = 1e-12;
/// The weight that the estimate of speed keeps from one generation to the next.
const SPEED_DECAY: f64 = 0.99;
/// The first restart's work per stop, and the factor by which each prelude has more.
const FIRST_WORK_PER_STOP: f64 = 2_000.0;
const PRELUDE_GROWTH: f64 = 4.0;
/// The most that a prelude takes of the work left.
const MAX_PRELUDE_SHARE: f64 = 0.03;
/// Slack below this share is low, on up to so many stops. Larger problems cannot afford many starts.
const LOW_SLACK: (f64, usize) = (0.2, 4_000);
/// A restart's factor on the smoothing is this × the slack.
const SMOOTHING_PER_SLACK: f64 = 1.4;

#[derive(Clone, Serialize, Deserialize)]
pub struct Scheduler {
    #[serde(rename = "epoch")]
    pub restart: Restart,
    /// This restart's goal: the problem's, or under `front` that of the present stage.
    pub goal: Goal,
    /// The first counts, but no further prelude.
    #[serde(rename = "epochs")]
    restarts_begun: u32,
    /// The preludes after the first restart.
    #[serde(default)]
    preludes_begun: u32,
    /// The length of the longest route, once that has met its lower bound.
    #[serde(rename = "cap")]
    length_cap: Option<f64>,
    /// The share of the budget when the last generation began, and that generation's work.
    #[serde(rename = "last")]
    last_generation: Option<(f64, u64)>,
    /// Exponentially decaying sums of the work done and of the share of the budget that it took.
    /// Their ratio estimates the work in the whole budget.
    speed: (f64, f64),
}

/// The work of the prelude after `number` others. The first also measures the speed.
fn prelude_work(data: &ProblemData, number: u32) -> f64 {
    FIRST_WORK_PER_STOP * data.stops as f64 * libm::pow(PRELUDE_GROWTH, number.into())
}

impl Scheduler {
    pub fn new(problem: &Problem, forms: &Forms) -> Self {
        let data = forms.get(true);
        let goal = GoalSchedule::RREAX.stage(problem, 0.0).goal;
        let strategy = Strategy::choose(Weights::of(goal, data, None), data, false);
        Self {
            restart: Restart::plan(forms, &strategy, prelude_work(data, 0), f64::INFINITY),
            goal,
            restarts_begun: 1,
            preludes_begun: 0,
            length_cap: None,
            last_generation: None,
            speed: (0.0, 0.0),
        }
    }

    /// Whether saved state is within the ranges that a search can reach.
    pub fn is_valid(&self, individuals: usize) -> bool {
        self.restart.is_valid(individuals)
            && self.goal.validate().is_ok()
            && self.last_generation.is_none_or(|(share, _)| (0.0..=1.0).contains(&share))
            && [self.speed.0, self.speed.1].iter().all(|sum| (0.0..1e30).contains(sum))
    }

    /// From 1, preludes included.
    pub fn restart_number(&self) -> u32 {
        self.restarts_begun.saturating_add(self.preludes_begun)
    }

    pub fn strategy(&self, data: &ProblemData) -> Strategy {
        let weights = Weights::of(self.goal, data, self.length_cap);
        Strategy::choose(weights, data, self.restart.is_for_low_slack)
    }

    /// The archive's best solution under this restart's goal.
    pub fn incumbent<'a>(&self, archive: &'a Archive) -> &'a Measured {
        let fitness = |measured: &Measured| self.goal.fitness(&measured.lengths);
        let better = |best, other| if fitness(other) < fitness(best) { other } else { best };
        archive.front().members().iter().fold(archive.best(), better)
    }

    pub fn record_work(&mut self, share: f64, work: u64) {
        self.last_generation = Some((share, work));
    }

    /// Adds the last generation to the restart's progress, now that `share` of the budget is spent.
    /// Begins a new restart, and returns true, if this one is over or its goal has changed.
    pub fn advance(
        &mut self,
        problem: &Problem,
        forms: &Forms,
        archive: &Archive,
        share: f64,
    ) -> bool {
        let Some((before, work)) = self.last_generation else { return false };
        let Stage { goal, end: deadline, .. } = GoalSchedule::RREAX.stage(problem, share);
        let restart = &mut self.restart;
        // With no limit on time or counts the share cycles, and each cycle begins a new restart. It
        // also falls when the user enlarges the budget, and then the restart goes on at its own pace.
        let has_cycled = share == 0.0 && before > 0.0;
        if share < before && !has_cycled {
            (restart.is_last, self.speed.1) = (false, self.speed.1 * share / before);
        } else if !has_cycled {
            self.speed = (
                self.speed.0 * SPEED_DECAY + work as f64,
                self.speed.1 * SPEED_DECAY + (share - before),
            );
            // A restart ends when its planned work is done or its stage ends, whichever is first.
            let by_share =
                (1.0 - restart.progress) * (share - before) / (deadline - before).max(MIN_SHARE);
            let by_work = if restart.is_last { 0.0 } else { work as f64 / restart.work };
            restart.progress += by_share.max(by_work);
        }
        let best = archive.best().lengths;
        let longest = best.longest;
        let is_met = |bound: &f64| best.is_feasible() && Problem::meets_bound(longest, *bound);
        let length_cap = problem.lower_bound().filter(is_met).map(|_| longest);
        let is_same_goal = (goal, length_cap) == (self.goal, self.length_cap);
        if restart.progress < 1.0 && !has_cycled && is_same_goal {
            return false;
        }
        (self.goal, self.length_cap) = (goal, length_cap);
        let work_left = (deadline - share) * self.speed.0 / self.speed.1.max(MIN_SHARE);
        self.begin_restart(forms, archive, work_left);
        true
    }

    fn begin_restart(&mut self, forms: &Forms, archive: &Archive, work_left: f64) {
        let (data, best) = (forms.get(true), archive.best().lengths);
        let (weights, slack) =
            (Weights::of(self.goal, data, self.length_cap), self.slack(data, archive));
        let longest_counts = self.goal.objective == Objective::Longest && !weights.is_total_only();
        // Every second restart searches in the usual way, in case that suits the instance better.
        let has_low_slack = longest_counts
            && data.is_plain()
            && slack < LOW_SLACK.0
            && data.stops <= LOW_SLACK.1
            && self.restarts_begun % 2 == 1
            && !is_off("low-slack");
        let strategy = Strategy::choose(weights, data, has_low_slack);
        // Small instances gain more from many restarts than from a long one.
        let full = strategy.work_per_squared_stop * (data.stops * (data.stops + 10)) as f64;
        let prelude = prelude_work(data, self.preludes_begun.saturating_add(1));
        let is_prelude =
            prelude < (MAX_PRELUDE_SHARE * work_left).min(full / 2.0) && !is_off("preludes");
        self.restart =
            Restart::plan(forms, &strategy, if is_prelude { prelude } else { full }, work_left);
        if !is_prelude && (longest_counts || !best.is_feasible() && data.has_limits) {
            self.restart.add_tightening(data, work_left);
        }
        let slack = if is_off("smoothing-by-slack") { 0.6 } else { slack };
        self.restart.smoothing_factor =
            (SMOOTHING_PER_SLACK * slack).max(strategy.min_smoothing_factors[1]);
        self.restart.is_for_low_slack = has_low_slack;
        self.restart.is_always_strict = data.has_limits
            && !is_off("strict-restarts")
            && self.restarts_begun.is_multiple_of(if best.is_feasible() {
                limits::STRICT_RESTART_INTERVAL
            } else {
                limits::STRICT_RESTART_INTERVAL_INFEASIBLE
            });
        let count = if is_prelude { &mut self.preludes_begun } else { &mut self.restarts_begun };
        *count = count.saturating_add(1);
    }

    /// Whether the incumbent is one of a new restart's starts. A lone new solution would not catch up
    /// with it, and what the preludes found should not be lost. Later restarts are independent.
    pub fn is_warm_start(&self) -> bool {
        self.restart.starts == 1 || self.preludes_begun > 0 && self.restarts_begun <= 2
    }

    /// The share of the longest route that exceeds the round trip to the farthest stop, and that a
    /// search could remove.
    fn slack(&self, data: &ProblemData, archive: &Archive) -> f64 {
        let routes = data.depots.representatives();
        let trip = |stop| {
            routes.iter().map(|&route| data.round_trip(route, stop)).fold(f64::INFINITY, f64::min)
        };
        let farthest = (0..data.stops as Node).map(trip).fold(0.0, f64::max);
        1.0 - farthest / data.in_length_units(self.incumbent(archive).lengths.longest)
    }
}
