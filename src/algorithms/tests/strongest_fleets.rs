//! `rreax` on fleets: against exhaustive search, when it is restored, and on several threads.

use std::ops::Range;

use rand::RngExt;

use super::*;
use crate::problem::{Fitness, Fleet, Salesman};

const ROUNDING: f64 = 1e-9;

fn search(problem: &Problem, horizon: u64, seed: u64) -> Search<'_> {
    let search = Search::new(spec(AlgorithmSpec::STRONGEST), problem, &Parameters::default(), seed);
    Search { horizon, ..search }
}

/// Searches until the best solution `is_enough`, for at most so many generations.
fn reaches(problem: &Problem, generations: u64, is_enough: impl Fn(Fitness) -> bool) -> bool {
    let mut search = search(problem, generations, 1);
    (0..generations).any(|_| {
        search.step(u64::MAX);
        is_enough(search.progress.archive.fitness(problem))
    })
}

/// On the fleets of these sizes and seeds, but for exactly the `known_misses`.
fn assert_optimal_on_tiny_fleets(
    draws: &[(usize, Range<u64>)],
    known_misses: &[(u64, Objective, f64)],
) {
    let draws: Vec<_> = draws
        .iter()
        .flat_map(|(cities, seeds)| seeds.clone().map(|seed| (*cities, seed)))
        .collect();
    let (mut missed, mut infeasible) = (Vec::new(), 0);
    for &(cities, seed) in &draws {
        for objective in OBJECTIVES.into_iter().chain([Objective::Front]) {
            let problem = testing::tiny_fleet(cities, objective, seed);
            let optimum = testing::optimum(&problem);
            let is_optimal = |found: Fitness| {
                found.violation <= optimum.violation * (1.0 + ROUNDING)
                    && found.value <= optimum.value + ROUNDING * optimum.tie
            };
            if !reaches(&problem, 20_000, is_optimal) {
                missed.push((seed, objective, optimum.violation));
            }
            infeasible += usize::from(optimum.violation > 0.0);
        }
    }
    assert_eq!(missed, known_misses);
    assert!(infeasible >= draws.len() / 2, "only {infeasible} problems were infeasible");
}

#[test]
fn it_equals_exhaustive_search_on_tiny_fleets() {
    assert_optimal_on_tiny_fleets(&[(7, 0..80), (8, 2502..2503)], &[]);
}

#[test]
#[ignore = "takes minutes"]
fn it_equals_exhaustive_search_on_many_tiny_fleets() {
    // A fault of the solver: on these two it ends above the least amplitude.
    let known_misses = [(2145, Objective::Amplitude, 0.0), (2447, Objective::Amplitude, 0.0)];
    let draws = [(6, 1000..2000), (8, 2000..2600), (9, 3000..3100)];
    assert_optimal_on_tiny_fleets(&draws, &known_misses);
}

#[test]
fn a_route_may_end_exactly_at_its_limit() {
    // The depot is in the middle of a line. Each salesman can just reach one of its ends.
    let line = testing::matrix(41, 0, |from, to| 0.1 * from.abs_diff(to) as f64);
    let salesman = Salesman { end: None, max_length: Some(2.0), ..Salesman::at(20) };
    for objective in OBJECTIVES {
        let fleet = Fleet::of(vec![salesman.clone(); 2]);
        let problem = testing::fleet_problem(line.clone(), fleet, objective);
        assert!(reaches(&problem, 40, |found| found.violation == 0.0), "{objective:?}");
    }
}

#[test]
fn restoring_does_not_change_the_search_of_a_fleet() {
    let (spec, random) = (spec(AlgorithmSpec::STRONGEST), &mut testing::generator(1));
    for seed in 0..30 {
        let objective = OBJECTIVES.get(seed as usize % 5).copied().unwrap_or(Objective::Front);
        let problem = testing::tiny_fleet(14, objective, seed);
        let mut broken = search(&problem, 12, seed);
        while broken.progress.generations < 12 {
            broken.step(random.random_range(1..=2000));
            let [state, _] = broken.saved();
            broken.algorithm = spec.restore(&problem, &Parameters::default(), &state).unwrap();
        }
        assert!(broken.saved() == search(&problem, 12, seed).run(12).saved(), "{seed}");
    }
}

#[test]
fn threads_do_not_change_the_search_of_a_fleet() {
    let on_three_threads = |_, work: &(dyn Fn() + Sync)| {
        std::thread::scope(|scope| (0..3).for_each(|_| drop(scope.spawn(work))));
    };
    let salesman = |index: u32| Salesman {
        end: [None, Some(index), Some(0)][index as usize % 3],
        max_length: Some(1200.0),
        ..Salesman::at(index)
    };
    // A population, and one solution that is split into regions or, for one salesman, windows.
    for (cities, salesmen, generations) in [(30, 5, 30), (4200, 5, 3), (4200, 1, 3)] {
        let fleet = Fleet::of((0..salesmen).map(salesman).collect());
        let problem =
            testing::fleet_problem(testing::points(cities, 100.0, 1), fleet, Objective::Longest);
        let mut threaded = search(&problem, generations, 1);
        for generation in 0..generations {
            let budget = StepBudget {
                evaluations: u64::MAX,
                evaluations_left: u64::MAX,
                share: generation as f64 / generations as f64,
                parallel: &on_three_threads,
            };
            threaded.algorithm.step(&problem, &mut threaded.progress, &budget);
        }
        assert!(threaded.saved() == search(&problem, generations, 1).run(generations).saved());
    }
}
