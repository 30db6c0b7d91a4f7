//! Every bound, at every step, against exhaustive search.

use rand::RngExt;

use super::{Bound, HeldKarp};
use crate::problem::{
    City, Fleet, Geometry, Instance, Measured, Metric, Objective, Problem, Solution, testing,
};

const OBJECTIVES: [Objective; 3] = [Objective::Total, Objective::Longest, Objective::Balanced];

/// One of many awkward kinds of instance, by the seed.
fn awkward_instance(cities: usize, seed: u64) -> Instance {
    use Metric::*;
    let mut random = testing::generator(seed);
    let scale = [1.0, 1.0, 0.1, 1e-9, 1e-100, 1e15][random.random_range(0..6)];
    // Few values give ties and repeated points.
    let values = [2, 4, 10, 100][random.random_range(0..4)];
    let (kind, is_symmetric, flaw) =
        (random.random_range(0..4), random.random_bool(0.5), random.random_range(0..4));
    let metrics = [Exact, Exact, Rounded, Ceiling, Manhattan, Maximum, Att, Geo, GreatCircle];
    let metric = metrics[random.random_range(0..metrics.len())];
    let mut value = || f64::from(random.random_range(0..values));
    if kind < 2 {
        let scale = if matches!(metric, Geo | GreatCircle) { 0.7 } else { scale };
        let points = (0..cities).map(|_| [scale * value(), scale * value(), 0.0]).collect();
        let geometry = Geometry::Points { metric, points };
        return Instance { geometry, ..testing::points(cities, 1.0, seed) };
    }
    let weights: Vec<_> = (0..cities * cities).map(|_| scale * value()).collect();
    let forbidden = scale * 1e5 * cities as f64;
    let instance = testing::matrix(cities, seed, |from, to| {
        let pair =
            if is_symmetric { from.min(to) * cities + from.max(to) } else { from * cities + to };
        match (flaw, testing::generator(seed + pair as u64).random_bool(0.3)) {
            (0, true) => forbidden,
            (1, true) => 1e18,
            _ => weights[pair],
        }
    });
    Instance { forbidden: (flaw == 0).then_some(forbidden), ..instance }
}

/// The least total or longest route, by dynamic programming over subsets of the stops.
fn optimum_by_subsets(problem: &Problem) -> f64 {
    let stops: Vec<City> = problem.stops().to_vec();
    let (count, depot) = (stops.len(), problem.depot());
    let distance = |from, to| problem.instance.distance(from, to);
    let mut paths = vec![vec![f64::INFINITY; count]; 1 << count];
    let mut routes = vec![f64::INFINITY; 1 << count];
    for set in 1..1_usize << count {
        for last in (0..count).filter(|last| set >> last & 1 == 1) {
            let rest = set ^ 1 << last;
            let ways =
                (0..count).map(|other| paths[rest][other] + distance(stops[other], stops[last]));
            let direct = if rest == 0 { distance(depot, stops[last]) } else { f64::INFINITY };
            paths[set][last] = ways.fold(direct, f64::min);
            routes[set] = routes[set].min(paths[set][last] + distance(stops[last], depot));
        }
    }
    let mut least = routes.clone();
    for _ in 1..problem.salesmen {
        let with_one_more = |set: usize| {
            let parts =
                std::iter::successors(Some(set), |&part| (part > 0).then(|| (part - 1) & set));
            let join = |part: usize| match problem.goal.objective {
                Objective::Longest => routes[part].max(least[set ^ part]),
                _ => routes[part] + least[set ^ part],
            };
            parts.map(join).fold(f64::INFINITY, f64::min)
        };
        least = (0..1 << count).map(with_one_more).collect();
    }
    least[(1 << count) - 1]
}

/// Checks every step, and returns the last bound and the best fitness that is known by then.
fn check(problem: &Problem, optimum: f64, incumbent: Option<Solution>, steps: usize) -> [f64; 2] {
    let fitness = |measured: &Measured| problem.goal.fitness(&measured.lengths).value;
    let incumbent = incumbent.map(|solution| problem.accept(solution).unwrap());
    let mut search = HeldKarp::new(problem, incumbent.is_some());
    let feasible = incumbent.as_ref().filter(|incumbent| incumbent.lengths.is_feasible());
    let (mut bound, mut best) = (0.0, feasible.map_or(f64::INFINITY, fitness));
    for _ in 0..steps {
        let step = search.step(problem, incumbent.as_ref());
        let raised = step.lower_bound.unwrap_or(0.0);
        assert!(raised >= bound && raised >= problem.lower_bound().unwrap_or(0.0));
        assert!(Problem::meets_bound(raised, optimum), "{raised} > {optimum} in {problem:?}");
        bound = raised;
        if let Some(solution) = step.solution {
            let found = problem.accept(solution).unwrap();
            assert!(found.lengths.is_feasible());
            best = best.min(fitness(&found));
        }
        if step.is_last {
            break;
        }
    }
    [bound, best]
}

