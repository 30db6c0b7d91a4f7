//! The neighbourhood of any fleet. A move joins a few segments into one or two new routes, which
//! [`Problem::evaluate`] then judges, so nothing here depends on which features a fleet has.

mod costs;
mod moves;
mod route;

use super::neighbourhood::{Neighbourhood, Steering, delta_between};
use crate::algorithms::distances::Distances;
use crate::algorithms::random::Draws;
use crate::problem::{City, Lengths, Problem, Solution};
pub use costs::RouteCosts;
use moves::{Move, Place};
use route::Route;

pub struct FleetRoutes {
    routes: Vec<Route>,
    /// By city, for the stops.
    places: Vec<Place>,
    costs: RouteCosts,
    lengths: Lengths,
    /// 1 over the number of routes.
    per_route: f64,
    spare: Vec<City>,
}

impl FleetRoutes {
    pub fn new(problem: &Problem) -> Self {
        Self {
            routes: (0..problem.salesmen).map(|nth| Route::idle(&problem.fleet, nth)).collect(),
            places: vec![Place::default(); problem.cities()],
            costs: RouteCosts::default(),
            lengths: Lengths::of([]),
            per_route: 1.0 / problem.salesmen as f64,
            spare: Vec::new(),
        }
    }

    /// Catches up with a change to one route from the place `start` on.
    fn update(&mut self, route: usize, start: usize, problem: &Problem, distances: impl Distances) {
        self.routes[route].sum_from(start, problem, distances);
        for (&stop, index) in self.routes[route].stops[start..].iter().zip(start..) {
            self.places[stop as usize] = Place { route, index };
        }
    }

    fn add_up(&mut self, problem: &Problem) {
        let workloads = self.routes.iter().map(|route| route.workload);
        self.lengths = problem.measure_workloads(workloads.clone());
        self.costs.recompute(problem, workloads);
    }
}

impl Neighbourhood for FleetRoutes {
    type Move = Move;

    const HAS_LIMITS: bool = true;

    fn read(&mut self, _: &Problem, solution: &Solution) {
        for (route, stops) in self.routes.iter_mut().zip(solution.routes()) {
            stops.clone_into(&mut route.stops);
        }
    }

    fn write_to(&self, solution: &mut Solution) {
        solution.order.clear();
        solution.counts.clear();
        for route in &self.routes {
            solution.order.extend(&route.stops);
            solution.counts.push(route.stops.len() as u32);
        }
    }

    fn recompute(&mut self, problem: &Problem, distances: impl Distances) -> Lengths {
        (0..self.routes.len()).for_each(|route| self.update(route, 0, problem, distances));
        self.add_up(problem);
        self.lengths
    }

    #[inline(always)]
    fn lengths(&self) -> Lengths {
        self.lengths
    }

    fn measure(&self, _: impl Distances) -> Lengths {
        self.lengths
    }

    #[inline(always)]
    fn propose(&self, problem: &Problem, swaps: bool, mut draws: Draws) -> Move {
        let stops = problem.stops();
        let stop = self.places[stops[draws.below(stops.len())] as usize];
        // The other city is a stop, or one salesman's start.
        let drawn = draws.below(stops.len() + self.routes.len());
        let other = match stops.get(drawn).map(|&other| self.places[other as usize]) {
            Some(Place { route, index }) => (route, index + 1),
            None => (drawn - stops.len(), 0),
        };
        Move::between(&self.routes, stop, other, swaps, draws.below(2) == 0)
    }

    #[inline(always)]
    fn is_valid(&self, problem: &Problem, change: Move) -> bool {
        match change {
            // A stop with itself changes nothing, and is not worth summing again.
            Move::Swap(span) | Move::Reverse(span) => span.places().len() > 1,
            Move::Exchange { spans: [one, other], .. } => {
                [(one, other), (other, one)].iter().all(|(given, taken)| {
                    let kept = self.routes[given.route].stops.len() - given.places().len();
                    kept + taken.places().len() > 0 || problem.terms(given.route).min_stops == 0
                })
            }
        }
    }

    #[inline(always)]
    fn delta(&self, change: Move, _: f64, steering: Steering, distances: impl Distances) -> f64 {
        let Steering { problem, goal, penalty } = steering;
        let changed = |nth: usize| {
            let workload = change.workload(nth, &self.routes, &problem.fleet, distances);
            (change.spans()[nth].route, workload)
        };
        let after = match change.spans() {
            [_] => self.costs.lengths_with(problem, &[changed(0)]),
            _ => self.costs.lengths_with(problem, &[changed(0), changed(1)]),
        };
        delta_between(&self.costs.lengths(), &after, goal, self.per_route)
            + penalty * after.violation
    }

    fn apply(&mut self, problem: &Problem, change: Move, _: f64, distances: impl Distances) {
        change.apply(&mut self.routes, &mut self.spare);
        for span in change.spans() {
            self.update(span.route, span.start, problem, distances);
        }
        self.add_up(problem);
    }
}
