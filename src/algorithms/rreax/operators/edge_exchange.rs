//! A move that removes some edges and joins their endpoints in another way.
//!
//! The removed edges, or *cuts*, split routes into segments. A segment's length follows from the
//! cumulative distances at its ends, so evaluating a move takes time in the number of cuts, not of
//! stops. The calls go in this order: `clear`, `add_cycle` once or more, `trace`, `delta`, and
//! `apply` if the move is accepted.
//!
//! The trace takes all depots for one. Unless the problem is plain, a [`Reconnection`] then joins the
//! new routes to their true starts and ends.

use super::reconnection::Reconnection;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::rreax::cost_evaluator::CostEvaluator;
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::routes::edge::{EdgeEnd, walk};
use crate::algorithms::rreax::tuning::work;

/// An end of a removed edge. The two of one edge lie side by side in `endpoints`, so `index ^ 1` is
/// the other.
#[derive(Clone, Copy)]
struct Endpoint {
    end: EdgeEnd,
    /// The endpoint that an added edge joins it to.
    joined_to: usize,
    /// That edge's length.
    added_length: f64,
    /// The endpoint at the other end of its segment, or [`DEPOT`].
    segment_end: usize,
    /// That segment's length.
    segment_length: f64,
    traced: bool,
}

/// In place of an endpoint's index: the segment ends at the depot.
const DEPOT: usize = usize::MAX;
/// In place of a route's number, while none is chosen.
const UNASSIGNED: u32 = u32::MAX;

/// A route that the move would make.
#[derive(Clone, Copy)]
struct NewRoute {
    /// The first endpoint that it reaches from the depot.
    first: usize,
    length: f64,
    /// The route that it replaces: where possible the one that its longest segment comes from,
    /// whose multiplier suits it best.
    route: u32,
}

#[derive(Default)]
pub struct EdgeExchange {
    endpoints: Vec<Endpoint>,
    /// The cuts in order of route and index, each with the endpoint at its tail.
    sorted_cuts: Vec<(u64, usize)>,
    new_routes: Vec<NewRoute>,
    /// The routes that are cut, and that no new route has replaced yet.
    unreplaced: Vec<u32>,
    /// The nodes of the new routes in order, each with the length of its edge to the next.
    sequence: Vec<(Node, f64)>,
    reconnection: Reconnection,
    /// What the move adds to the total length, if no route has to change its start or end.
    pub added: f64,
    pub work: u64,
}

impl EdgeExchange {
    pub fn clear(&mut self) {
        self.endpoints.clear();
        self.added = 0.0;
    }

    pub fn cut_count(&self) -> usize {
        self.endpoints.len() / 2
    }

    #[inline]
    pub fn cuts(&self, edge: Node) -> bool {
        self.endpoints.iter().step_by(2).any(|endpoint| endpoint.end.edge == edge)
    }

    /// Removes the edge of each of `ends`, and joins that edge's other end to the next of `ends`,
    /// cyclically. False if that would join a stop to itself, or leave a salesman of a plain problem
    /// idle.
    #[inline]
    pub fn add_cycle(&mut self, data: &ProblemData, routes: &Routes, ends: &[EdgeEnd]) -> bool {
        let base = self.endpoints.len();
        let blank = |end| Endpoint {
            end,
            joined_to: 0,
            added_length: 0.0,
            segment_end: DEPOT,
            segment_length: 0.0,
            traced: false,
        };
        self.endpoints.extend(ends.iter().flat_map(|&end| [blank(end), blank(end.opposite())]));
        for (position, end) in ends.iter().enumerate() {
            let following = if position + 1 == ends.len() { 0 } else { position + 1 };
            let (from, to) =
                (end.opposite().site(data, routes), ends[following].site(data, routes));
            if from == to && (data.is_plain() || !data.is_depot(from)) {
                return false;
            }
            let added_length = data.span(from, to);
            let (exit, entry) = (base + 2 * position + 1, base + 2 * following);
            (self.endpoints[exit].joined_to, self.endpoints[exit].added_length) =
                (entry, added_length);
            (self.endpoints[entry].joined_to, self.endpoints[entry].added_length) =
                (exit, added_length);
            self.added += added_length - routes[end.edge].leg;
        }
        true
    }

