//! The operators, against lengths that are measured afresh.

use super::generation::Generation;
use super::*;
use crate::problem::testing::{self, OBJECTIVES};
use crate::problem::{Instance, Objective};

/// Validates a member, and compares its running figures with those of a fresh copy.
fn assert_consistent(problem: &Problem, atlas: &Atlas, member: &Member) {
    let solution = member.routes.to_solution(atlas);
    assert_eq!(problem.accept(solution.clone()).unwrap().lengths, member.routes.measure());
    let figures =
        |link: &routes::Link| (link.previous, link.route, link.index, link.reach, link.leg);
    let fresh = Routes::of(atlas, &solution);
    assert!(fresh.links.iter().map(figures).eq(member.routes.links.iter().map(figures)));
}

fn exercise(
    instance: Instance,
    salesmen: usize,
    objective: Objective,
    count: usize,
    rounds: usize,
) {
    let problem = testing::problem(instance, salesmen, objective);
    let (atlas, random) = (&Atlas::new(&problem), &mut testing::generator(1));
    let any = |_| Member::new(Routes::of(atlas, &testing::any_solution(&problem, random)));
    let mut members: Vec<_> = (0..count).map(any).collect();
    let (goal, weights) = (problem.goal, Weights::of(problem.goal, salesmen, None));
    let bar = goal.fitness(&members[0].routes.measure());
    let climate =
        Climate { atlas, goal, weights, temperature: atlas.unit, softness: atlas.unit, bar };
    let mut generation = Generation { climate, parallel: &|_, work| work(), random };
    for round in 0..rounds {
        let harvest = match round % 3 {
            0 if count > 1 => generation.breed(&mut members, 3),
            _ => generation.anneal(&mut members, false),
        };
        members.iter().for_each(|member| assert_consistent(&problem, atlas, member));
        for found in harvest.found {
            let lengths = problem.accept(found.to_solution(atlas)).unwrap().lengths;
            assert!(goal.fitness(&lengths).value <= bar.value + 1e-9 * lengths.total);
        }
    }
}

#[test]
fn every_operator_leaves_valid_routes_with_true_lengths() {
    for (cities, salesmen) in [(3, 2), (6, 4), (12, 1), (25, 12), (40, 3)] {
        for objective in OBJECTIVES {
            exercise(testing::points(cities, 100.0, 5), salesmen, objective, 6, 7);
            exercise(testing::asymmetric(cities, 6), salesmen, objective, 6, 7);
        }
    }
}

#[test]
fn regions_paste_together_into_valid_routes() {
    exercise(testing::points(6_500, 100.0, 1), 7, Objective::Longest, 1, 3);
}
