//! Walks on a two-level list: large problems, and `--moves near`.

use rand::RngExt;
use serde_json::{Value, json};

use super::*;
use crate::problem::{Fleet, Salesman};

fn near(parameters: Parameters) -> Parameters {
    Parameters { moves: Moves::Near, ..parameters }
}

fn large_fleet(objective: Objective) -> Problem {
    let salesman = |depot| Salesman { max_stops: Some(120), ..Salesman::at(depot) };
    let fleet = Fleet::of([0, 1, 0].map(salesman).into());
    testing::fleet_problem(testing::points(300, 1000.0, 1), fleet, objective)
}

/// A step thins what it hands to the front, so only the front may depend on where steps end.
fn assert_resumes_exactly(name: &str, problem: &Problem, parameters: &Parameters, most: u64) {
    let random = &mut testing::generator(1);
    let [mut restored, mut twin] =
        [(); 2].map(|()| Search::new(spec(name), problem, parameters, 9));
    while restored.progress.generations < 6 {
        let most = random.random_range(1..=most);
        restored.step(most);
        twin.step(most);
        restored.algorithm = spec(name).restore(problem, parameters, &restored.saved()[0]).unwrap();
    }
    assert!(restored.saved() == twin.saved(), "{name}, {:?}", problem.goal);
    let unbroken = Search::new(spec(name), problem, parameters, 9).run(6);
    assert!(restored.saved()[0] == unbroken.saved()[0], "{name}, {:?}", problem.goal);
    assert!((restored.fitness() - unbroken.fitness()).abs() <= 1e-12 * unbroken.fitness());
}

#[test]
fn steps_and_restoring_do_not_change_a_walk() {
    let objectives = OBJECTIVES.into_iter().chain([Objective::Front]);
    for (objective, seed) in objectives.cycle().zip(0..15) {
        for name in ["sa", "hgsa", "gascsm"] {
            assert_resumes_exactly(
                name,
                &testing::tiny_fleet(14, objective, seed),
                &near(brief()),
                20,
            );
        }
    }
    assert_resumes_exactly("sa", &large_fleet(Objective::Longest), &brief(), 400);
    let plain = testing::problem(testing::points(1300, 1000.0, 3), 4, Objective::Total);
    assert_resumes_exactly("sa", &plain, &brief(), 4000);
}

#[test]
fn the_archive_has_the_best_of_the_walk_after_every_step() {
    let problem = testing::problem(testing::points(1300, 1000.0, 3), 4, Objective::Total);
    let mut search =
        Search::new(spec("sa"), &problem, &Parameters { t_start: Some(1.0), ..brief() }, 1);
    let first = search.fitness();
    for _ in 0..20 {
        search.step(300);
        let state: Value = serde_json::from_str(&search.saved()[0]).unwrap();
        let total = |key: &str| {
            problem.measure(&serde_json::from_value(state["walk"][key].clone()).unwrap()).total
        };
        assert!(search.fitness() == total("best") && search.fitness() <= total("current") + 1e-6);
        assert_eq!(search.progress.archive.front().trade_offs()[0][0], search.fitness());
    }
    assert!(search.fitness() < 0.7 * first);
}

#[test]
fn a_saved_list_may_be_missing_but_not_wrong() {
    let problem = large_fleet(Objective::Total);
    let mut search = Search::new(spec("sa"), &problem, &brief(), 1);
    search.step(5);
    let sound: Value = serde_json::from_str(&search.saved()[0]).unwrap();
    let edited = |pointer: &str, edit: &Value| {
        let mut state = sound.clone();
        *state.pointer_mut(&format!("/walk/list{pointer}")).unwrap() = edit.clone();
        spec("sa").restore(&problem, &brief(), &state.to_string())
    };
    Search { algorithm: edited("", &Value::Null).unwrap(), ..search }.run(2);
    for place in ["order/0", "order/9", "segments/0/low", "segments/1/high", "segments/0/reversed"]
    {
        for edit in [json!(u32::MAX), json!(305), json!(true)] {
            assert!(edited(&format!("/current/{place}"), &edit).is_err(), "{place}: {edit}");
        }
    }
}

#[test]
fn near_moves_seldom_miss_the_optimum_of_a_tiny_fleet() {
    let misses = |&seed: &u64| {
        let problem = testing::tiny_fleet(7, OBJECTIVES[seed as usize % 4], seed);
        let search =
            Search::new(spec("hgsa"), &problem, &near(Parameters::default()), seed).run(10);
        !testing::is_as_good(search.progress.archive.fitness(&problem), testing::optimum(&problem))
    };
    let missed: Vec<_> = (0..32).filter(misses).collect();
    assert!(missed.len() <= 3, "{missed:?}");
}

#[test]
fn near_moves_beat_uniform_ones_in_a_short_search() {
    for instance in [testing::points(200, 1000.0, 2), testing::asymmetric(200, 2)] {
        let problem = testing::problem(instance, 3, Objective::Longest);
        for spec in &REGISTRY[..6] {
            let fitness = |parameters| Search::new(spec, &problem, &parameters, 1).run(5).fitness();
            assert!(fitness(near(brief())) < 0.7 * fitness(brief()), "{}", spec.name);
        }
    }
}

#[test]
fn near_moves_take_the_smallest_and_the_flattest_problems() {
    for (cities, side) in [(2, 10.0), (3, 10.0), (4, 10.0), (9, 0.0)] {
        for (salesmen, objective) in [1, cities - 1].into_iter().cycle().zip(OBJECTIVES) {
            let problem = testing::problem(testing::points(cities, side, 1), salesmen, objective);
            for spec in &REGISTRY[..6] {
                Search::new(spec, &problem, &near(brief()), 1).run(5);
            }
        }
    }
}
