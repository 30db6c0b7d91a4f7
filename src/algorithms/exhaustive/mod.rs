//! The optimum and the whole front of a tiny problem, by depth-first search over every solution.
//! If none is feasible, the optimum is the one with the least violation.
//!
//! Dynamic programming over subsets would not do: amplitude rewards detours, so every order of a
//! route may matter and not only its shortest.

mod count;
#[cfg(test)]
mod tests;

use crate::problem::{Archive, City, Front, Lengths, Measured, Problem, Solution, Workload};
use count::are_interchangeable;
pub use count::solution_count;

/// Up to this many solutions, as with any 11 cities, trying them all takes under a second.
pub const MAX_SOLUTIONS: f64 = 4e7;
/// Keeps an estimate below the true total in spite of rounding.
const MARGIN: f64 = 1.0 - 1e-9;

/// The best solution, and every point of the front. [`solution_count`] must be finite.
pub fn solve(problem: &Problem) -> Archive {
    let (stops, instance) = (problem.stops(), &problem.instance);
    let legs_from = |from: City| stops.iter().map(|&to| instance.distance(from, to)).collect();
    let is_symmetric = instance.is_symmetric();
    let roles: Vec<_> =
        (0..problem.salesmen).map(|salesman| Role::new(problem, salesman, is_symmetric)).collect();
    let mut counts: Vec<_> = roles.iter().map(|role| u32::from(!role.may_idle)).collect();
    counts[0] += stops.len() as u32 - counts.iter().sum::<u32>();
    let first = Solution { order: stops.to_vec(), counts };
    let starts = problem.fleet.salesmen.iter().map(|salesman| salesman.start);
    let mut search = Search {
        problem,
        distances: stops.iter().copied().chain(starts).map(legs_from).collect(),
        least_costs: stops.iter().map(|&stop| least_cost(problem, stop)).collect(),
        roles,
        order: Vec::new(),
        visited: vec![0; problem.salesmen],
        best: Measured { lengths: problem.measure(&first), solution: first },
        front: Front::default(),
    };
    search.begin_route(0, ((1_u64 << stops.len()) - 1) as u32, Lengths::of([]));
    Archive::exact(search.best, search.front)
}

/// The least that anybody pays for reaching a stop and serving it.
fn least_cost(problem: &Problem, stop: City) -> f64 {
    let others = (0..problem.cities() as City).filter(|&from| from != stop);
    let legs = others.map(|from| problem.instance.distance(from, stop));
    problem.least_pace() * legs.fold(f64::INFINITY, f64::min) + problem.fleet.service_at(stop)
}

/// What the search needs to know of one salesman.
struct Role {
    /// From each stop to his end.
    last_legs: Vec<f64>,
    may_idle: bool,
    /// His route costs the same in both directions, so one of them will do.
    is_reversible: bool,
    /// The last salesman before him who could swap routes with him. Giving that one the lower
    /// lowest stop meets every solution in just one order of such routes.
    twin: Option<usize>,
    /// He could swap routes with all who follow, so the lowest stop that is left must be his.
    takes_lowest: bool,
    /// How many of those who follow need a stop.
    later_busy: u32,
}

impl Role {
    fn new(problem: &Problem, index: usize, is_symmetric: bool) -> Self {
        let (salesman, later) = (&problem.fleet.salesmen[index], index + 1..problem.salesmen);
        let last_leg = |&stop| salesman.end.map_or(0.0, |end| problem.instance.distance(stop, end));
        let is_twin = |&other: &usize| are_interchangeable(&problem.fleet, index, other);
        Self {
            last_legs: problem.stops().iter().map(last_leg).collect(),
            may_idle: salesman.min_stops == 0,
            is_reversible: is_symmetric && salesman.end == Some(salesman.start),
            twin: (0..index).rfind(is_twin),
            takes_lowest: later.clone().all(|other| is_twin(&other)),
            later_busy: later.map(|other| problem.terms(other).min_stops.min(1)).sum(),
        }
    }
}

