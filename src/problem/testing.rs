//! Seeded instances and exhaustive search, as independent truth for tests.

use std::sync::Arc;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::{
    City, Fitness, Fleet, Geometry, Goal, Instance, Metric, Objective, Problem, Salesman, Solution,
};

pub const OBJECTIVES: [Objective; 4] =
    [Objective::Total, Objective::Amplitude, Objective::Balanced, Objective::Longest];

pub fn generator(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// Uniform points in a square, with unrounded distances. The seed also picks the depot.
pub fn points(cities: usize, side: f64, seed: u64) -> Instance {
    let mut random = generator(seed);
    let mut point = |_| [side * random.random::<f64>(), side * random.random::<f64>(), 0.0];
    let points = (0..cities).map(&mut point).collect();
    with_depot(Geometry::Points { metric: Metric::Exact, points }, seed)
}

/// Each of the `points` but the depot so many times, scattered over a square whose side is `spread`.
/// The depot becomes the first city.
pub fn with_parcels(instance: &Instance, parcels: usize, spread: f64) -> Instance {
    let Geometry::Points { metric, points } = &instance.geometry else { panic!("no points") };
    let (mut addresses, mut random) = (points.clone(), generator(1));
    let depot = addresses.remove(instance.depot as usize);
    let mut near = |value: f64| value + spread * random.random::<f64>();
    let stops = addresses.repeat(parcels).into_iter().map(|[x, y, z]| [near(x), near(y), z]);
    let points = std::iter::once(depot).chain(stops).collect();
    with_depot(Geometry::Points { metric: *metric, points }, 0)
}

/// The matrix of `weight(from, to)`, with a zero diagonal. The seed picks the depot.
pub fn matrix(cities: usize, seed: u64, mut weight: impl FnMut(usize, usize) -> f64) -> Instance {
    let pairs = (0..cities).flat_map(|from| (0..cities).map(move |to| (from, to)));
    let weights = pairs.map(|(from, to)| if from == to { 0.0 } else { weight(from, to) }).collect();
    with_depot(Geometry::Matrix { cities, weights, display: None }, seed)
}

/// Independent whole weights from 1 to 100.
pub fn asymmetric(cities: usize, seed: u64) -> Instance {
    let mut random = generator(seed);
    matrix(cities, seed, |_, _| f64::from(random.random_range(1..=100)))
}

/// The same distances, but about one pair in eleven is `huge` both ways.
pub fn with_missing_edges(instance: &Instance, huge: f64) -> Instance {
    matrix(instance.cities(), instance.depot.into(), |from, to| match (from + to) % 11 {
        3 => huge,
        _ => instance.distance(from as City, to as City),
    })
}

/// The same distances, which must be under 1500, with a share of the pairs of stops forbidden.
pub fn with_forbidden_edges(instance: &Instance, share: f64) -> Instance {
    let (cities, depot) = (instance.cities(), instance.depot as usize);
    let forbidden = 30_000.0 * cities as f64;
    let weight = |from: usize, to: usize| {
        let pair = (from.min(to) * cities + from.max(to)) as u64;
        let is_cut = from != depot && to != depot && generator(pair).random_bool(share);
        if is_cut { forbidden } else { instance.distance(from as City, to as City) }
    };
    Instance { forbidden: Some(forbidden), ..matrix(cities, depot as u64, weight) }
}

fn with_depot(geometry: Geometry, seed: u64) -> Instance {
    let instance = Instance::new("test", geometry);
    Instance { depot: (seed % instance.cities() as u64) as City, ..instance }
}

pub fn problem(instance: Instance, salesmen: usize, objective: Objective) -> Problem {
    Problem::new(Arc::new(instance), salesmen, Goal::new(objective)).unwrap()
}

pub fn fleet_problem(instance: Instance, fleet: Fleet, objective: Objective) -> Problem {
    Problem::with_fleet(Arc::new(instance), Arc::new(fleet), Goal::new(objective)).unwrap()
}

/// One to three salesmen, with each feature of a fleet present or not as the seed has it. Some of
/// these problems have no feasible solution. `cities` must be at least 6.
pub fn tiny_fleet(cities: usize, objective: Objective, seed: u64) -> Problem {
    let mut random = generator(seed ^ 0xf1ee7);
    let [ends, idle, counted, capped, timed, shifts, served, owned] =
        [0.5, 0.4, 0.4, 0.3, 0.5, 0.5, 0.6, 0.25].map(|chance| random.random_bool(chance));
    let instance = match random.random_range(0..8) {
        0..4 => points(cities, 100.0, seed),
        4..7 => asymmetric(cities, seed),
        _ => with_forbidden_edges(&points(cities, 100.0, seed), 0.3),
    };
    let (depots, count) = (random.random_range(1..=3), random.random_range(1..=3));
    let (has_speed, share) = (timed && random.random_bool(0.7), cities as f64 / f64::from(count));
    let depot = |random: &mut Xoshiro256PlusPlus| 2 * random.random_range(0..depots);
    let salesman = |_| {
        let start = depot(&mut random);
        let end = [Some(start), Some(depot(&mut random)), None][random.random_range(0..3)];
        let least = if counted { random.random_range(1..=2) } else { 1 };
        let min_stops = if idle && random.random_bool(0.7) { 0 } else { least };
        Salesman {
            end: if ends { end } else { Some(start) },
            min_stops,
            max_stops: counted.then(|| min_stops + random.random_range(1..=share as u32)),
            max_length: capped.then(|| share * random.random_range(30.0..80.0)),
            speed: has_speed.then(|| random.random_range(40.0..90.0)),
            max_duration: (timed && shifts).then(|| share * random.random_range(2000.0..6000.0)),
            ..Salesman::at(start)
        }
    };
    let mut fleet = Fleet::of((0..count).map(salesman).collect());
    fleet.travel_time_unit = (timed && !has_speed).then_some(60.0);
    if timed && served {
        fleet.service = (0..cities).map(|_| 300.0 * f64::from(random.random_range(0..5))).collect();
    }
    if owned {
        let owner = |_| random.random_bool(0.3).then(|| random.random_range(0..count));
        fleet.owners = (0..cities).map(owner).collect();
    }
    fleet_problem(instance, fleet, objective)
}

/// The fewest stops that each route of a valid solution has.
fn least_counts(problem: &Problem) -> Vec<u32> {
    problem.fleet.salesmen.iter().map(|salesman| salesman.min_stops.min(1)).collect()
}

/// A random order with random breaks.
pub fn any_solution(problem: &Problem, random: &mut Xoshiro256PlusPlus) -> Solution {
    let mut order: Vec<City> = problem.stops().to_vec();
    order.shuffle(random);
    let mut counts = least_counts(problem);
    for _ in counts.iter().sum::<u32>() as usize..order.len() {
        counts[random.random_range(0..problem.salesmen)] += 1;
    }
    Solution { order, counts }
}

/// Visits every order of the stops with every split of it. Quick up to about nine cities.
pub fn every_solution(problem: &Problem, mut visit: impl FnMut(&Solution)) {
    let order: Vec<City> = problem.stops().to_vec();
    for counts in splits(order.len() as u32, &least_counts(problem)) {
        permute(&mut Solution { order: order.clone(), counts }, 0, &mut visit);
    }
}

/// The least fitness of any solution.
pub fn optimum(problem: &Problem) -> Fitness {
    let mut least = Fitness { violation: f64::INFINITY, value: f64::INFINITY, tie: f64::INFINITY };
    every_solution(problem, |solution| {
        let fitness = problem.goal.fitness(&problem.measure(solution));
        if fitness < least {
            least = fitness;
        }
    });
    least
}

/// Whether a fitness is the optimum, rounding aside. Violations that differ only by rounding rank
/// solutions by chance, so their values are not compared.
pub fn is_as_good(found: Fitness, optimum: Fitness) -> bool {
    match found.violation == optimum.violation {
        true => found.value <= optimum.value + 1e-12 * optimum.tie,
        false => found.violation <= optimum.violation * (1.0 + 1e-9),
    }
}

fn splits(stops: u32, least: &[u32]) -> Vec<Vec<u32>> {
    let Some((&fewest, others)) = least.split_last() else {
        return Vec::from_iter((stops == 0).then(Vec::new));
    };
    let ending_in = |last| {
        splits(stops - last, others).into_iter().map(move |rest| [rest, vec![last]].concat())
    };
    (fewest..=stops).flat_map(ending_in).collect()
}

fn permute(solution: &mut Solution, fixed: usize, visit: &mut impl FnMut(&Solution)) {
    if fixed == solution.order.len() {
        return visit(solution);
    }
    for place in fixed..solution.order.len() {
        solution.order.swap(fixed, place);
        permute(solution, fixed + 1, visit);
        solution.order.swap(fixed, place);
    }
}

#[test]
fn enumeration_meets_each_solution_once() {
    let problem = problem(points(6, 1.0, 2), 3, Objective::Total);
    let mut seen = std::collections::HashSet::new();
    every_solution(&problem, |solution| {
        assert_eq!(problem.validate(solution), Ok(()));
        assert!(seen.insert(problem.numbered(solution)));
    });
    // 5! orders, and 2 breaks in 4 gaps.
    assert_eq!(seen.len(), 120 * 6);
}
