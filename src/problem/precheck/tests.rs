use std::sync::Arc;

use super::*;
use crate::problem::{Fleet, Geometry, Instance, Metric, Objective, Salesman, testing};

const HOUR: f64 = 3600.0;

/// Bern is 90 from the depot, and Thun and Biel are 10 and 20.
fn refusal(salesmen: Vec<Salesman>, change: impl FnOnce(&mut Fleet)) -> String {
    let points = [0.0, 90.0, 10.0, -20.0].map(|x| [x, 0.0, 0.0]).into();
    let instance = Instance {
        names: ["Depot", "Bern", "Thun", "Biel"].map(Into::into).into(),
        ..Instance::new("line", Geometry::Points { metric: Metric::Exact, points })
    };
    let mut fleet = Fleet::of(salesmen);
    change(&mut fleet);
    Precheck::run(&testing::fleet_problem(instance, fleet, Objective::Total)).unwrap_err()
}

fn van(speed: f64, hours: f64) -> Salesman {
    Salesman { speed: Some(speed), max_duration: Some(hours * HOUR), ..Salesman::at(0) }
}

#[test]
fn each_refusal_gives_its_figures() {
    let counted =
        |min_stops, most| Salesman { min_stops, max_stops: Some(most), ..Salesman::at(0) };
    let open = |most| Salesman { end: None, max_length: Some(most), ..Salesman::at(0) };
    let owned = |owners: [Option<u32>; 4]| move |fleet: &mut Fleet| fleet.owners = owners.into();
    let served = |hours: f64| move |fleet: &mut Fleet| fleet.service = vec![hours * HOUR; 4];
    let cases = [
        (
            refusal(vec![van(20.0, 8.0)], |_| ()),
            "Bern is 9 h away and back, and no shift is over 8 h",
        ),
        (
            refusal(vec![van(20.0, 8.999)], |_| ()),
            "9 h away and back, and no shift is over 8 h 59 min 56 s",
        ),
        (refusal(vec![van(20.0, 9.0)], served(0.5)), "9 h 30 min away and back with its service"),
        (
            refusal(vec![open(15.0)], |_| ()),
            "90 away, and no route may be over 15; 1 other stop is",
        ),
        (
            refusal(vec![van(90.0, 1.9), van(10.0, 8.0)], |_| ()),
            "salesman 1, who comes closest, it is 2 h",
        ),
        (
            refusal(vec![counted(1, 1); 2], |_| ()),
            "there are 3 stops, and 2 salesmen may visit only 2",
        ),
        (refusal(vec![counted(2, 3); 2], |_| ()), "must visit at least 4 stops, and there are 3"),
        (
            refusal(vec![open(200.0), open(9.0)], |_| ()),
            "salesman 2 can reach no stop: the nearest, Thun",
        ),
        (refusal(vec![open(99.0)], |_| ()), "at least 110, and 1 salesman may travel only 99"),
        (refusal(vec![van(900.0, 8.0)], served(3.0)), "service alone takes 9 h"),
        (refusal(vec![van(110.0, 6.5)], served(2.0)), "visiting every stop takes at least 7 h"),
        (
            refusal(vec![open(200.0), open(50.0)], owned([None, Some(1), None, None])),
            "Bern is reserved for salesman 2, but it is 90 away, and the route may be 50",
        ),
        (
            refusal(vec![counted(1, 1), counted(1, 3)], owned([None, Some(0), Some(0), None])),
            "2 stops are reserved for salesman 1, who may visit 1",
        ),
        (
            refusal(vec![Salesman::at(0); 2], owned([Some(0); 4])),
            "need 1 stop besides their own to have their least, and 0 of the 3 are not reserved",
        ),
        (
            refusal(vec![van(40.0, 4.5), van(90.0, 9.0)], |fleet| {
                served(2.0)(fleet);
                owned([None, None, Some(0), Some(0)])(fleet);
            }),
            "the 2 stops that are reserved for salesman 1 take at least 5 h, and the shift is 4 h 30",
        ),
    ];
    for (refusal, expected) in cases {
        assert!(refusal.contains(expected), "{refusal}");
    }
}

/// The same problem on few small coordinates, where rounding makes many detours shorter.
fn with_rounding(problem: &Problem, seed: u64) -> Problem {
    let Geometry::Points { points, .. } = testing::points(problem.cities(), 2.5, seed).geometry
    else {
        unreachable!()
    };
    let whole = |point: &[f64; 3]| if seed % 4 < 2 { point.map(f64::round) } else { *point };
    let metric = [Metric::Rounded, Metric::Manhattan, Metric::Maximum][seed as usize % 3];
    let geometry = Geometry::Points { metric, points: points.iter().map(whole).collect() };
    let mut fleet = Fleet::clone(&problem.fleet);
    for salesman in &mut fleet.salesmen {
        salesman.max_length = Some(1.0 + (seed % 5) as f64);
    }
    testing::fleet_problem(Instance::new("rounded", geometry), fleet, Objective::Total)
}

#[test]
fn no_feasible_problem_is_refused_and_most_others_are() {
    let (mut infeasible, mut refused) = (0, 0);
    for seed in 0..3000 {
        let drawn = testing::tiny_fleet(6, Objective::Total, seed);
        for problem in [with_rounding(&drawn, seed), drawn] {
            let (is_feasible, verdict) =
                (testing::optimum(&problem).violation == 0.0, Precheck::run(&problem));
            assert!(!is_feasible || verdict.is_ok(), "{seed}: {verdict:?}");
            infeasible += usize::from(!is_feasible);
            refused += usize::from(verdict.is_err());
        }
    }
    assert!(infeasible > 1000 && 2 * refused > infeasible, "{refused} of {infeasible}");
}

#[test]
fn limits_that_some_routes_meet_exactly_are_not_refused() {
    for seed in 0..3000 {
        let problem = testing::tiny_fleet(6, Objective::Total, seed);
        let routes = testing::any_solution(&problem, &mut testing::generator(seed));
        let mut fleet = Fleet { owners: vec![None; 6], ..Fleet::clone(&problem.fleet) };
        for (index, stops) in routes.routes().enumerate().filter(|(_, stops)| !stops.is_empty()) {
            let (salesman, workload) = (&mut fleet.salesmen[index], problem.workload(index, stops));
            (salesman.min_stops, salesman.max_stops) = (workload.stops, Some(workload.stops));
            salesman.max_length = Some(workload.length);
            salesman.max_duration =
                salesman.max_duration.map(|_| problem.terms(index).cost(&workload));
            stops.iter().for_each(|&stop| fleet.owners[stop as usize] = Some(index as u32));
        }
        let tight = problem.with_other_fleet(Arc::new(fleet)).unwrap();
        if tight.measure(&routes).is_feasible() {
            assert_eq!(Precheck::run(&tight), Ok(()), "{seed}");
        }
    }
}

#[test]
fn rounding_on_too_many_points_for_shortest_paths_is_allowed_for() {
    // Each step along the diagonal is rounded to 1, and the direct way to the last is 28,283.
    let points = (0..20_000).map(|step| [f64::from(step), f64::from(step), 0.0]).collect();
    let instance = Instance::new("diagonal", Geometry::Points { metric: Metric::Rounded, points });
    for (most, is_feasible) in [(19_999.0, true), (19_000.0, false)] {
        let fleet =
            Fleet::of(vec![Salesman { end: None, max_length: Some(most), ..Salesman::at(0) }]);
        let problem = testing::fleet_problem(instance.clone(), fleet, Objective::Total);
        assert_eq!(Precheck::run(&problem).is_ok(), is_feasible);
    }
}
