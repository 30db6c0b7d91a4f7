//! Evaluates and applies a move where the salesmen differ.
//!
//! A move makes *chains* of stops from segments of the old routes. Each chain goes to one of the
//! salesmen whose routes the move took apart, and is joined to his start and his end, in whichever
//! direction is shorter. So no move can end a route at the wrong depot, and an empty chain leaves
//! its salesman idle. The calls go in this order: `clear`; for each chain, `begin_chain` and `append`
//! any number of times; `delta`; and `apply` if the move is accepted.

use std::ops::Range;

use crate::algorithms::rreax::ablation::is_off;
use crate::algorithms::rreax::cost_evaluator::CostEvaluator;
use crate::algorithms::rreax::problem_data::{Load, Node, ProblemData};
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::routes::edge::walk;
use crate::algorithms::rreax::tuning::work;

/// Stops in a row on one of the old routes.
#[derive(Clone, Copy)]
struct Segment {
    first: Node,
    last: Node,
    is_forward: bool,
    route: usize,
    load: Load,
}

#[derive(Clone, Default)]
struct Chain {
    segments: Range<usize>,
    /// From its first stop to its last.
    length: f64,
    load: Load,
}

/// A chain's salesman.
#[derive(Clone, Copy)]
struct Assignment {
    route: usize,
    is_reversed: bool,
    /// The change in that route's cost.
    delta: f64,
}

#[derive(Default)]
pub struct Reconnection {
    segments: Vec<Segment>,
    chains: Vec<Chain>,
    /// By chain.
    assignments: Vec<Assignment>,
    /// The stops of all chains, while the move is made.
    stops: Vec<Node>,
    /// Where each chain ends in `stops`.
    chain_ends: Vec<usize>,
    pub work: u64,
}

impl Reconnection {
    pub fn clear(&mut self) {
        self.segments.clear();
        self.chains.clear();
    }

    pub fn begin_chain(&mut self) {
        let begin = self.segments.len();
        self.chains.push(Chain { segments: begin..begin, ..Chain::default() });
    }

    /// Appends the stops from `first` to `last` of one route to the chain. If either is a depot
    /// node, there are none.
    #[inline]
    pub fn append(&mut self, data: &ProblemData, routes: &Routes, first: Node, last: Node) {
        let Some(chain) = self.chains.last_mut().filter(|_| !data.is_depot(first.max(last))) else {
            return;
        };
        let is_forward = routes[first].index <= routes[last].index;
        let (from, to) = if is_forward { (first, last) } else { (last, first) };
        let load = routes.load_between(from, to);
        if let Some(before) = self.segments[chain.segments.clone()].last() {
            chain.length += data.distance(before.last, first);
        }
        chain.length += routes[to].cumulative - routes[from].cumulative;
        chain.load = chain.load + load;
        chain.segments.end += 1;
        self.segments.push(Segment {
            first,
            last,
            is_forward,
            route: routes[first].route as usize,
            load,
        });
    }

    /// Gives the chains to the `salesmen` in their order, and returns the change in cost. Two who
    /// differ swap their chains if that costs less.
    pub fn delta(
        &mut self,
        data: &ProblemData,
        routes: &Routes,
        evaluator: &CostEvaluator,
        salesmen: impl Iterator<Item = usize>,
    ) -> f64 {
        self.assignments.clear();
        for (chain, route) in salesmen.enumerate() {
            let assignment = self.assign(data, routes, evaluator, chain, route);
            self.assignments.push(assignment);
        }
        static IS_OFF: std::sync::LazyLock<bool> =
            std::sync::LazyLock::new(|| is_off("chain-swaps"));
        for second in 1..if *IS_OFF { 0 } else { self.chains.len() } {
            for first in 0..second {
                let [one, other] = [first, second].map(|chain| self.assignments[chain]);
                if data.are_alike(one.route, other.route) {
                    continue;
                }
                let swapped = [(first, other.route), (second, one.route)]
                    .map(|(chain, route)| self.assign(data, routes, evaluator, chain, route));
                if swapped[0].delta + swapped[1].delta < one.delta + other.delta {
                    [self.assignments[first], self.assignments[second]] = swapped;
                }
            }
        }
        self.assignments.iter().map(|assignment| assignment.delta).sum()
    }

    #[inline]
    fn assign(
        &mut self,
        data: &ProblemData,
        routes: &Routes,
        evaluator: &CostEvaluator,
        chain: usize,
        route: usize,
    ) -> Assignment {
        self.work += work::ASSIGN_CHAIN;
        let Chain { segments, length, load } = self.chains[chain].clone();
        let (segments, depot) = (&self.segments[segments], data.depot(route));
        let (mut workload, mut is_reversed) = (load.with_length(length), false);
        if let (Some(head), Some(tail)) = (segments.first(), segments.last()) {
            let ends = |first, last| data.leg(depot, first) + data.leg(last, depot);
            let forward = ends(head.first, tail.last);
            let may_reverse = data.symmetric && !data.is_closed(route);
            let backward = if may_reverse { ends(tail.last, head.first) } else { forward };
            is_reversed = backward < forward;
            workload.length += forward.min(backward);
        } else if data.terms(route).min_stops > 0 {
            return Assignment { route, is_reversed, delta: f64::INFINITY };
        }
        if load.reserved > 0 {
            // A stop that returns to its owner is not noticed, so a move can only be better than it
            // seems. Ruin and recreate brings such stops back.
            let kept = segments.iter().filter(|segment| segment.route == route);
            let own: u32 = kept.map(|one| one.load.reserved - one.load.misassigned).sum();
            workload.misassigned = load.reserved - own;
        }
        let delta = evaluator.workload_delta(data, route, &routes.workload(route), &workload);
        Assignment { route, is_reversed, delta }
    }

    /// Makes the move, after [`Self::delta`].
    pub fn apply(&mut self, data: &ProblemData, routes: &mut Routes) {
        self.stops.clear();
        self.chain_ends.clear();
        for chain in &self.chains {
            for &Segment { first, last, is_forward, .. } in &self.segments[chain.segments.clone()] {
                walk(routes, first, last, is_forward, |stop, _| self.stops.push(stop));
            }
            self.chain_ends.push(self.stops.len());
        }
        self.work += work::RELINK_STOP * self.stops.len() as u64;
        let mut begin = 0;
        for (&end, assignment) in self.chain_ends.iter().zip(&self.assignments) {
            let stops = &mut self.stops[std::mem::replace(&mut begin, end)..end];
            if assignment.is_reversed {
                stops.reverse();
            }
            routes.set_route(data, assignment.route, stops);
        }
    }
}
