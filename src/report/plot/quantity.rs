//! How axes and captions name what is measured, and its unit.

use crate::problem::{Goal, Instance, Objective, Problem};

/// Describes an axis that `Axis::of_gaps` made.
pub const GAP_SCALE: &str = "as the gap to the lowest, on a log scale";

/// A file does not say in what its coordinates or weights are, unless they are geographic.
pub fn unit(instance: &Instance) -> &'static str {
    if instance.degrees(instance.depot).is_some() { "km" } else { "distance units" }
}

pub fn fitness(goal: Goal) -> String {
    match goal.objective {
        Objective::Total => "total length".into(),
        Objective::Amplitude => "amplitude".into(),
        Objective::Longest => "longest route".into(),
        Objective::Balanced | Objective::Front => format!("total + {} × amplitude", goal.weight),
    }
}

pub fn fitness_with_unit(problem: &Problem) -> String {
    format!("{} ({})", fitness(problem.goal), unit(&problem.instance))
}
