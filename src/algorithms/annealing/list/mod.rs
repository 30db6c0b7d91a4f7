//! The neighbourhood of large problems and of `--moves near`, plain or not. The routes are a
//! two-level list, so no move takes O(n).

mod exchange;
mod moves;
mod node;
mod owners;
mod snapshot;
mod sums;
mod two_level;

use std::sync::Arc;

use super::fleet::RouteCosts;
use super::neighbourhood::{Neighbourhood, Steering, delta_between};
use crate::algorithms::NeighbourLists;
use crate::algorithms::distances::Distances;
use crate::algorithms::random::Draws;
use crate::problem::{Lengths, Objective, Problem, Solution, Workload};
use exchange::{Exchange, Span};
use moves::{Kind, Move};
use owners::ReservedSlots;
pub use snapshot::Snapshot;
use sums::Sums;
use two_level::TwoLevelList;

pub struct ListRoutes {
    list: TwoLevelList,
    /// Under `--moves near`.
    neighbours: Option<Arc<NeighbourLists>>,
    reserved: ReservedSlots,
    workloads: Vec<Workload>,
    costs: RouteCosts,
    lengths: Lengths,
    /// The total of the base order.
    base_total: f64,
    /// Whether [`Self::least_delta`] holds.
    is_bounded: bool,
    /// 1 over the number of routes.
    per_route: f64,
    spare: Vec<u32>,
}

impl ListRoutes {
    pub fn new(problem: &Problem, neighbours: Option<Arc<NeighbourLists>>) -> Self {
        let symmetric = problem.instance.is_symmetric();
        let is_simple = problem.is_plain() && symmetric && problem.instance.forbidden.is_none();
        Self {
            list: TwoLevelList::new(problem, symmetric),
            is_bounded: is_simple && neighbours.is_none(),
            neighbours,
            reserved: ReservedSlots::default(),
            workloads: vec![Workload::default(); problem.salesmen],
            costs: RouteCosts::default(),
            lengths: Lengths::of([]),
            base_total: 0.0,
            per_route: 1.0 / problem.salesmen as f64,
            spare: Vec::new(),
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        self.list.snapshot()
    }

    /// The snapshot must be of a valid solution.
    pub fn restore(&mut self, problem: &Problem, snapshot: &Snapshot, distances: impl Distances) {
        self.list.read(Arc::clone(&snapshot.order), distances);
        self.recompute(problem, distances);
        self.list.restore(snapshot, distances);
        self.count_misassigned();
        self.add_up(problem, 0..problem.salesmen);
    }

    fn count_misassigned(&mut self) {
        for (route, workload) in self.workloads.iter_mut().enumerate() {
            let [start, end] = self.list.ends(route);
            let whole = Span::new(&self.list, start, end, false);
            workload.misassigned = self.reserved.misassigned(&whole, route, &self.list);
        }
    }

    #[inline]
    fn add_up(&mut self, problem: &Problem, changed: impl IntoIterator<Item = usize>) {
        for route in changed {
            let Sums { lengths: [length, _], service, edges } =
                self.list.sums(self.list.ends(route)[1]);
            let (stops, misassigned) = (edges as u32 - 1, self.workloads[route].misassigned);
            // Rounding must not make a sum negative.
            let [length, service] = [length, service].map(|sum| sum.max(0.0));
            self.workloads[route] = Workload { length, stops, service, misassigned, reserved: 0 };
        }
        self.costs.recompute(problem, self.workloads.iter().copied());
        self.lengths = match problem.is_plain() && problem.instance.forbidden.is_none() {
            true => self.costs.lengths(),
            false => problem.measure_workloads(self.workloads.iter().copied()),
        };
    }

    /// The misassigned stops of a route that gives one span for another route's.
    #[inline(always)]
    fn misassigned_after(&self, given: &Span, taken: &Span) -> u32 {
        let count = |span| self.reserved.misassigned(span, given.route, &self.list);
        self.workloads[given.route].misassigned + count(taken) - count(given)
    }

    /// A lower bound on Δ from one distance, which rejects most uniform moves of a cold walk. It
    /// supposes that no other edge is added, and that the routes share the new total equally.
    #[inline(always)]
    fn least_delta(&self, change: Move, steering: Steering, distances: impl Distances) -> f64 {
        let Move { kind, stop, other, forward } = change;
        let displaced =
            if matches!(kind, Kind::Reversal) { other } else { self.list.step(other, forward) };
        let [one, two] = [stop, displaced].map(|node| self.list.node(node).legs);
        let added = distances.between(stop, self.list.node(other).city);
        let total = self.lengths.total + (added - (one[0] + one[1]) - (two[0] + two[1]));
        let even = total * self.per_route;
        let least = Lengths { total, longest: even, shortest: even, violation: 0.0 };
        delta_between(&self.lengths, &least, steering.goal, self.per_route)
    }

    #[inline(never)]
    fn exact_delta(&self, change: Move, steering: Steering, distances: impl Distances) -> f64 {
        let (problem, list) = (steering.problem, &self.list);
        let after = |route: usize, gain: Sums| {
            let before = self.workloads[route];
            let stops = before.stops.wrapping_add_signed(gain.edges as i32);
            let (length, service) =
                (before.length + gain.lengths[0], before.service + gain.service);
            (route, Workload { length, stops, service, ..before })
        };
        match change.exchange(problem, list) {
            None => f64::INFINITY,
            Some(Exchange::Reversal(span)) => {
                self.delta_with(steering, &[after(span.route, span.gain(&span, list, distances))])
            }
            Some(Exchange::Within([one, other])) => {
                let gain = one.gain(&other, list, distances) + other.gain(&one, list, distances);
                self.delta_with(steering, &[after(one.route, gain)])
            }
            Some(Exchange::Between([one, other])) => {
                let changed = |given: &Span, taken: &Span| {
                    let (route, workload) = after(given.route, given.gain(taken, list, distances));
                    (
                        route,
                        Workload { misassigned: self.misassigned_after(given, taken), ..workload },
                    )
                };
                let changed = [changed(&one, &other), changed(&other, &one)];
                let is_idle = |&(route, workload): &(usize, Workload)| {
                    workload.stops == 0 && problem.terms(route).min_stops > 0
                };
                match changed.iter().any(is_idle) {
                    true => f64::INFINITY,
                    false => self.delta_with(steering, &changed),
                }
            }
        }
    }

    #[inline(always)]
    fn delta_with(&self, steering: Steering, changed: &[(usize, Workload)]) -> f64 {
        let Steering { problem, goal, penalty } = steering;
        if self.neighbours.is_some() && goal.objective == Objective::Longest {
            let (change, violation) = self.costs.smoothed_change(problem, changed);
            return change + penalty * violation;
        }
        let after = self.costs.lengths_with(problem, changed);
        delta_between(&self.costs.lengths(), &after, goal, self.per_route)
            + penalty * after.violation
    }
}

impl Neighbourhood for ListRoutes {
    type Move = Move;