fn awkward_problem(cities: usize, seed: u64, objectives: &[Objective]) -> Problem {
    let mut random = testing::generator(!seed);
    let objective = objectives[random.random_range(0..objectives.len())];
    let salesmen = random.random_range(1..cities);
    let mut problem = testing::problem(awkward_instance(cities, seed), salesmen, objective);
    problem.goal.weight = [0.0, 0.5, 0.5, 3.0, 1e6][random.random_range(0..5)];
    problem
}

fn prove_tiny_problems(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let problem = awkward_problem(2 + seed as usize % 6, seed, &OBJECTIVES);
        let optimum = testing::optimum(&problem);
        let poor = testing::any_solution(&problem, &mut testing::generator(seed));
        for incumbent in [None, Some(poor)] {
            let [bound, best] = check(&problem, optimum.value, incumbent, usize::MAX);
            let is_proven = optimum.violation > 0.0 || Problem::meets_bound(best, bound);
            assert!(is_proven, "{best} is not proven in {problem:?}");
        }
    }
}

fn bound_small_problems(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let problem = awkward_problem(8 + seed as usize % 6, seed, &OBJECTIVES[..2]);
        let poor = testing::any_solution(&problem, &mut testing::generator(seed));
        let incumbent = Some(poor).filter(|_| seed % 5 < 2);
        check(&problem, optimum_by_subsets(&problem), incumbent, 30);
    }
}

/// Returns the share of the feasible fleets whose bound is the optimum.
fn bound_tiny_fleets(seeds: std::ops::Range<u64>) -> f64 {
    let (mut feasible, mut met) = (0.0, 0.0);
    for seed in seeds {
        let (cities, objective) = (6 + seed as usize % 2, OBJECTIVES[seed as usize / 2 % 3]);
        let mut problem = testing::tiny_fleet(cities, objective, seed);
        if seed % 5 < 2 {
            let (instance, fleet) = (awkward_instance(cities, seed), Fleet::clone(&problem.fleet));
            problem = testing::fleet_problem(instance, fleet, objective);
        }
        problem.goal.weight = [0.0, 0.5, 0.5, 3.0, 1e6, 0.1, 1.0][seed as usize % 7];
        let optimum = testing::optimum(&problem);
        let poor = testing::any_solution(&problem, &mut testing::generator(seed));
        let [_, [bound, _]] =
            [Some(poor), None].map(|start| check(&problem, optimum.value, start, 3));
        if optimum.violation == 0.0 {
            feasible += 1.0;
            met += f64::from(Problem::meets_bound(optimum.value, bound));
        }
    }
    met / feasible
}

#[test]
fn no_bound_passes_the_optimum_of_a_fleet_and_many_meet_it() {
    let share = bound_tiny_fleets(0..1_000);
    assert!(share > 0.25, "{share}");
}

#[test]
fn tiny_problems_are_proven_and_no_bound_passes_the_optimum() {
    prove_tiny_problems(0..1_000);
}

#[test]
fn no_bound_passes_the_optimum_of_a_small_problem() {
    bound_small_problems(0..60);
}

#[test]
#[ignore = "takes a minute"]
fn no_bound_passes_the_optimum_of_many_more_problems() {
    prove_tiny_problems(1_000..15_000);
    bound_small_problems(60..2_000);
    bound_tiny_fleets(1_000..20_000);
}

#[test]
fn the_longest_route_is_bounded_above_both_simple_bounds() {
    let bound = |objective| {
        let problem = testing::problem(testing::points(80, 100.0, 1), 3, objective);
        let bound = check(&problem, f64::INFINITY, None, usize::MAX)[0];
        (bound, problem.lower_bound().unwrap_or(0.0))
    };
    let ((total, _), (longest, round_trip)) = (bound(Objective::Total), bound(Objective::Longest));
    assert!(longest > 1.01 * round_trip.max(total / 3.0), "{longest} {round_trip} {total}");
    assert!(bound(Objective::Balanced).0 > total);
}

#[test]
fn amplitude_has_no_bound() {
    let problem = testing::problem(testing::points(9, 1.0, 1), 2, Objective::Amplitude);
    let step = HeldKarp::new(&problem, true).step(&problem, None);
    assert!(step.is_last && step.lower_bound.is_none());
}
