//! Cutting a search into steps, saving it, and restoring it from sound and from edited text.

use rand::RngExt;
use serde_json::{Value, json};

use super::*;

/// Compares a search in the longest steps with one that is restored after each short step.
fn assert_resumes_exactly(problem: &Problem, parameters: &Parameters, generations: u64, most: u64) {
    let random = &mut testing::generator(1);
    for spec in REGISTRY {
        let mut search = Search::new(spec, problem, parameters, 9);
        while search.progress.generations < generations {
            // One generation of the strongest has thousands of evaluations.
            let scale = if spec.name == AlgorithmSpec::STRONGEST { 50 } else { 1 };
            search.step(random.random_range(1..=most * scale));
            let [state, progress] = search.saved();
            let progress: Progress = serde_json::from_str(&progress).unwrap();
            let archive = progress.archive.revalidated(problem).unwrap();
            search.progress = Progress { archive, ..progress };
            search.algorithm = spec.restore(problem, parameters, &state).unwrap();
        }
        let mut unbroken = Search::new(spec, problem, parameters, 9).run(generations);
        for Progress { diagnostics, .. } in [&mut search.progress, &mut unbroken.progress] {
            *diagnostics = diagnostics.rounded();
        }
        assert!(search.saved() == unbroken.saved(), "{}, {:?}", spec.name, problem.goal);
    }
}

#[test]
fn steps_and_restoring_do_not_change_the_search() {
    let plane = testing::points(14, 1000.0, 3);
    let gaps = testing::with_missing_edges(&plane, 1e15);
    let parcels = testing::with_parcels(&testing::points(8, 1000.0, 3), 3, 0.1);
    let sparse = testing::with_forbidden_edges(&testing::points(60, 1000.0, 3), 0.9);
    for instance in [plane, gaps, parcels, sparse, testing::asymmetric(11, 4)] {
        for objective in OBJECTIVES.into_iter().chain([Objective::Front]) {
            let problem = testing::problem(instance.clone(), 3, objective);
            assert_resumes_exactly(&problem, &brief(), 12, 20);
        }
    }
}

#[test]
fn nor_do_they_while_it_tightens() {
    let problem = testing::problem(testing::points(14, 1000.0, 3), 2, Objective::Longest);
    let spec = spec("rreax");
    let start = || Search { horizon: 200, ..Search::new(spec, &problem, &brief(), 1) };
    let (mut search, mut tightened) = (start(), 0);
    while search.progress.generations < 80 {
        search.step(u64::MAX);
        let [state, _] = search.saved();
        search.algorithm = spec.restore(&problem, &brief(), &state).unwrap();
        let mut state: Value = serde_json::from_str(&state).unwrap();
        if let Some(absent) = state.pointer_mut("/partial_solution/absent") {
            (*absent, tightened) = (json!([0, 0]), tightened + 1);
            let refusal = spec.restore(&problem, &brief(), &state.to_string()).err().unwrap();
            assert!(refusal.contains("partial solution"), "{refusal}");
        }
    }
    assert!(tightened > 5 && search.saved() == start().run(80).saved(), "{tightened}");
}

#[test]
fn nor_do_they_on_fleets() {
    let optional = Parameters {
        selection: Selection::Roulette,
        breaks: Breaks::Equal,
        throttle: 5.0,
        throttle_rest: 2,
        ..brief()
    };
    let objectives = OBJECTIVES.into_iter().chain([Objective::Front]);
    for (objective, seed) in objectives.cycle().zip(0..20) {
        let parameters = if seed % 2 == 0 { &brief() } else { &optional };
        assert_resumes_exactly(&testing::tiny_fleet(11, objective, seed), parameters, 12, 20);
    }
}

#[test]
fn nor_do_they_with_the_optional_operators() {
    let parameters = Parameters {
        selection: Selection::Roulette,
        mutation: Some(Mutation::Scramble),
        breaks: Breaks::Equal,
        elite: 0,
        throttle: 5.0,
        throttle_rest: 2,
        ..brief()
    };
    let problem = testing::problem(testing::points(14, 1000.0, 3), 4, Objective::Amplitude);
    assert_resumes_exactly(&problem, &parameters, 12, 3);
}

