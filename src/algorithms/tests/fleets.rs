//! The paper's six on fleets, against exhaustive search.

use super::*;
use crate::problem::{Fleet, Salesman};

/// The seeds of the tiny fleets on which an algorithm misses the optimum in so many generations.
fn misses(name: &str, cities: usize, generations: u64, seeds: std::ops::Range<u64>) -> Vec<u64> {
    let objectives = [&OBJECTIVES[..], &[Objective::Front]].concat();
    let misses = |&seed: &u64| {
        let problem = testing::tiny_fleet(cities, objectives[seed as usize % 5], seed);
        let optimum = testing::optimum(&problem);
        let mut search = Search::new(spec(name), &problem, &Parameters::default(), seed);
        search.horizon = generations;
        !(1..=generations).any(|generation| {
            while search.progress.generations < generation {
                search.step(u64::MAX);
            }
            testing::is_as_good(search.progress.archive.fitness(&problem), optimum)
        })
    };
    seeds.filter(misses).collect()
}

#[test]
fn the_hybrid_equals_exhaustive_search() {
    assert_eq!(misses("hgsa", 8, 540, 0..150), [0; 0]);
}

#[test]
#[ignore = "takes a minute"]
fn the_hybrid_equals_exhaustive_search_on_many_more_fleets() {
    assert_eq!(misses("hgsa", 8, 540, 150..3000), [0; 0]);
    assert_eq!(misses("hgsa", 9, 540, 3000..3300), [0; 0]);
}

/// A population without walks may converge early.
#[test]
fn the_other_five_seldom_miss_it_on_the_smallest_fleets() {
    let missed = Vec::from_iter(REGISTRY[..5].iter().map(|spec| misses(spec.name, 6, 60, 0..100)));
    assert!(missed.iter().all(|seeds| seeds.len() <= 5), "{missed:?}");
}

/// The limit is 3% above the longest route that the search itself finds without one, and so far
/// below what the least total needs.
#[test]
fn a_walk_ends_feasible_under_a_tight_limit() {
    let problem = |max_length, objective| {
        let salesman = |depot| Salesman { max_length, ..Salesman::at(depot) };
        let fleet = Fleet::of([0, 1, 0, 1].map(salesman).into());
        testing::fleet_problem(testing::points(40, 1000.0, 1), fleet, objective)
    };
    let cooled = |problem: &Problem| {
        let levels = annealing::Schedule::new(problem, &Parameters::default(), None).levels;
        Search::new(spec("sa"), problem, &Parameters::default(), 1).run(levels).progress
    };
    let longest = cooled(&problem(None, Objective::Longest)).archive.best().lengths.longest;
    let Progress { archive, average, .. } =
        cooled(&problem(Some(1.03 * longest), Objective::Total));
    let best = archive.best().lengths;
    assert!(best.is_feasible(), "{best:?}");
    assert!((0.999..1.05).contains(&(average / best.total)), "{average} for {best:?}");
}
