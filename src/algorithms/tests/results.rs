//! What the searches find, and what they count.

use super::*;
use crate::problem::{Front, Instance};

fn assert_finds_optimum(instance: &Instance, salesmen: usize, objective: Objective) {
    let problem = testing::problem(instance.clone(), salesmen, objective);
    let optimum = testing::optimum(&problem);
    for (name, generations) in [("sa", 500), ("hgsa", 30), ("rreax", 100)] {
        let search = Search::new(spec(name), &problem, &Parameters::default(), 1).run(generations);
        let found = search.progress.archive.fitness(&problem);
        let noise = 1e-12 * optimum.tie;
        let is_optimal = found.value <= optimum.value + noise && found.tie <= optimum.tie + noise;
        assert!(is_optimal, "{name}, {objective:?}, m = {salesmen}: {found:?} for {optimum:?}");
    }
}

#[test]
fn the_optimum_of_each_objective_is_found() {
    for objective in OBJECTIVES {
        for salesmen in 1..=3 {
            assert_finds_optimum(&testing::points(8, 1000.0, 3), salesmen, objective);
            assert_finds_optimum(&testing::asymmetric(7, 4), salesmen, objective);
        }
    }
}

/// One run may converge early, so each has up to twenty seeds.
fn assert_genetic_algorithms_reach(problem: &Problem, optimum: f64) {
    for spec in &REGISTRY[..4] {
        let found =
            |seed| Search::new(spec, problem, &Parameters::default(), seed).run(60).fitness();
        let is_reached = (1..=20).any(|seed| found(seed) <= optimum + 1e-9);
        assert!(is_reached, "{}, {:?}, m = {}", spec.name, problem.goal, problem.salesmen);
    }
}

#[test]
fn the_genetic_algorithms_find_the_optimum_of_eight_cities() {
    for instance in [testing::points(8, 1000.0, 3), testing::asymmetric(8, 4)] {
        for (objective, salesmen) in OBJECTIVES.into_iter().zip([3, 2, 2, 3]) {
            let problem = testing::problem(instance.clone(), salesmen, objective);
            assert_genetic_algorithms_reach(&problem, testing::optimum(&problem).value);
        }
    }
}

/// Of 3 billion tours, far too many to come upon it by chance.
#[test]
fn the_genetic_algorithms_find_the_way_round_a_ring() {
    let apart = |from: usize, to: usize| from.abs_diff(to).min(14 - from.abs_diff(to)) as f64;
    let problem = testing::problem(testing::matrix(14, 0, apart), 1, Objective::Total);
    assert_genetic_algorithms_reach(&problem, 14.0);
}

#[test]
fn the_optimum_is_found_on_awkward_distances() {
    let (plane, one_way) = (testing::points(7, 10.0, 5), testing::asymmetric(7, 6));
    let instances = [
        testing::points(7, 1e-2, 1),
        testing::points(7, 1e11, 2),
        testing::matrix(7, 3, |from, to| (from / 3).abs_diff(to / 3) as f64),
        testing::with_missing_edges(&plane, 2147483647.0),
        testing::with_missing_edges(&plane, 1e15),
        testing::with_missing_edges(&one_way, 1e15),
    ];
    for instance in &instances {
        for objective in [Objective::Total, Objective::Longest] {
            assert_finds_optimum(instance, 2, objective);
        }
    }
}

#[test]
fn a_hot_walk_archives_the_whole_front() {
    let problem = testing::problem(testing::points(7, 1000.0, 7), 3, Objective::Total);
    let mut whole = Front::default();
    testing::every_solution(&problem, |solution| whole.offer(solution, problem.measure(solution)));
    let hot = Parameters { t_start: Some(1e6), t_end: Some(1e6), ..Parameters::default() };
    let search = Search::new(spec("sa"), &problem, &hot, 1).run(100);
    let found = search.progress.archive.front();
    assert!(whole.members().len() > 2);
    assert!(whole.members().iter().all(|member| found.covers(&member.lengths)));
}

