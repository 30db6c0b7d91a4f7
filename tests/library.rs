//! The library's public items, as a program that depends on the crate sees them.

mod common;

use std::ops::ControlFlow;
use std::time::Duration;

use common::Sandbox;
use mtsp::{Error, Instance, Objective, Problem, Salesman, Solver};

const CORNERS: [[f64; 2]; 5] = [[0.0, 0.0], [10.0, 0.0], [-10.0, 0.0], [0.0, 10.0], [0.0, -10.0]];

#[test]
fn a_seed_gives_the_commands_result() {
    for (name, salesmen) in [("gsa50", 3), ("swiss", 4)] {
        let line = format!("solve {name} -m {salesmen} --generations 4 --seed 7 --json");
        let printed: serde_json::Value =
            serde_json::from_str(&Sandbox::new().mtsp(&line).stdout).unwrap();
        let problem = Problem::new(Instance::read(name).unwrap(), salesmen, Objective::Longest);
        let problem = problem.unwrap();
        let solution = Solver::new().generations(4).seed(7).solve(&problem).unwrap();
        assert_eq!(printed["results"][0]["longest"], solution.longest());
        for (salesman, stops) in solution.routes().iter().enumerate() {
            let (start, end) = (problem.start(salesman), problem.end(salesman));
            let path = [&[start], &stops[..], end.as_slice()].concat();
            let numbered: Vec<_> = path.iter().map(|city| city + 1).collect();
            assert_eq!(printed["results"][0]["routes"][salesman], serde_json::json!(numbered));
        }
        assert_eq!(problem.check(solution.routes()).unwrap().total(), solution.total());
    }
}

#[test]
fn speeds_and_service_make_durations() {
    let minutes = [Duration::from_secs(60); 5];
    let instance = Instance::from_points(&CORNERS).unwrap().with_service(&minutes).unwrap();
    let fleet = vec![Salesman::new().speed(10.0).open(); 4];
    let problem = Problem::with_fleet(instance, &fleet, Objective::Total).unwrap();
    let solution = Solver::new().solve(&problem).unwrap();
    assert_eq!((solution.total(), solution.route_lengths()), (4.0 * 3660.0, &[10.0; 4][..]));
    assert!(solution.is_optimal());
}

#[test]
fn a_callback_sees_progress_and_cancels() {
    let problem = Problem::new(Instance::read("gsa100").unwrap(), 5, Objective::Total).unwrap();
    let mut seen = Vec::new();
    let solution = Solver::new().seconds(1e6).solve_with(&problem, |progress| {
        seen.extend(progress.fitness);
        if progress.generations > 1 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert!(seen.is_sorted_by(|earlier, later| earlier >= later));
    assert!(solution.unwrap().fitness() <= *seen.last().unwrap());
}

#[test]
fn each_kind_of_fault_has_its_error() {
    let with = |fleet: &[Salesman]| {
        Problem::with_fleet(Instance::from_points(&CORNERS)?, fleet, Objective::Total)
    };
    let capped = |length| with(&vec![Salesman::new().max_length(length); 3]).unwrap();
    assert!(matches!(Instance::read("nowhere.csv"), Err(Error::File(_))));
    let arguments = [
        Instance::from_points(&[]).err(),
        Instance::from_points(&[[0.0, 0.0], [f64::NAN, 0.0]]).err(),
        Instance::from_degrees(&[[0.0, 0.0], [91.0, 0.0]]).err(),
        Instance::from_matrix(&[vec![0.0, 1.0], vec![1.0]]).err(),
        Instance::from_matrix(&[[0.0, -1.0], [1.0, 0.0]]).err(),
        with(&[]).err(),
        with(&[Salesman::new().start(usize::MAX)]).err(),
        with(&[Salesman::new().max_duration(Duration::from_secs(9))]).err(),
        Problem::new(Instance::from_points(&CORNERS).unwrap(), 0, Objective::Total).err(),
        Problem::new(Instance::from_points(&CORNERS).unwrap(), 1, Objective::Balanced(-1.0)).err(),
        Solver::new().seconds(f64::NAN).solve(&capped(99.0)).err(),
    ];
    for error in arguments {
        assert!(matches!(error, Some(Error::Argument(_))), "{error:?}");
    }
    assert!(matches!(Solver::new().solve(&capped(19.0)), Err(Error::Impossible(_))));
    let repeated = capped(99.0).check(&[[1], [2], [2]]);
    assert!(matches!(repeated, Err(Error::InvalidRoutes(_))));
    // Someone has to visit two neighbouring corners: 20 + 10√2.
    let Err(Error::Infeasible(attempt)) = Solver::new().solve(&capped(33.0)) else { panic!() };
    assert!((attempt.longest() - 34.142_135_6).abs() < 1e-6 && attempt.violations().len() == 1);
}
