//! The goals that a budget is spent on. Only `front` has more than one.

use crate::problem::{Goal, Objective, Problem};

/// Each with the share of the budget at which it ends: the front's two ends, then its middle.
const FRONT: [(Objective, f64, f64); 10] = [
    (Objective::Total, 0.0, 0.1),
    (Objective::Longest, 0.0, 0.4),
    (Objective::Balanced, 0.5, 0.55),
    (Objective::Balanced, 0.2, 0.63),
    (Objective::Balanced, 0.1, 0.71),
    (Objective::Balanced, 0.05, 0.79),
    (Objective::Balanced, 0.02, 0.86),
    (Objective::Balanced, 1.0, 0.91),
    (Objective::Balanced, 3.0, 0.95),
    (Objective::Amplitude, 0.0, 1.0),
];

/// The goal at a share of the budget, and the share at which it ends.
pub fn stage(problem: &Problem, share: f64) -> (Goal, f64) {
    if problem.goal.objective != Objective::Front {
        return (problem.goal, 1.0);
    }
    let passed = FRONT.partition_point(|&(.., end)| end <= share);
    let (objective, weight, end) = FRONT[passed.min(FRONT.len() - 1)];
    (Goal { objective, weight }, end)
}
