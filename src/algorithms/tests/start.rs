//! A given solution must be where the search begins, not just an entry in its archive.

use super::*;
use crate::problem::{Archive, Solution};

/// 200 cities one unit apart round a ring, and the optimal tour.
fn ring() -> (Problem, Solution) {
    let apart = |from: usize, to: usize| from.abs_diff(to).min(200 - from.abs_diff(to)) as f64;
    let problem = testing::problem(testing::matrix(200, 0, apart), 1, Objective::Total);
    (problem, Solution::from_routes([Vec::from_iter(1..200)]))
}

#[test]
fn a_population_breeds_from_a_given_start() {
    let (problem, optimal) = ring();
    let input = SearchInput { problem: &problem, parameters: &brief(), given: Some(&optimal) };
    for spec in ["gascsm", "gascrsm", "gatcsm", "gatcrsm", "hgsa"].map(spec) {
        let (algorithm, mut progress) = spec.start(&input, 1);
        assert_eq!(progress.archive.fitness(&problem).value, 200.0, "{}", spec.name);
        // With the start out of the archive, only the search itself can come near it again.
        let any = testing::any_solution(&problem, &mut testing::generator(1));
        progress.archive = Archive::new(&problem, any);
        let mut search = Search { problem: &problem, algorithm, progress, horizon: 12 };
        (0..3000).for_each(|_| search.step(1));
        // A random tour is 10,000 long, and so few evaluations do not bring it under 2,000.
        assert!(search.fitness() < 500.0, "{}: {}", spec.name, search.fitness());
    }
}

#[test]
fn annealing_walks_from_a_given_start() {
    let (problem, optimal) = ring();
    let input = SearchInput { problem: &problem, parameters: &brief(), given: Some(&optimal) };
    let (algorithm, progress) = spec("sa").start(&input, 1);
    let search = Search { problem: &problem, algorithm, progress, horizon: 12 }.run(1);
    // The mean over the walk's first level; a random tour is 10,000 long.
    assert!(search.progress.average < 500.0, "{}", search.progress.average);
}

#[test]
fn annealing_begins_cool_from_a_given_start_unless_told_otherwise() {
    let (problem, optimal) = ring();
    let first = |t_start, given| {
        let parameters = &Parameters { t_start, ..Parameters::default() };
        let input = SearchInput { problem: &problem, parameters, given };
        spec("sa").start(&input, 1).1.temperature.unwrap()
    };
    assert!(first(None, Some(&optimal)) < first(None, None) / 50.0);
    assert_eq!(first(Some(77.0), Some(&optimal)), 77.0);
}

/// It would build a good solution by itself, so the start here is a bad one.
#[test]
fn the_strongest_has_a_given_start_as_its_first_member() {
    let (problem, _) = ring();
    let given = testing::any_solution(&problem, &mut testing::generator(1));
    let input = SearchInput { problem: &problem, parameters: &brief(), given: Some(&given) };
    let (algorithm, progress) = spec("rreax").start(&input, 1);
    let saved: serde_json::Value = serde_json::from_str(algorithm.save().unwrap().get()).unwrap();
    let member: Solution = serde_json::from_value(saved["members"][0][0].clone()).unwrap();
    assert_eq!(problem.measure(&member), problem.measure(&given));
    assert_eq!(progress.archive.best().lengths, problem.measure(&given));
}
