//! How axes and captions name what is measured, and its unit.

use crate::problem::{Goal, Measure, Objective, Problem};

/// Describes an axis that `Axis::of_gaps` made.
pub const GAP_SCALE: &str = "as the gap to the lowest, on a log scale";

/// A file does not say in what its coordinates or weights are, unless they are geographic.
pub fn unit(problem: &Problem) -> &'static str {
    match (problem.fleet.measure(), problem.instance.is_in_kilometres()) {
        (Measure::Duration, _) => "time",
        (Measure::Length, true) => "km",
        (Measure::Length, false) => "distance units",
    }
}

pub fn name(measure: Measure) -> &'static str {
    if measure == Measure::Duration { "duration" } else { "length" }
}

pub fn fitness(goal: Goal, measure: Measure) -> String {
    match goal.objective {
        Objective::Total => format!("total {}", name(measure)),
        Objective::Amplitude => "amplitude".into(),
        Objective::Longest => "longest route".into(),
        Objective::Balanced | Objective::Front => format!("total + {} × amplitude", goal.weight),
    }
}

pub fn fitness_with_unit(problem: &Problem) -> String {
    format!("{} ({})", fitness(problem.goal, problem.fleet.measure()), unit(problem))
}
