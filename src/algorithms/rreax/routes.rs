//! A solution as rings of linked nodes, one through each salesman's depot node.

use super::atlas::{Atlas, Node};
use crate::problem::{Lengths, Solution};

/// A node, and the edge that leaves it. An edge is known by that node, its tail.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub next: Node,
    pub previous: Node,
    pub route: u32,
    /// How many edges, and what distance, lie between the depot and the node.
    pub index: u32,
    pub reach: f64,
    pub leg: f64,
}

#[derive(Clone)]
pub struct Routes {
    pub links: Vec<Link>,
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
    pub fn new(atlas: &Atlas, routes: impl IntoIterator<Item = Vec<Node>>) -> Self {
        let links = vec![Link::default(); atlas.nodes()];
        let mut this = Self { links, lengths: vec![0.0; atlas.salesmen] };
        for (route, stops) in routes.into_iter().enumerate() {
            let mut here = atlas.depot(route);
            for next in stops.into_iter().chain([here]) {
                this.join(here, next, atlas.distance(here, next));
                here = next;
            }
        }
        this.survey(atlas);
        this
    }

    /// From a valid solution.
    pub fn of(atlas: &Atlas, solution: &Solution) -> Self {
        let mut nodes = vec![0; atlas.stops + 1];
        for (&city, node) in atlas.cities.iter().zip(0..) {
            nodes[city as usize] = node;
        }
        let renumbered = |stops: &[_]| stops.iter().map(|&city| nodes[city as usize]).collect();
        Self::new(atlas, solution.routes().map(renumbered))
    }

    pub fn stops_of(&self, atlas: &Atlas, route: usize) -> impl Iterator<Item = Node> {
        let onward = |&node: &Node| Some(self[node].next).filter(|&next| !atlas.is_depot(next));
        std::iter::successors(Some(atlas.depot(route)), onward).skip(1)
    }

    pub fn to_solution(&self, atlas: &Atlas) -> Solution {
        let cities = |route| {
            self.stops_of(atlas, route).map(|stop| atlas.cities[stop as usize]).collect::<Vec<_>>()
        };
        Solution::from_routes((0..atlas.salesmen).map(cities))
    }

    #[inline(always)]
    pub fn join(&mut self, tail: Node, head: Node, leg: f64) {
        (self[tail].next, self[tail].leg, self[head].previous) = (head, leg, tail);
    }

    /// Sets every route, index, reach and length from the links, summing as a fresh copy would.
    pub fn survey(&mut self, atlas: &Atlas) {
        for route in 0..atlas.salesmen {
            let (mut node, mut index, mut reach) = (atlas.depot(route), 0, 0.0);
            while index == 0 || !atlas.is_depot(node) {
                let link = &mut self[node];
                (link.route, link.index, link.reach) = (route as u32, index, reach);
                (node, index, reach) = (link.next, index + 1, reach + link.leg);
            }
            self.lengths[route] = reach;
        }
    }

    /// The edges from some nodes that are long or touch the depot.
    pub fn long_edges(&self, atlas: &Atlas, tails: std::ops::Range<Node>) -> Vec<Node> {
        let is_long = |&tail: &Node| {
            self[tail].leg > 3.0 * atlas.unit || atlas.is_depot(tail.max(self[tail].next))
        };
        tails.filter(is_long).collect()
    }

    #[inline]
    pub fn measure(&self) -> Lengths {
        Lengths::of(self.lengths.iter().copied())
    }
}
