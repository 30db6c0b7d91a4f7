//! Seeded instances and exhaustive search, as independent truth for tests.

use std::sync::Arc;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::{City, Fitness, Geometry, Goal, Instance, Metric, Objective, Problem, Solution};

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

/// A random order with random breaks.
pub fn any_solution(problem: &Problem, random: &mut Xoshiro256PlusPlus) -> Solution {
    let mut order: Vec<City> = problem.instance.stops().collect();
    order.shuffle(random);
    let mut counts = vec![1; problem.salesmen];
    for _ in problem.salesmen..order.len() {
        counts[random.random_range(0..problem.salesmen)] += 1;
    }
    Solution { order, counts }
}

/// Visits every order of the stops with every split of it. Quick up to about nine cities.
pub fn every_solution(problem: &Problem, mut visit: impl FnMut(&Solution)) {
    let order: Vec<City> = problem.instance.stops().collect();
    for counts in splits(order.len() as u32, problem.salesmen as u32) {
        permute(&mut Solution { order: order.clone(), counts }, 0, &mut visit);
    }
}

/// The least fitness of any solution.
pub fn optimum(problem: &Problem) -> Fitness {
    let mut least = Fitness { value: f64::INFINITY, tie: f64::INFINITY };
    every_solution(problem, |solution| {
        let fitness = problem.goal.fitness(&problem.measure(solution));
        if fitness < least {
            least = fitness;
        }
    });
    least
}

fn splits(stops: u32, salesmen: u32) -> Vec<Vec<u32>> {
    if salesmen == 1 {
        return vec![vec![stops]];
    }
    let ending_in = |last| {
        splits(stops - last, salesmen - 1).into_iter().map(move |rest| [rest, vec![last]].concat())
    };
    (1..=stops + 1 - salesmen).flat_map(ending_in).collect()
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
        assert_eq!(solution.validate(&problem.instance, 3), Ok(()));
        assert!(seen.insert(solution.numbered(&problem.instance)));
    });
    // 5! orders, and 2 breaks in 4 gaps.
    assert_eq!(seen.len(), 120 * 6);
}
