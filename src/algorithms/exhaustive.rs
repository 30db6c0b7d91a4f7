//! The optimum and the whole front of a tiny problem, by depth-first search over every solution.
//!
//! Dynamic programming over subsets would not do: amplitude rewards detours, so every order of a
//! route may matter and not only its shortest.

use crate::problem::{Archive, City, Front, Lengths, Measured, Problem, Solution};

/// Sets of stops are bits of one word.
const MAX_STOPS: usize = 32;
/// Keeps an estimate below the true total in spite of rounding.
const MARGIN: f64 = 1.0 - 1e-9;

/// How many solutions there are if salesmen are not told apart (the Lah number). Infinite for a
/// problem that [`solve`] cannot take.
pub fn solution_count(problem: &Problem) -> f64 {
    let (stops, salesmen) = (problem.stops().len(), problem.salesmen);
    if stops > MAX_STOPS {
        return f64::INFINITY;
    }
    // C(stops − 1, salesmen − 1) × stops! / salesmen!
    (salesmen..stops).map(|k| (k * (k + 1)) as f64 / (k + 1 - salesmen) as f64).product()
}

/// The best solution, and every point of the front. [`solution_count`] must be finite.
pub fn solve(problem: &Problem) -> Archive {
    let stops: Vec<City> = problem.stops().to_vec();
    let cities: Vec<_> = stops.iter().copied().chain([problem.depot()]).collect();
    let distances: Vec<Vec<f64>> = (cities.iter())
        .map(|&from| cities.iter().map(|&to| problem.instance.distance(from, to)).collect())
        .collect();
    let least_leg_to = |to: usize| {
        let others = distances.iter().enumerate().filter(|(from, _)| *from != to);
        others.map(|(_, row)| row[to]).fold(f64::INFINITY, f64::min)
    };
    let mut counts = vec![1; problem.salesmen];
    counts[0] += (stops.len() - problem.salesmen) as u32;
    let first = Solution { order: stops.clone(), counts };
    let mut search = Search {
        problem,
        least_legs: (0..stops.len()).map(least_leg_to).collect(),
        distances,
        is_symmetric: problem.instance.is_symmetric(),
        partial: Solution::default(),
        best: Measured { lengths: problem.measure(&first), solution: first },
        front: Front::default(),
        stops,
    };
    search.begin_route(((1_u64 << search.stops.len()) - 1) as u32, Lengths::of([]));
    Archive::exact(search.best, search.front)
}

struct Search<'a> {
    problem: &'a Problem,
    stops: Vec<City>,
    /// Between stops by their index in `stops`. The depot comes last.
    distances: Vec<Vec<f64>>,
    /// The shortest edge into each stop.
    least_legs: Vec<f64>,
    is_symmetric: bool,
    /// The routes so far. `counts` has only the finished ones.
    partial: Solution,
    best: Measured,
    front: Front,
}

/// The route that is being built.
#[derive(Clone, Copy)]
struct Route {
    /// The stop that it must visit, as a bit. Giving each route the lowest stop that is left
    /// meets every solution in just one order of its routes.
    required: u32,
    first: usize,
    last: usize,
    stops: u32,
    length: f64,
}

