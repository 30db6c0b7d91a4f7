//! The search and its count against a plain enumeration.

use super::*;
use crate::problem::{Fleet, Objective, Salesman, testing};

#[test]
fn solutions_are_counted_by_the_lah_numbers() {
    for (cities, salesmen, count) in
        [(2, 1, 1.0), (5, 2, 36.0), (7, 3, 1200.0), (11, 3, 21_772_800.0)]
    {
        let problem = testing::problem(testing::points(cities, 1.0, 0), salesmen, Objective::Total);
        assert!((solution_count(&problem) / count - 1.0).abs() < 1e-12);
    }
}

#[test]
fn it_equals_a_plain_enumeration() {
    for seed in 0..240 {
        let cities = 2 + seed as usize % 6;
        let instance = match seed / 6 % 4 {
            0 => testing::points(cities, 100.0, seed),
            1 => testing::asymmetric(cities, seed),
            2 => testing::matrix(cities, seed, |from, to| ((from / 2) ^ (to / 2)) as f64),
            _ => crate::problem::Instance {
                forbidden: Some(1e6),
                ..testing::with_missing_edges(&testing::asymmetric(cities, seed), 1e6)
            },
        };
        let salesmen = 1 + (seed as usize / 24) % (cities - 1);
        for objective in testing::OBJECTIVES {
            let problem = testing::problem(instance.clone(), salesmen, objective);
            let (archive, optimum) = (solve(&problem), testing::optimum(&problem));
            let found = archive.clone().revalidated(&problem).unwrap().fitness(&problem);
            assert!(found.value <= optimum.value + 1e-12 * optimum.tie, "{seed} {objective:?}");
            testing::every_solution(&problem, |solution| {
                assert!(archive.front().covers(&problem.measure(solution)), "{seed}");
            });
        }
    }
}

/// A tiny fleet, in which for every other seed the last salesman is a copy of the first.
fn fleet_with_twins(objective: Objective, seed: u64) -> Problem {
    let problem = testing::tiny_fleet(6, objective, seed);
    let mut fleet = Fleet::clone(&problem.fleet);
    if seed % 2 == 1 {
        fleet.salesmen[problem.salesmen - 1] = fleet.salesmen[0].clone();
    }
    Problem::with_fleet(problem.instance.clone(), fleet.into(), problem.goal).unwrap_or(problem)
}

#[test]
fn it_equals_a_plain_enumeration_on_fleets() {
    let mut infeasible = 0;
    for seed in 0..2000 {
        let problem = fleet_with_twins(testing::OBJECTIVES[seed as usize / 2 % 4], seed);
        let (archive, optimum) = (solve(&problem), testing::optimum(&problem));
        let found = archive.clone().revalidated(&problem).unwrap().fitness(&problem);
        assert!(testing::is_as_good(found, optimum), "{seed}: {found:?} for {optimum:?}");
        testing::every_solution(&problem, |solution| {
            assert!(archive.front().covers(&problem.measure(solution)), "{seed}");
        });
        infeasible += usize::from(found.violation > 0.0);
    }
    assert!((200..1800).contains(&infeasible), "{infeasible}");
}

#[test]
fn solutions_that_differ_only_by_a_swap_of_twins_count_once() {
    for seed in 0..200 {
        let problem = fleet_with_twins(Objective::Total, seed);
        let kind = |one| (0..one).find(|&other| are_interchangeable(&problem.fleet, one, other));
        let mut distinct = std::collections::HashSet::new();
        testing::every_solution(&problem, |solution| {
            let routes = solution.routes().enumerate();
            let mut routes: Vec<_> =
                routes.map(|(one, stops)| (kind(one).unwrap_or(one), stops.to_vec())).collect();
            routes.sort();
            distinct.insert(routes);
        });
        assert_eq!(solution_count(&problem).round(), distinct.len() as f64, "{seed}");
    }
}

#[test]
fn most_of_a_large_fleet_can_stay_at_home() {
    let fleet = Fleet::of(vec![Salesman { min_stops: 0, ..Salesman::at(0) }; 40]);
    let star = testing::matrix(4, 0, |from, to| if from * to == 0 { 1.0 } else { 9.0 });
    let problem = testing::fleet_problem(star, fleet, Objective::Total);
    assert_eq!(solution_count(&problem).round(), 13.0);
    assert_eq!(solve(&problem).fitness(&problem).value, 6.0);
}
