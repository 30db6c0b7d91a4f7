//! Move deltas against a full recomputation, the Metropolis rule and the schedule.

use rand::RngExt;

use super::giant_tour::GiantTour;
use super::metropolis::Metropolis;
use super::move_delta::{MoveDelta, RunningTotal};
use super::prefix_sums::PrefixSums;
use super::*;
use crate::algorithms::random::Draws;
use crate::problem::testing::{self, OBJECTIVES, generator};
use crate::problem::{Instance, Lengths, Objective};

/// Δ as the manual defines it.
fn delta(problem: &Problem, from: &Lengths, to: &Lengths) -> f64 {
    let rise = problem.goal.fitness(to).value - problem.goal.fitness(from).value;
    let mean_route = (to.total - from.total) / problem.salesmen as f64;
    match problem.goal.objective {
        Objective::Longest => rise + mean_route / 2.0,
        Objective::Amplitude => rise + mean_route / 10.0,
        _ => rise,
    }
}

/// Takes every allowed move of a random walk, and checks its Δ and the sums after it.
fn check_deltas(problem: &Problem, mut evaluator: impl MoveDelta, is_exact: bool) {
    let (distances, random) = (&*problem.instance, &mut generator(1));
    let mut tour = GiantTour::default();
    tour.read(&testing::any_solution(problem, random), problem.depot());
    let mut before = evaluator.recompute(&tour, distances);
    for _ in 0..300 {
        let change = tour.propose(random.random(), Draws::new(random));
        let mut moved = GiantTour { cities: tour.cities.clone() };
        moved.apply(change);
        let accepted = problem.accept(moved.to_solution());
        assert_eq!(tour.is_feasible(change), accepted.is_ok(), "{change:?} on {:?}", tour.cities);
        let Ok(after) = accepted.map(|measured| measured.lengths) else { continue };

        let noise = 1e-12 * before.total.max(after.total);
        let found = evaluator.delta(&tour, change, f64::INFINITY, problem.goal, distances);
        let due = delta(problem, &before, &after);
        assert!((found - due).abs() <= noise, "{found} for {due}: {change:?}, {:?}", tour.cities);
        let threshold = random.random_range(0.0..50.0);
        let bounded = evaluator.delta(&tour, change, threshold, problem.goal, distances);
        assert!(bounded == found || (bounded > threshold && found + noise > threshold));

        (tour, before) = (moved, after);
        evaluator.update(&tour, change, found, distances);
        let kept = evaluator.lengths();
        assert!((kept.total - after.total).abs() <= 1e-12 * after.total);
        assert!(kept.amplitude() <= after.amplitude() + 1e-12 * after.total);
        assert!(!is_exact || kept == after);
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
                    check_deltas(&problem, PrefixSums::new(&problem, symmetric), true);
                    if symmetric && objective == Objective::Total {
                        check_deltas(&problem, RunningTotal::new(salesmen), false);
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
    Schedule::new(&testing::problem(instance, 3, Objective::Total), &parameters)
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