#[test]
fn every_width_of_gene_is_saved_and_needs_no_table() {
    let parameters = Parameters { population: 4, ..brief() };
    for cities in [256, 257, 2001, 65_537] {
        let problem = testing::problem(testing::points(cities, 1000.0, 3), 1, Objective::Total);
        for spec in ["gatcrsm", "sa", "hgsa"].map(spec) {
            let mut search = Search::new(spec, &problem, &parameters, 1);
            (0..4).for_each(|_| search.step(1));
            let [state, _] = search.saved();
            let restored = spec.restore(&problem, &parameters, &state).unwrap();
            assert!(restored.save().unwrap().get() == state);
        }
    }
}

#[test]
fn a_large_first_population_is_drawn_in_counted_steps_and_saved_as_its_seed() {
    let problem = testing::problem(testing::points(2100, 1000.0, 3), 3, Objective::Longest);
    let (spec, parameters) = (spec("gatcrsm"), Parameters::default());
    let mut search = Search::new(spec, &problem, &parameters, 1);
    // While it is drawn, while the next is bred from it, and once that has replaced it.
    for (until, most_bytes) in [(40, 7000), (510, 80_000), (1010, 2_100_000)] {
        while search.progress.evaluations < until {
            search.step(until - search.progress.evaluations);
        }
        let [state, _] = search.saved();
        assert!(state.len() < most_bytes, "{}", state.len());
        search.algorithm = spec.restore(&problem, &parameters, &state).unwrap();
    }
    let unbroken = Search::new(spec, &problem, &parameters, 1).run(2);
    assert_eq!(unbroken.progress.evaluations, 499 + 2 * 495);
    assert!(search.run(2).saved() == unbroken.saved());
}

/// The JSON pointer of every value inside `value`.
fn pointers(value: &Value, path: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(key, child)| (key.clone(), child)).collect(),
        Value::Array(items) => {
            (0..).zip(items).map(|(nth, item)| (nth.to_string(), item)).collect()
        }
        _ => Vec::new(),
    };
    let below = children.iter().flat_map(|(key, child)| pointers(child, &format!("{path}/{key}")));
    below.chain([path.to_string()]).collect()
}

/// A saved search that is part of the way through breeding or a walk.
fn half_way(spec: &AlgorithmSpec, problem: &Problem) -> Value {
    let mut search = Search::new(spec, problem, &brief(), 1);
    (0..5).for_each(|_| search.step(3));
    serde_json::from_str(&search.saved()[0]).unwrap()
}

#[test]
fn edited_state_is_refused_or_harmless() {
    let problem = testing::problem(testing::points(9, 1000.0, 0), 3, Objective::Total);
    let edits =
        json!([null, 0, 1, -1, 12, u32::MAX, u64::MAX, 1e308, -1e308, "", "AAAA", [], [0, 0]]);
    for spec in ["gatcrsm", "sa", "hgsa", "rreax"].map(spec) {
        let sound = half_way(spec, &problem);
        for pointer in pointers(&sound, "") {
            for edit in edits.as_array().unwrap() {
                let mut state = sound.clone();
                *state.pointer_mut(&pointer).unwrap() = edit.clone();
                if let Ok(algorithm) = spec.restore(&problem, &brief(), &state.to_string()) {
                    Search { algorithm, ..Search::new(spec, &problem, &brief(), 1) }.run(3);
                }
            }
        }
    }
}

#[test]
fn faults_in_saved_state_are_named() {
    let problem = testing::problem(testing::points(9, 1000.0, 0), 3, Objective::Total);
    let cases = [
        ("gascsm", "/random/s", json!([0, 0, 0, 0]), "all zeros"),
        ("gascsm", "/evolution/population", json!(""), "wrong size"),
        ("gascsm", "/evolution/next", json!("AQEBAQEBAQECAwM="), "city 2 is visited twice"),
        ("sa", "/walk/current/order/0", json!(9), "city 10 does not exist"),
        ("sa", "/walk/level", json!(1000), "past its last level"),
        ("rreax", "/members/0/0/order/0", json!(9), "city 10 does not exist"),
        ("hgsa", "/state/waiting/0", json!(12), "do not match"),
    ];
    for (name, pointer, edit, fault) in cases {
        let mut state = half_way(spec(name), &problem);
        *state.pointer_mut(pointer).unwrap() = edit;
        let error = spec(name).restore(&problem, &brief(), &state.to_string()).err().unwrap();
        assert!(error.contains(fault), "{error}");
    }
}
