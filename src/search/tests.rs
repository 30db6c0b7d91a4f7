//! The executor on a clock that the test controls.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use super::*;
use crate::algorithms::{AlgorithmSpec, Parameters, SearchInput};
use crate::problem::{Objective, Problem, testing};

/// Each reading takes `tick` seconds, and that of the number `jump_at` an hour.
struct TestClock {
    readings: AtomicU64,
    tick: f64,
    jump_at: u64,
}

impl TestClock {
    fn new(tick: f64, jump_at: u64) -> &'static Self {
        Box::leak(Box::new(Self { readings: AtomicU64::new(0), tick, jump_at }))
    }

    fn now(&self) -> f64 {
        let readings = self.readings.fetch_add(1, Ordering::Relaxed);
        readings as f64 * self.tick + if readings >= self.jump_at { 3600.0 } else { 0.0 }
    }
}

impl Clock for TestClock {
    fn start(&self) -> Box<dyn Fn() -> f64 + Sync + '_> {
        let began = self.now();
        Box::new(move || self.now() - began)
    }
}

const SLICE: Duration = Duration::from_millis(20);

fn plane(cities: usize, objective: Objective) -> Problem {
    testing::problem(testing::points(cities, 1000.0, 1), 3, objective)
}

fn start(
    problem: &Problem,
    names: &[&str],
    budget: Budget,
    mode: BoundMode,
    clock: &'static TestClock,
) -> Executor {
    let parameters = &Parameters { population: 10, level_moves: 2, ..Parameters::default() };
    let entries: Vec<_> = names.iter().map(|name| AlgorithmSpec::named(name).unwrap()).collect();
    Executor::start(&entries, &SearchInput { problem, parameters, given: None }, 1, budget, clock)
        .with_bound(mode, SavedBound::default())
}

/// Fails where the search would hang.
fn finish(mut executor: Executor) -> Executor {
    for _ in 0..10_000 {
        if executor.is_finished() {
            assert!(!executor.can_advance());
            return executor;
        }
        assert!(executor.can_advance());
        executor.advance(SLICE, 1);
    }
    panic!("it does not end: {:?}", executor.rows());
}

#[test]
fn a_search_ends_in_whatever_order_its_limits_are_met() {
    let (problem, timed) = (plane(31, Objective::Balanced), Budget::default().or_seconds(60.0));
    let budgets = [
        (Limit::Generations, Budget { generations: Some(3), ..timed }),
        (Limit::Evaluations, Budget { evaluations: Some(25), ..timed }),
        (Limit::Stall, Budget { stall: Some(1), ..timed }),
        (Limit::Target, Budget { target: Some(1e9), ..timed }),
    ];
    for mode in [BoundMode::Beside, BoundMode::Within, BoundMode::Prove] {
        for (limit, budget) in budgets {
            let ending = |clock| {
                let executor = finish(start(&problem, &["sa", "gascsm"], budget, mode, clock));
                executor.rows()[1].ended.unwrap()
            };
            let undisturbed = TestClock::new(0.005, u64::MAX);
            assert_eq!(ending(undisturbed), limit);
            // The time runs out at each reading in turn, until well into the bound's last work.
            let endings: Vec<_> = (1..undisturbed.readings.load(Ordering::Relaxed).min(60))
                .map(|jump_at| ending(TestClock::new(0.005, jump_at)))
                .collect();
            assert!(endings.iter().all(|ending| [limit, Limit::Time].contains(ending)));
            assert!(limit == Limit::Target || endings[0] == Limit::Time, "{endings:?}");
        }
    }
}

#[test]
fn a_distant_time_limit_gives_the_bound_no_more_work() {
    let bound = |seconds| {
        let budget = Budget { target: Some(1e9), seconds, ..Budget::default() };
        let (problem, clock) = (plane(1500, Objective::Total), TestClock::new(0.001, u64::MAX));
        let executor = finish(start(&problem, &["sa"], budget, BoundMode::Within, clock));
        executor.lower_bound().unwrap()
    };
    assert_eq!(bound(Some(3600.0)), bound(None));
}

#[test]
fn an_algorithm_that_was_paused_does_not_starve_the_others() {
    let problem = plane(30, Objective::Total);
    let counted = Budget { evaluations: Some(1 << 40), ..Budget::default() };
    for budget in [Budget::default().or_seconds(1e6), counted] {
        let clock = TestClock::new(0.001, u64::MAX);
        let mut executor = start(&problem, &["gascsm", "gatcsm"], budget, BoundMode::Beside, clock);
        let mut advance = |held, slices| {
            executor.runs[0].held = held;
            (0..slices).for_each(|_| executor.advance(SLICE, 1));
            executor.runs[1].seconds
        };
        let (paused, together) = (advance(true, 100), advance(false, 20));
        assert!(together - paused > 0.3 * paused * 20.0 / 100.0, "{paused} {together}");
    }
}

#[test]
fn a_proof_under_a_counted_budget_repeats_at_any_speed() {
    let (problem, budget) =
        (plane(45, Objective::Total), Budget { generations: Some(9000), ..Budget::default() });
    let result = |tick| {
        let clock = TestClock::new(tick, u64::MAX);
        let executor = finish(start(&problem, &["sa", "gatcrsm"], budget, BoundMode::Prove, clock));
        assert_eq!(executor.rows()[0].ended, Some(Limit::Optimal));
        let result = |run: &AlgorithmRun<LogSampler>| (run.work(), run.archive().best().clone());
        Vec::from_iter(executor.runs.iter().map(result))
    };
    assert_eq!(result(1e-5), result(0.003));
}