/// Stops are known by their index in the problem's, and sets of them are bits of one word.
struct Search<'a> {
    problem: &'a Problem,
    /// To each stop: from each stop, and then from each salesman's start.
    distances: Vec<Vec<f64>>,
    least_costs: Vec<f64>,
    roles: Vec<Role>,
    /// The stops of the routes so far.
    order: Vec<City>,
    /// The stops of each finished route.
    visited: Vec<u32>,
    best: Measured,
    front: Front,
}

/// The route that is being built.
#[derive(Clone, Copy)]
struct Route {
    salesman: usize,
    /// The stops that it may visit, that it must, and that it has.
    allowed: u32,
    required: u32,
    visited: u32,
    first: usize,
    last: usize,
    workload: Workload,
}

impl Search<'_> {
    /// `left` holds the stops without a route, and `finished` measures the routes so far.
    fn begin_route(&mut self, salesman: usize, left: u32, finished: Lengths) {
        let Some(&Role { may_idle, twin, takes_lowest, .. }) = self.roles.get(salesman) else {
            return self.offer(finished);
        };
        let above_lowest = |set: u32| set ^ set.wrapping_neg();
        let allowed = twin.map_or(u32::MAX, |twin| above_lowest(self.visited[twin]));
        let required = if takes_lowest { left & left.wrapping_neg() } else { 0 };
        let (start, workload) = (self.least_costs.len() + salesman, Workload::default());
        if required & !allowed != 0 {
            return;
        }
        if may_idle && required == 0 {
            self.begin_route(salesman + 1, left, finished.with(0.0));
        }
        let route =
            Route { salesman, allowed, required, visited: 0, first: start, last: start, workload };
        self.extend(&route, left, finished);
    }

    fn extend(&mut self, route: &Route, left: u32, finished: Lengths) {
        let Role { is_reversible, later_busy, .. } = self.roles[route.salesman];
        let may_end = route.visited != 0
            && left & route.required == 0
            && (!is_reversible || route.first <= route.last);
        if may_end && (route.salesman + 1 < self.roles.len() || left == 0) {
            self.end_route(route, left, finished);
        }
        if left.count_ones() <= later_busy || !self.is_promising(route, left, finished) {
            return;
        }
        for next in members(left & route.allowed) {
            let (stop, mut longer) = (self.problem.stops()[next], Route { last: next, ..*route });
            if route.visited == 0 {
                longer.first = next;
            }
            longer.visited |= 1 << next;
            longer.workload.length += self.distances[route.last][next];
            longer.workload.add_stop(&self.problem.fleet, route.salesman, stop);
            self.order.push(stop);
            self.extend(&longer, left & !(1 << next), finished);
            self.order.pop();
        }
    }

    fn end_route(&mut self, route: &Route, left: u32, finished: Lengths) {
        let Route { salesman, mut workload, .. } = *route;
        workload.length += self.roles[salesman].last_legs[route.last];
        let finished = finished.with_route(self.problem.evaluate(salesman, &workload));
        self.visited[salesman] = route.visited;
        self.begin_route(salesman + 1, left, finished);
        self.visited[salesman] = 0;
    }

    fn offer(&mut self, finished: Lengths) {
        if !self.wants(&finished) {
            return;
        }
        let counts = self.visited.iter().map(|set| set.count_ones()).collect();
        let solution = Solution { order: self.order.clone(), counts };
        let (lengths, goal) = (self.problem.measure(&solution), self.problem.goal);
        self.front.offer(&solution, lengths);
        if goal.fitness(&lengths) < goal.fitness(&self.best.lengths) {
            self.best = Measured { solution, lengths };
        }
    }

    /// False if no way to go on can be a new best or reach the front. The violation, the total, the
    /// longest route and the amplitude can only grow from what is estimated here.
    fn is_promising(&self, route: &Route, left: u32, finished: Lengths) -> bool {
        let stops = route.workload.stops.max(self.problem.terms(route.salesman).min_stops);
        let (cost, violation) =
            self.problem.evaluate(route.salesman, &Workload { stops, ..route.workload });
        let to_come: f64 = members(left).map(|stop| self.least_costs[stop]).sum();
        let longest = finished.longest.max(cost);
        self.wants(&Lengths {
            total: (finished.total + cost + to_come) * MARGIN,
            longest,
            shortest: finished.shortest.min(longest),
            violation: finished.violation + violation,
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
