//! Evaluates and applies a move where the salesmen differ.
//!
//! A move makes *chains* of stops from segments of the old routes. Each chain goes to one of the
//! salesmen whose routes the move took apart, and is joined to his start and his end, in whichever
//! direction is shorter. So no move can end a route at the wrong depot, and an empty chain leaves
//! its salesman idle. The calls go in this order: `clear`; for each chain, `begin_chain` and `append`
//! any number of times; `delta`; and `apply` if the move is accepted.

use std::ops::Range;

use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::rreax::cost_evaluator::CostEvaluator;
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::routes::edge::walk;
use crate::algorithms::rreax::tuning::work;
use crate::algorithms::segment::Segment;

/// Stops in a row on one of the old routes.
#[derive(Clone, Copy)]
struct Part {
    segment: Segment,
    is_forward: bool,
    route: usize,
}

#[derive(Clone)]
struct Chain {
    parts: Range<usize>,
    /// All its parts merged, if it has any.
    whole: Option<Segment>,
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
    parts: Vec<Part>,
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
        self.parts.clear();
        self.chains.clear();
    }

    pub fn begin_chain(&mut self) {
        let begin = self.parts.len();
        self.chains.push(Chain { parts: begin..begin, whole: None });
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
        let segment = Segment { first, last, workload: routes.workload_between(from, to) };
        chain.whole = Some(chain.whole.map_or(segment, |whole| whole.merge(Some(segment), data)));
        chain.parts.end += 1;
        self.parts.push(Part { segment, is_forward, route: routes[first].route as usize });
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
        for second in 1..if is_off("chain-swaps") { 0 } else { self.chains.len() } {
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
        let (Chain { parts, whole }, depot) = (self.chains[chain].clone(), data.depot(route));
        let (mut workload, mut is_reversed) =
            (whole.map(|x| x.workload).unwrap_or_default(), false);
        if let Some(Segment { first, last, .. }) = whole {
            let ends = |first, last| data.leg(depot, first) + data.leg(last, depot);
            let forward = ends(first, last);
            let may_reverse = data.symmetric && !data.is_closed(route);
            let backward = if may_reverse { ends(last, first) } else { forward };
            is_reversed = backward < forward;
            workload.length += forward.min(backward);
        } else if data.terms(route).min_stops > 0 {
            return Assignment { route, is_reversed, delta: f64::INFINITY };
        }
        if workload.reserved > 0 {
            // A stop that returns to its owner is not noticed, so a move can only be better than it
            // seems. Ruin and recreate brings such stops back.
            let kept = self.parts[parts].iter().filter(|part| part.route == route);
            let own = kept.map(|part| part.segment.workload).map(|x| x.reserved - x.misassigned);
            workload.misassigned = workload.reserved - own.sum::<u32>();
        }
        let delta = evaluator.workload_delta(data, route, &routes.workload(route), &workload);
        Assignment { route, is_reversed, delta }
    }

    /// Makes the move, after [`Self::delta`].
    pub fn apply(&mut self, data: &ProblemData, routes: &mut Routes) {
        self.stops.clear();
        self.chain_ends.clear();
        for chain in &self.chains {
            for &Part { segment, is_forward, .. } in &self.parts[chain.parts.clone()] {
                walk(routes, segment.first, segment.last, is_forward, |stop, _| {
                    self.stops.push(stop)
                });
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