    const HAS_LIMITS: bool = true;

    fn read(&mut self, problem: &Problem, solution: &Solution) {
        self.list.read(snapshot::path_of(problem, solution).into(), &*problem.instance);
    }

    fn write_to(&self, solution: &mut Solution) {
        self.snapshot().write_to(solution);
    }

    fn recompute(&mut self, problem: &Problem, _: impl Distances) -> Lengths {
        self.list.rebuild();
        self.reserved = ReservedSlots::new(&problem.fleet, &self.list);
        self.count_misassigned();
        self.add_up(problem, 0..problem.salesmen);
        self.base_total = self.lengths.total;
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
    fn propose(&self, problem: &Problem, swaps: bool, draws: Draws) -> Move {
        match &self.neighbours {
            Some(lists) => Move::near(problem, &self.list, lists, draws),
            None => Move::uniform(problem, &self.list, swaps, draws),
        }
    }

    #[inline(always)]
    fn operator(&self, change: Move, swaps: bool) -> usize {
        match change.kind {
            _ if self.neighbours.is_none() => usize::from(swaps),
            Kind::Reversal => 0,
            Kind::Strings { taken: 1.., .. } => 1,
            Kind::Strings { .. } | Kind::Insertion { .. } => 2,
            Kind::Tails => 3,
            Kind::Routes => 4,
        }
    }

    /// An invalid move has an infinite Δ instead, which no temperature accepts.
    #[inline(always)]
    fn is_valid(&self, _: &Problem, _: Move) -> bool {
        true
    }

    #[inline(always)]
    fn delta(
        &self,
        change: Move,
        threshold: f64,
        steering: Steering,
        distances: impl Distances,
    ) -> f64 {
        if self.is_bounded {
            let least = self.least_delta(change, steering, distances);
            if least > threshold {
                return least;
            }
        }
        self.exact_delta(change, steering, distances)
    }

    fn apply(&mut self, problem: &Problem, change: Move, _: f64, distances: impl Distances) {
        let Some(exchange) = change.exchange(problem, &self.list) else { return };
        let routes = [change.stop, change.other].map(|node| self.list.route(node));
        if let Exchange::Between([one, other]) = &exchange {
            let counts = [self.misassigned_after(one, other), self.misassigned_after(other, one)];
            self.workloads[one.route].misassigned = counts[0];
            self.workloads[other.route].misassigned = counts[1];
        }
        exchange.apply(&mut self.list, &mut self.spare, distances);
        self.add_up(problem, routes);
        // When the total has more than halved, a huge edge is gone. While that is in the base
        // order, the small edges after it are lost to rounding.
        if self.list.is_fragmented() || self.lengths.total < self.base_total / 2.0 {
            self.recompute(problem, distances);
        }
    }
}