impl Search<'_> {
    /// `left` holds the stops without a route, and `finished` measures the routes so far.
    fn begin_route(&mut self, left: u32, finished: Lengths) {
        let (required, depot) = (left & left.wrapping_neg(), self.stops.len());
        self.extend(
            Route { required, first: depot, last: depot, stops: 0, length: 0.0 },
            left,
            finished,
        );
    }

    fn extend(&mut self, route: Route, left: u32, finished: Lengths) {
        let later_routes = (self.problem.salesmen - self.partial.counts.len() - 1) as u32;
        // On symmetric distances one direction of a route will do.
        let may_end =
            left & route.required == 0 && (!self.is_symmetric || route.first <= route.last);
        if may_end && (later_routes > 0 || left == 0) {
            self.end_route(route, left, finished);
        }
        if left.count_ones() <= later_routes || !self.is_promising(route, left, finished) {
            return;
        }
        for next in members(left) {
            let first = if route.stops == 0 { next } else { route.first };
            let length = route.length + self.distances[route.last][next];
            self.partial.order.push(self.stops[next]);
            let longer = Route { first, last: next, stops: route.stops + 1, length, ..route };
            self.extend(longer, left & !(1 << next), finished);
            self.partial.order.pop();
        }
    }

    fn end_route(&mut self, route: Route, left: u32, finished: Lengths) {
        let finished = finished.with(route.length + self.distances[route.last][self.stops.len()]);
        self.partial.counts.push(route.stops);
        if left != 0 {
            self.begin_route(left, finished);
        } else if self.wants(&finished) {
            let (lengths, goal) = (self.problem.measure(&self.partial), self.problem.goal);
            self.front.offer(&self.partial, lengths);
            if goal.fitness(&lengths) < goal.fitness(&self.best.lengths) {
                self.best = Measured { solution: self.partial.clone(), lengths };
            }
        }
        self.partial.counts.pop();
    }

    /// False if no way to go on can be a new best or reach the front. The total, the longest route
    /// and the amplitude can only grow from what is estimated here.
    fn is_promising(&self, route: Route, left: u32, finished: Lengths) -> bool {
        let to_come: f64 = members(left).map(|stop| self.least_legs[stop]).sum();
        let longest = finished.longest.max(route.length);
        let total = (finished.total + route.length + to_come) * MARGIN;
        self.wants(&Lengths {
            total,
            longest,
            shortest: finished.shortest.min(longest),
            ..finished
        })
    }

    fn wants(&self, lengths: &Lengths) -> bool {
        let goal = self.problem.goal;
        goal.fitness(lengths) < goal.fitness(&self.best.lengths) || !self.front.covers(lengths)
    }
}

fn members(set: u32) -> impl Iterator<Item = usize> {
    let without_lowest = |set: &u32| Some(set & set.wrapping_sub(1));
    let sets = std::iter::successors(Some(set), without_lowest).take_while(|&set| set != 0);
    sets.map(|set| set.trailing_zeros() as usize)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Objective, testing};

    #[test]
    fn solutions_are_counted_by_the_lah_numbers() {
        for (cities, salesmen, count) in
            [(2, 1, 1.0), (5, 2, 36.0), (7, 3, 1200.0), (11, 3, 21_772_800.0)]
        {
            let problem =
                testing::problem(testing::points(cities, 1.0, 0), salesmen, Objective::Total);
            assert!((solution_count(&problem) / count - 1.0).abs() < 1e-12);
        }
    }

    #[test]
    fn it_equals_a_plain_enumeration() {
        for seed in 0..240 {
            let cities = 2 + seed as usize % 6;
            let instance = match seed / 6 % 4 {
                0 => testing::points(cities, 100.0, seed),
                1 => testing::asymmetric(cities, seed),
                2 => testing::matrix(cities, seed, |from, to| ((from / 2) ^ (to / 2)) as f64),
                _ => crate::problem::Instance {
                    forbidden: Some(1e6),
                    ..testing::with_missing_edges(&testing::asymmetric(cities, seed), 1e6)
                },
            };
            let salesmen = 1 + (seed as usize / 24) % (cities - 1);
            for objective in testing::OBJECTIVES {
                let problem = testing::problem(instance.clone(), salesmen, objective);
                let (archive, optimum) = (solve(&problem), testing::optimum(&problem));
                let found = archive.clone().revalidated(&problem).unwrap().fitness(&problem);
                assert!(found.value <= optimum.value + 1e-12 * optimum.tie, "{seed} {objective:?}");
                testing::every_solution(&problem, |solution| {
                    assert!(archive.front().covers(&problem.measure(solution)), "{seed}");
                });
            }
        }
    }
}
