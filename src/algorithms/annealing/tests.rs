//! Move deltas against a full recomputation, the Metropolis rule and the schedule.

use rand::RngExt;

use super::fleet::FleetRoutes;
use super::list::ListRoutes;
use super::metropolis::Metropolis;
use super::neighbourhood::{Neighbourhood, Steering};
use super::plain::{PlainTour, PrefixSums, RunningTotal};
use super::*;
use crate::algorithms::random::Draws;
use crate::problem::testing::{self, OBJECTIVES, generator};
use crate::problem::{Fleet, Goal, Instance, Lengths, Objective, Salesman, Solution};

const PENALTY: f64 = 37.0;

/// The value whose change is Δ, as the manual defines it.
fn steered(problem: &Problem, solution: &Solution) -> f64 {
    let cost = |(salesman, stops)| {
        let legs = problem.leg_lengths(salesman, stops);
        let length: f64 = legs.filter(|&leg| Some(leg) != problem.instance.forbidden).sum();
        length * problem.terms(salesman).pace + problem.workload(salesman, stops).service
    };
    let lengths = Lengths::of(solution.routes().enumerate().map(cost));
    let mean_route = lengths.total / problem.salesmen as f64;
    let value =
        problem.goal.fitness(&lengths).value + PENALTY * problem.measure(solution).violation;
    match problem.goal.objective {
        Objective::Longest => value + mean_route / 2.0,
        Objective::Amplitude => value + mean_route / 10.0,
        _ => value,
    }
}

/// Takes every valid move of a random walk, and checks its Δ and the sums after it. Returns how
/// many distinct solutions it met.
fn check_deltas(
    problem: &Problem,
    mut current: impl Neighbourhood,
    is_exact: bool,
    moves: u32,
) -> usize {
    let (distances, random) = (&*problem.instance, &mut generator(1));
    let steering = Steering { problem, goal: problem.goal, penalty: PENALTY };
    let mut solution = testing::any_solution(problem, random);
    current.read(problem, &solution);
    let mut before = current.recompute(problem, distances);
    let mut met = std::collections::HashSet::from([problem.numbered(&solution)]);
    for _ in 0..moves {
        let change = current.propose(problem, random.random(), Draws::new(random));
        if !current.is_valid(problem, change) {
            continue;
        }
        let (from, threshold) = (steered(problem, &solution), random.random_range(0.0..50.0));
        let found = current.delta(change, f64::INFINITY, steering, distances);
        if found == f64::INFINITY {
            continue;
        }
        let bounded = current.delta(change, threshold, steering, distances);
        current.apply(problem, change, found, distances);
        current.write_to(&mut solution);
        let after = problem.accept(solution.clone()).unwrap().lengths;
        met.insert(problem.numbered(&solution));

        let noise = 1e-12 * before.total.max(after.total);
        let due = steered(problem, &solution) - from;
        assert!((found - due).abs() <= noise, "{found} for {due}: {solution:?} in {problem:?}");
        assert!(bounded == found || (bounded > threshold && found + noise > threshold));
        let kept = current.lengths();
        assert!((kept.total - after.total).abs() <= 1e-12 * after.total);
        assert!(kept.amplitude() <= after.amplitude() + 1e-12 * after.total);
        assert!((kept.violation - after.violation).abs() <= 1e-9);
        assert!(!is_exact || kept == after);
        before = after;
    }
    met.len()
}

#[test]
fn move_deltas_on_fleets_equal_a_full_recomputation() {
    for seed in 0..400 {
        let problem =
            testing::tiny_fleet(6 + seed as usize % 9, OBJECTIVES[seed as usize % 4], seed);
        // Twice the salesmen, so that some are neither among the longest nor the shortest.
        let spare = |one: &Salesman| Salesman { min_stops: 0, ..one.clone() };
        let mut fleet = Fleet::clone(&problem.fleet);
        fleet.salesmen.extend(problem.fleet.salesmen.iter().map(spare));
        let doubled = Problem::with_fleet(problem.instance.clone(), fleet.into(), problem.goal);
        for problem in [problem, doubled.unwrap()] {
            check_deltas(&problem, FleetRoutes::new(&problem), true, 100);
        }
    }
}

/// A list under uniform moves, and one under near moves unless those smooth the objective.
fn lists(problem: &Problem) -> impl Iterator<Item = ListRoutes> {
    let near = Parameters { moves: crate::algorithms::Moves::Near, ..Parameters::default() };
    let near = NeighbourLists::of(problem, &near);
    let near = (problem.goal.objective != Objective::Longest).then_some(near);
    [None].into_iter().chain(near).map(|neighbours| ListRoutes::new(problem, neighbours))
}

#[test]
fn move_deltas_on_a_list_equal_a_full_recomputation() {
    for seed in 0..200 {
        let (cities, objective) = (6 + seed as usize % 50, OBJECTIVES[seed as usize % 4]);
        let plain = |instance| testing::problem(instance, 1 + seed as usize % 5, objective);
        for problem in [
            testing::tiny_fleet(cities, objective, seed),
            plain(testing::points(cities, 100.0, seed)),
            plain(testing::asymmetric(cities, seed)),
        ] {
            for list in lists(&problem) {
                assert!(check_deltas(&problem, list, false, 200) > 1);
            }
        }
    }
}

