//! Which goal a search pursues at each point of its budget.
//!
//! The objective `front` asks for every trade-off between total and amplitude. A search finds them
//! by pursuing one goal after another, each for a stage of the budget, while the archive keeps the
//! non-dominated solutions. Any other objective is a single stage.
//!
//! The paper's six and `rreax` each have their own table of stages. Seeded results depend on the
//! tables, so merging them would make published studies unrepeatable.

use crate::problem::Objective::{Amplitude, Balanced, Front, Longest, Total};
use crate::problem::{Goal, Objective, Problem};

/// The stages of `front` in order: an objective, the weight that `balanced` gives the amplitude,
/// and the share of the budget at which the stage ends. The last ends at 1.
pub struct GoalSchedule(&'static [(Objective, f64, f64)]);

/// The stage that a search is in.
pub struct Stage {
    pub goal: Goal,
    /// How much of the stage is over, from 0 up to 1. Always 0 unless the objective is `front`.
    pub progress: f64,
    /// The share of the budget at which the stage ends.
    pub end: f64,
}

impl GoalSchedule {
    /// For the paper's six: equal stages of rising weight. Most weights are at most 1, because a
    /// larger one rewards lengthening the shortest route by a useless detour.
    pub const PAPER: Self = Self(&[
        (Balanced, 0.0, 0.125),
        (Balanced, 0.2, 0.25),
        (Balanced, 0.4, 0.375),
        (Balanced, 0.6, 0.5),
        (Balanced, 0.8, 0.625),
        (Balanced, 1.0, 0.75),
        (Balanced, 2.0, 0.875),
        (Amplitude, Goal::DEFAULT_WEIGHT, 1.0),
    ]);

    /// For `rreax`: the shortest total and the most even useful routes, then the trade-offs
    /// between them, and last those that need detours.
    pub const RREAX: Self = Self(&[
        (Total, 0.0, 0.1),
        (Longest, 0.0, 0.4),
        (Balanced, 0.5, 0.55),
        (Balanced, 0.2, 0.63),
        (Balanced, 0.1, 0.71),
        (Balanced, 0.05, 0.79),
        (Balanced, 0.02, 0.86),
        (Balanced, 1.0, 0.91),
        (Balanced, 3.0, 0.95),
        (Amplitude, 0.0, 1.0),
    ]);

    /// The stage when `share` of the budget is spent.
    pub fn stage(&self, problem: &Problem, share: f64) -> Stage {
        if problem.goal.objective != Front {
            return Stage::only(problem.goal);
        }
        // A budget that is used up still belongs to the last stage.
        let share = share.clamp(0.0, 1.0 - 1e-9);
        let index = self.0.partition_point(|&(.., end)| end <= share);
        let start = self.0[..index].last().map_or(0.0, |&(.., end)| end);
        let (objective, weight, end) = self.0[index];
        Stage { goal: Goal { objective, weight }, progress: (share - start) / (end - start), end }
    }
}

impl Stage {
    /// A stage that lasts the whole budget.
    pub fn only(goal: Goal) -> Self {
        Self { goal, progress: 0.0, end: 1.0 }
    }

    /// The temperature level, out of `levels`, that annealing must have reached by now to finish
    /// cooling when the stage ends.
    pub fn level(&self, levels: u64) -> u64 {
        ((self.progress * levels as f64) as u64).min(levels - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::testing;

    #[test]
    fn a_share_of_the_budget_falls_in_its_stage() {
        let problem = |objective| testing::problem(testing::points(5, 100.0, 1), 2, objective);
        for (schedule, objective, share, expected) in [
            (GoalSchedule::PAPER, Front, 0.0, (Balanced, 0, 0.125)),
            (GoalSchedule::PAPER, Front, 0.3125, (Balanced, 5, 0.375)),
            (GoalSchedule::PAPER, Front, 1.0, (Amplitude, 9, 1.0)),
            (GoalSchedule::RREAX, Front, 0.1, (Longest, 0, 0.4)),
            (GoalSchedule::RREAX, Front, 1.5, (Amplitude, 9, 1.0)),
            (GoalSchedule::RREAX, Total, 0.7, (Total, 0, 1.0)),
        ] {
            let stage = schedule.stage(&problem(objective), share);
            assert_eq!((stage.goal.objective, stage.level(10), stage.end), expected, "{share}");
        }
    }
}
