//! Instances on which most solutions use a forbidden edge.

use super::*;
use crate::problem::Goal;

#[test]
fn no_algorithm_settles_on_forbidden_edges_under_any_objective() {
    let goals = OBJECTIVES.into_iter().chain([Objective::Front]).map(Goal::new);
    let heavy = Goal { objective: Objective::Balanced, weight: 100.0 };
    let mut settled = Vec::new();
    for (goal, seed) in goals.chain([heavy]).zip(0..) {
        let instance = testing::with_forbidden_edges(&testing::points(30, 1000.0, seed), 0.4);
        let problem = Problem::new(instance.into(), 3, goal).unwrap();
        for spec in REGISTRY {
            let horizon = if ["hgsa", "rreax"].contains(&spec.name) { 16 } else { 120 };
            let search = Search::new(spec, &problem, &Parameters::default(), seed);
            let Progress { archive, average, .. } =
                Search { horizon, ..search }.run(horizon).progress;
            // The archive would hide a search that strays after a good start, as in a late stage
            // of `front`. A genetic population always has some children that stray.
            let strays =
                ["sa", "rreax"].contains(&spec.name) && Some(average) >= problem.instance.forbidden;
            let uses = !problem.forbidden_legs(&archive.best().solution).is_empty();
            if uses || strays {
                settled.push((spec.name, goal.description(), uses, strays));
            }
        }
    }
    assert_eq!(settled, []);
}