#[test]
fn the_moves_reach_every_valid_solution() {
    let count = |problem: &Problem| {
        let mut count = 0;
        testing::every_solution(problem, |_| count += 1);
        count
    };
    for problem in (0..12).map(|seed| testing::tiny_fleet(6, Objective::Total, seed)) {
        let met = check_deltas(&problem, FleetRoutes::new(&problem), true, 60 * count(&problem));
        assert_eq!(met as u32, count(&problem));
        for list in lists(&problem) {
            let met = check_deltas(&problem, list, false, 200 * count(&problem));
            assert_eq!(met as u32, count(&problem));
        }
    }
}

#[test]
fn a_running_total_knows_its_forbidden_edges() {
    let instance = testing::with_forbidden_edges(&testing::points(12, 100.0, 1), 0.5);
    let (problem, random) = (testing::problem(instance, 2, Objective::Total), &mut generator(3));
    let mut tour = PlainTour::new(RunningTotal::new(&problem));
    for solution in (0..20).map(|_| testing::any_solution(&problem, random)) {
        tour.read(&problem, &solution);
        tour.recompute(&problem, &*problem.instance);
        assert_eq!(tour.lengths().violation, problem.forbidden_legs(&solution).len() as f64);
    }
}

#[test]
fn temperatures_and_penalties_are_in_the_measure() {
    let [slow, fast] = [36.0, 3600.0].map(|speed| {
        let fleet = Fleet::of(vec![Salesman { speed: Some(speed), ..Salesman::at(0) }; 3]);
        let problem =
            testing::fleet_problem(testing::points(50, 1000.0, 0), fleet, Objective::Total);
        Schedule::new(&problem, &Parameters::default(), None)
    });
    let penalty = |schedule: Schedule| schedule.penalty(9, Goal::new(Objective::Total));
    assert_eq!(slow.levels, fast.levels);
    for ratio in [slow.temperature(0) / fast.temperature(0), penalty(slow) / penalty(fast)] {
        assert!((ratio - 100.0).abs() < 1e-6, "{ratio}");
    }
}

#[test]
fn move_deltas_equal_a_full_recomputation() {
    for (cities, seed) in (2..16).chain([40]).zip(0..) {
        let (plane, one_way) =
            (testing::points(cities, 100.0, seed), testing::asymmetric(cities, seed));
        let gaps = [&plane, &one_way].map(|instance| testing::with_missing_edges(instance, 1e15));
        for instance in gaps.into_iter().chain([plane, one_way]) {
            let symmetric = instance.is_symmetric();
            for salesmen in [1, cities.div_ceil(3), cities / 2, cities - 1] {
                for objective in OBJECTIVES {
                    let problem = testing::problem(instance.clone(), salesmen, objective);
                    let sums = PrefixSums::new(&problem, symmetric);
                    check_deltas(&problem, PlainTour::new(sums), true, 300);
                    if symmetric && objective == Objective::Total {
                        check_deltas(
                            &problem,
                            PlainTour::new(RunningTotal::new(&problem)),
                            false,
                            300,
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn a_move_is_taken_with_the_metropolis_probability() {
    const TRIALS: usize = 200_000;
    let (metropolis, random) = (Metropolis::at(10.0), &mut generator(2));
    for delta in [-5.0, 0.0, 0.02, 3.0, 10.0, 40.0, 65.0, 1e15] {
        let taken = (0..TRIALS).filter(|_| metropolis.accepts(delta, random.random(), random));
        let (share, due) = (taken.count() as f64 / TRIALS as f64, f64::exp(-delta / 10.0).min(1.0));
        let deviation = (due * (1.0 - due) / TRIALS as f64).sqrt();
        assert!((share - due).abs() <= 4.0 * deviation, "{share} for {due} at {delta}");
    }
}

fn schedule(instance: Instance, t_start: Option<f64>, t_end: Option<f64>) -> Schedule {
    let parameters = Parameters { t_start, t_end, ..Parameters::default() };
    Schedule::new(&testing::problem(instance, 3, Objective::Total), &parameters, None)
}

#[test]
fn given_temperatures_are_kept() {
    let given = |start, end| schedule(testing::points(20, 1000.0, 1), start, end);
    let papers = given(Some(999.0), Some(0.99));
    assert_eq!((papers.levels, papers.temperature(0)), (135, 999.0));
    assert!((papers.temperature(134) - 1.034).abs() < 1e-3);
    assert_eq!(given(Some(100.0), Some(95.0)).levels, 2);
    assert_eq!(given(None, Some(1e9)).temperature(0), 1e9);
    assert!(given(Some(1e-3), None).levels > 100);
}

#[test]
fn estimated_temperatures_follow_the_scale_and_ignore_missing_edges() {
    let ends = |instance| {
        let schedule = schedule(instance, None, None);
        [schedule.temperature(0), schedule.temperature(schedule.levels - 1)]
    };
    let usual = ends(testing::points(100, 1000.0, 1));
    assert!((500.0..5000.0).contains(&usual[0]) && (0.5..2.0).contains(&usual[1]), "{usual:?}");
    let gaps = |huge| testing::with_missing_edges(&testing::points(100, 1000.0, 1), huge);
    let cases = [
        (testing::points(100, 1e-2, 1), 1e-5),
        (testing::points(100, 1e11, 1), 1e8),
        (gaps(2147483647.0), 1.0),
        (gaps(1e15), 1.0),
    ];
    for (instance, scale) in cases {
        for (temperature, usual) in ends(instance).into_iter().zip(usual) {
            assert!((0.7..1.4).contains(&(temperature / scale / usual)), "{temperature}");
        }
    }
}