#[test]
fn the_smallest_and_the_most_crowded_problems_work() {
    for (cities, salesmen) in [(2, 1), (3, 1), (3, 2), (4, 2), (9, 1), (9, 8)] {
        let instances = [testing::asymmetric(cities, 1), testing::points(cities, 0.0, 2)];
        for (instance, objective) in instances.iter().flat_map(|i| OBJECTIVES.map(|o| (i, o))) {
            let problem = testing::problem(instance.clone(), salesmen, objective);
            let optimum = (cities <= 4).then(|| testing::optimum(&problem).value);
            for spec in REGISTRY {
                let found = Search::new(spec, &problem, &brief(), 1).run(40).fitness();
                assert!(optimum.is_none_or(|optimum| found == optimum), "{}", spec.name);
            }
        }
    }
}

#[test]
fn generations_have_the_stated_number_of_evaluations() {
    let problem = testing::problem(testing::points(20, 1000.0, 1), 3, Objective::Total);
    let evaluations = |name, parameters: &Parameters| {
        Search::new(spec(name), &problem, parameters, 1).run(4).progress.evaluations
    };
    assert_eq!(evaluations("gascsm", &Parameters::default()), 4 * 495);
    assert_eq!(evaluations("sa", &Parameters::default()), 4 * 100 * 20);
    let one_level = Parameters { t_start: Some(5.0), t_end: Some(5.0), ..Parameters::default() };
    assert_eq!(evaluations("hgsa", &one_level), 4 * (495 + 3 * 10 * 20));
    let throttled = Parameters { throttle: 100.0, throttle_rest: 2, ..one_level };
    assert_eq!(evaluations("hgsa", &throttled), 4 * 495 + 2 * 3 * 10 * 20);
}

#[test]
fn a_walk_that_finds_no_new_low_ends_after_its_patience() {
    let flat = testing::problem(testing::points(20, 0.0, 1), 3, Objective::Total);
    let search = Search::new(spec("hgsa"), &flat, &Parameters::default(), 1).run(1);
    assert_eq!(search.progress.evaluations, 495 + 3 * (1 + 10) * 10 * 20);
}

#[test]
fn the_temperature_falls_each_generation_and_returns_to_the_top() {
    let problem = testing::problem(testing::points(9, 10.0, 1), 2, Objective::Total);
    let parameters = Parameters { t_start: Some(8.0), t_end: Some(2.0), cooling: 0.5, ..brief() };
    for name in ["sa", "hgsa"] {
        let mut search = Search::new(spec(name), &problem, &parameters, 1);
        for (generation, temperature) in (1..).zip([8.0, 4.0, 2.0, 8.0]) {
            search = search.run(generation);
            assert_eq!(search.progress.temperature, Some(temperature));
            assert!(search.progress.average >= search.fitness());
        }
    }
}

/// A change here changes the results of everyone's seeds.
#[test]
fn seeded_results_are_the_same_on_every_machine() {
    let instance = testing::matrix(70, 5, |from, to| (from * to * 7919 % 997) as f64 / 7.0);
    let results = [Objective::Total, Objective::Longest].map(|objective| {
        let problem = testing::problem(instance.clone(), 4, objective);
        let result = |spec| Search::new(spec, &problem, &Parameters::default(), 7).run(20);
        REGISTRY.iter().map(|spec| result(spec).progress.average as u64).collect::<Vec<_>>()
    });
    let pinned =
        [[3314, 3289, 3596, 3551, 4284, 1235, 791], [998, 1083, 1197, 1229, 1485, 887, 669]];
    assert_eq!(results, pinned);
}

#[test]
fn the_sweep_comes_close_to_the_exact_front_of_gsa10() {
    use crate::problem::{hypervolume, reference_point};
    let instance =
        crate::formats::read_instance(&"gsa10".into(), &Default::default()).unwrap().instance;
    let (problem, mut exact) = (testing::problem(instance, 3, Objective::Front), Front::default());
    problem.table();
    testing::every_solution(&problem, |solution| exact.offer(solution, problem.measure(solution)));
    let exact = exact.trade_offs();
    let reference = reference_point(exact.iter().copied());
    for spec in REGISTRY {
        let search =
            Search { horizon: 540, ..Search::new(spec, &problem, &Parameters::default(), 1) }
                .run(540);
        let found = search.progress.archive.front().trade_offs();
        assert_eq!(crate::problem::coverage(&exact, &found), 1.0);
        let share = hypervolume(&found, reference) / hypervolume(&exact, reference);
        let least = match spec.name {
            "sa" | "hgsa" => 0.999,
            "rreax" => 0.98,
            _ => 0.95,
        };
        assert!(share >= least, "{}: {share}", spec.name);
    }
}