    /// Follows the new routes from the depot. False if they miss some segments, which then form
    /// subtours.
    #[inline]
    pub fn trace(&mut self, routes: &Routes) -> bool {
        self.measure_segments(routes);
        self.new_routes.clear();
        let mut added_edges = 0;
        // Tails first, so that routes keep their direction where they can.
        for flip in [0, 1] {
            for position in 0..self.sorted_cuts.len() {
                let first = self.sorted_cuts[position].1 ^ flip;
                if self.endpoints[first].segment_end == DEPOT && !self.endpoints[first].traced {
                    added_edges += self.follow(routes, first);
                }
            }
        }
        self.work += work::TRACE_ENDPOINT * self.endpoints.len() as u64;
        added_edges == self.cut_count()
    }

    /// Finds each endpoint's segment: its other end and its length.
    #[inline]
    fn measure_segments(&mut self, routes: &Routes) {
        self.sorted_cuts.clear();
        for cut in (0..self.endpoints.len()).step_by(2) {
            let end = self.endpoints[cut].end;
            let link = &routes[end.edge];
            let key = u64::from(link.route) << 32 | u64::from(link.index);
            self.sorted_cuts.push((key, cut + usize::from(end.is_head)));
        }
        self.sorted_cuts.sort_unstable_by_key(|&(key, _)| key);
        self.unreplaced.clear();
        let (mut behind, mut passed) = (DEPOT, 0.0);
        for &(_, tail) in &self.sorted_cuts {
            let link = &routes[self.endpoints[tail].end.edge];
            if self.unreplaced.last() == Some(&link.route) {
                (self.endpoints[behind].segment_end, self.endpoints[behind].segment_length) =
                    (tail, link.cumulative - passed);
            } else {
                self.unreplaced.push(link.route);
                (behind, passed) = (DEPOT, 0.0);
            }
            let endpoint = &mut self.endpoints[tail];
            (endpoint.segment_end, endpoint.segment_length, endpoint.traced) =
                (behind, link.cumulative - passed, false);
            (behind, passed) = (tail ^ 1, link.cumulative + link.leg);
            let endpoint = &mut self.endpoints[behind];
            let rest = routes.lengths[link.route as usize] - passed;
            (endpoint.segment_end, endpoint.segment_length, endpoint.traced) = (DEPOT, rest, false);
        }
    }

    /// Adds the new route that begins with the segment from the depot to `first`, and returns the
    /// number of added edges on it.
    #[inline]
    fn follow(&mut self, routes: &Routes, first: usize) -> usize {
        let (mut exit, mut longest, mut added_edges) = (first, first, 0);
        let mut length = self.endpoints[first].segment_length;
        while exit != DEPOT {
            let Endpoint { joined_to, added_length, .. } = self.endpoints[exit];
            (self.endpoints[exit].traced, self.endpoints[joined_to].traced) = (true, true);
            length += added_length + self.endpoints[joined_to].segment_length;
            if self.endpoints[joined_to].segment_length > self.endpoints[longest].segment_length {
                longest = joined_to;
            }
            (exit, added_edges) = (self.endpoints[joined_to].segment_end, added_edges + 1);
        }
        let route = routes[self.endpoints[longest].end.edge].route;
        self.new_routes.push(NewRoute { first, length, route });
        added_edges
    }

    /// Decides which old route each new one replaces, and returns the change in cost. The trace
    /// must have been complete.
    #[inline]
    pub fn delta(&mut self, data: &ProblemData, routes: &Routes, evaluator: &CostEvaluator) -> f64 {
        for new_route in &mut self.new_routes {
            match self.unreplaced.iter().position(|&route| route == new_route.route) {
                Some(position) => drop(self.unreplaced.swap_remove(position)),
                None => new_route.route = UNASSIGNED,
            }
        }
        let unassigned =
            self.new_routes.iter_mut().filter(|new_route| new_route.route == UNASSIGNED);
        unassigned.zip(&self.unreplaced).for_each(|(new_route, &route)| new_route.route = route);
        if !data.is_plain() {
            return self.reconnect(data, routes, evaluator);
        }
        let delta = |&NewRoute { route, length, .. }| {
            evaluator.delta(route, routes.lengths[route as usize], length)
        };
        self.new_routes.iter().map(delta).sum()
    }

