//! A solution in the form that the operators change: each route is a circular doubly linked list
//! through its salesman's depot node.

pub mod edge;
pub mod undo_log;

use super::problem_data::{Node, ProblemData};
use super::tuning::problem_data::LONG_EDGE;
use crate::problem::{Lengths, Solution};

/// A node's place in its route, and the edge that leaves it. An edge runs from its tail to its
/// head, and is identified by its tail.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub next: Node,
    pub previous: Node,
    pub route: u32,
    /// The number of edges from the depot to this node.
    pub index: u32,
    /// The distance along the route from the depot to this node.
    pub cumulative: f64,
    /// The length of the edge to `next`.
    pub leg: f64,
}

#[derive(Clone)]
pub struct Routes {
    /// By node.
    pub links: Vec<Link>,
    /// By route.
    pub lengths: Vec<f64>,
}

impl std::ops::Index<Node> for Routes {
    type Output = Link;

    #[inline(always)]
    fn index(&self, node: Node) -> &Link {
        &self.links[node as usize]
    }
}

impl std::ops::IndexMut<Node> for Routes {
    #[inline(always)]
    fn index_mut(&mut self, node: Node) -> &mut Link {
        &mut self.links[node as usize]
    }
}

impl Routes {
    pub fn new(data: &ProblemData, routes: impl IntoIterator<Item = Vec<Node>>) -> Self {
        let links = vec![Link::default(); data.nodes()];
        let mut this = Self { links, lengths: vec![0.0; data.salesmen] };
        for (route, stops) in routes.into_iter().enumerate() {
            let mut here = data.depot(route);
            for next in stops.into_iter().chain([here]) {
                this.join(here, next, data.distance(here, next));
                here = next;
            }
        }
        this.recompute(data);
        this
    }

    /// From a valid solution.
    pub fn of(data: &ProblemData, solution: &Solution) -> Self {
        let mut nodes = vec![0; data.stops + 1];
        for (&city, node) in data.cities.iter().zip(0..) {
            nodes[city as usize] = node;
        }
        let renumbered = |stops: &[_]| stops.iter().map(|&city| nodes[city as usize]).collect();
        Self::new(data, solution.routes().map(renumbered))
    }

    pub fn stops_of(&self, data: &ProblemData, route: usize) -> impl Iterator<Item = Node> {
        let onward = |&node: &Node| Some(self[node].next).filter(|&next| !data.is_depot(next));
        std::iter::successors(Some(data.depot(route)), onward).skip(1)
    }

    pub fn to_solution(&self, data: &ProblemData) -> Solution {
        let cities = |route| {
            self.stops_of(data, route).map(|stop| data.cities[stop as usize]).collect::<Vec<_>>()
        };
        Solution::from_routes((0..data.salesmen).map(cities))
    }

    /// Links two nodes by an edge of length `leg`, and updates nothing else.
    #[inline(always)]
    pub fn join(&mut self, tail: Node, head: Node, leg: f64) {
        (self[tail].next, self[tail].leg, self[head].previous) = (head, leg, tail);
    }

    /// Recomputes each node's `route`, `index` and `cumulative`, and each route's length, from the
    /// edges. The sums equal those of a fresh copy to the last bit, so a resumed run goes on
    /// exactly.
    pub fn recompute(&mut self, data: &ProblemData) {
        for route in 0..data.salesmen {
            let (mut node, mut index, mut cumulative) = (data.depot(route), 0, 0.0);
            while index == 0 || !data.is_depot(node) {
                let link = &mut self[node];
                (link.route, link.index, link.cumulative) = (route as u32, index, cumulative);
                (node, index, cumulative) = (link.next, index + 1, cumulative + link.leg);
            }
            self.lengths[route] = cumulative;
        }
    }

    /// Those of the given edges that are long or touch the depot.
    pub fn long_edges(&self, data: &ProblemData, tails: std::ops::Range<Node>) -> Vec<Node> {
        let is_long = |&tail: &Node| {
            self[tail].leg > LONG_EDGE * data.scale || data.is_depot(tail.max(self[tail].next))
        };
        tails.filter(is_long).collect()
    }

    #[inline]
    pub fn measure(&self) -> Lengths {
        Lengths::of(self.lengths.iter().copied())
    }
}