    /// Hands the new routes' stops to `reconnection`, and returns the change in cost.
    fn reconnect(&mut self, data: &ProblemData, routes: &Routes, evaluator: &CostEvaluator) -> f64 {
        let Self { endpoints, new_routes, reconnection, .. } = self;
        // The stop next to the depot, on a segment that runs from there to this end.
        let outermost = |end: EdgeEnd| {
            let depot = &routes[data.depot(routes[end.edge].route as usize)];
            if end.is_head { depot.previous } else { depot.next }
        };
        reconnection.clear();
        for &NewRoute { first, .. } in &*new_routes {
            let (mut exit, end) = (first, endpoints[first].end);
            reconnection.begin_chain();
            reconnection.append(data, routes, outermost(end), end.node(routes));
            while exit != DEPOT {
                let Endpoint { end: entry, segment_end, .. } = endpoints[endpoints[exit].joined_to];
                exit = segment_end;
                let last =
                    endpoints.get(exit).map_or(outermost(entry), |exit| exit.end.node(routes));
                reconnection.append(data, routes, entry.node(routes), last);
            }
        }
        let salesmen = new_routes.iter().map(|new_route| new_route.route as usize);
        let delta = reconnection.delta(data, routes, evaluator, salesmen);
        self.work += std::mem::take(&mut reconnection.work);
        delta
    }

    /// After an incomplete trace, lists the nodes of the smallest subtour. False if that has more
    /// than `most`.
    pub fn smallest_subtour(&mut self, routes: &Routes, most: u32, nodes: &mut Vec<Node>) -> bool {
        let mut smallest = (most + 1, DEPOT);
        for start in 0..self.endpoints.len() {
            let (mut entry, mut size) = (start, 0);
            while !self.endpoints[entry].traced {
                let exit = self.endpoints[entry].segment_end;
                (self.endpoints[entry].traced, self.endpoints[exit].traced) = (true, true);
                let [from, to] = [entry, exit].map(|at| routes[self.endpoints[at].end.edge].index);
                (entry, size) = (self.endpoints[exit].joined_to, size + from.abs_diff(to));
            }
            if size > 0 {
                smallest = smallest.min((size, start));
            }
        }
        nodes.clear();
        let (size, mut entry) = smallest;
        while entry != DEPOT && nodes.len() < size as usize {
            let exit = self.endpoints[entry].segment_end;
            let [from, to] = [entry, exit].map(|at| self.endpoints[at].end);
            walk(routes, from.node(routes), to.node(routes), from.is_head, |node, _| {
                nodes.push(node)
            });
            entry = self.endpoints[exit].joined_to;
        }
        self.work += nodes.len() as u64;
        entry != DEPOT
    }

    /// Makes the move, after [`Self::delta`].
    pub fn apply(&mut self, data: &ProblemData, routes: &mut Routes) {
        if !data.is_plain() {
            self.reconnection.apply(data, routes);
            self.work += std::mem::take(&mut self.reconnection.work);
            return;
        }
        self.sequence.clear();
        for position in 0..self.new_routes.len() {
            self.list_nodes(data, routes, self.new_routes[position]);
        }
        self.work += self.sequence.len() as u64;
        let mut sequence = self.sequence.iter();
        for &NewRoute { route, .. } in &self.new_routes {
            let Some(&(mut here, mut leg)) = sequence.next() else { return };
            let (mut index, mut cumulative) = (routes[here].index, routes[here].cumulative);
            for &(next, onward) in sequence.by_ref() {
                (index, cumulative) = (index + 1, cumulative + leg);
                if data.is_depot(next) {
                    break;
                }
                routes.join(here, next, leg);
                let link = &mut routes[next];
                (link.route, link.index, link.cumulative) = (route, index, cumulative);
                (here, leg) = (next, onward);
            }
            routes.join(here, data.depot(route as usize), leg);
            routes.lengths[route as usize] = cumulative;
        }
    }

    /// Appends a new route to `sequence`, from the last of its nodes that the move leaves as it is.
    fn list_nodes(&mut self, data: &ProblemData, routes: &Routes, new_route: NewRoute) {
        let Self { endpoints, sequence, .. } = self;
        let (end, begin) = (endpoints[new_route.first].end, sequence.len());
        let old_route = routes[end.edge].route;
        if !end.is_head && old_route == new_route.route {
            sequence.push((end.edge, 0.0));
        } else {
            let depot = data.depot(old_route as usize);
            walk(routes, depot, end.node(routes), !end.is_head, |node, leg| {
                sequence.push((node, leg))
            });
            sequence[begin].0 = data.depot(new_route.route as usize);
        }
        let mut exit = new_route.first;
        while exit != DEPOT {
            let Endpoint { joined_to, added_length, .. } = endpoints[exit];
            let last = sequence.len() - 1;
            sequence[last].1 = added_length;
            let entry = endpoints[joined_to].end;
            exit = endpoints[joined_to].segment_end;
            let depot = data.depot(routes[entry.edge].route as usize);
            let until = endpoints.get(exit).map_or(depot, |exit| exit.end.node(routes));
            walk(routes, entry.node(routes), until, entry.is_head, |node, leg| {
                sequence.push((node, leg))
            });
        }
    }
}
