//! A solution in the form that the operators change: each route is a circular doubly linked list
//! through its salesman's depot node. An idle salesman's is linked to itself.

pub mod edge;
pub mod undo_log;

use super::tuning::k_opt::LONG_EDGE;
use crate::algorithms::ablation::is_off;
use crate::algorithms::construction::employ_everyone;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::problem::{Lengths, Solution, Workload};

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
    /// By route: its workload but for the length. A plain problem needs none.
    pub visits: Vec<Workload>,
    /// By node: the same up to and including it.
    cumulative_visits: Vec<Workload>,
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
        let visits = |count| vec![Workload::default(); if data.is_plain() { 0 } else { count }];
        let (visits, cumulative_visits) = (visits(data.salesmen), visits(data.nodes()));
        let mut this = Self { links, lengths: vec![0.0; data.salesmen], visits, cumulative_visits };
        for (route, stops) in routes.into_iter().enumerate() {
            this.set_route(data, route, &stops);
        }
        this
    }

    /// Links these stops into a route, whatever their links were.
    pub fn set_route(&mut self, data: &ProblemData, route: usize, stops: &[Node]) {
        let mut here = data.depot(route);
        for &next in stops.iter().chain(&[here]) {
            self.join(here, next, data.leg(here, next));
            here = next;
        }
        self.recompute_route(data, route);
    }

    /// From a valid solution. A merged stop goes where its first member is.
    pub fn of(data: &ProblemData, solution: &Solution) -> Self {
        let mut nodes = vec![None; data.problem.cities()];
        for (&city, node) in data.cities.iter().zip(0..) {
            nodes[city as usize] = Some(node);
        }
        let renumbered =
            |stops: &[_]| stops.iter().filter_map(|&city| nodes[city as usize]).collect();
        let mut routes: Vec<_> = solution.routes().map(renumbered).collect();
        employ_everyone(data, &mut routes);
        Self::new(data, routes)
    }

    pub fn stops_of(&self, data: &ProblemData, route: usize) -> impl Iterator<Item = Node> {
        let onward = |&node: &Node| Some(self[node].next).filter(|&next| !data.is_depot(next));
        std::iter::successors(Some(data.depot(route)), onward).skip(1)
    }

    pub fn to_solution(&self, data: &ProblemData) -> Solution {
        let cities = |route| {
            let members = self.stops_of(data, route).flat_map(|stop| data.members(stop));
            members.copied().collect::<Vec<_>>()
        };
        Solution::from_routes((0..data.salesmen).map(cities))
    }

    /// Links two nodes by an edge of length `leg`, and updates nothing else.
    #[inline(always)]
    pub fn join(&mut self, tail: Node, head: Node, leg: f64) {
        (self[tail].next, self[tail].leg, self[head].previous) = (head, leg, tail);
    }

    /// Recomputes each node's `route`, `index` and `cumulative`, and each route's length and visits,
    /// from the edges. The sums equal those of a fresh copy to the last bit, so a resumed run goes
    /// on exactly.
    pub fn recompute(&mut self, data: &ProblemData) {
        (0..data.salesmen).for_each(|route| self.recompute_route(data, route));
    }

    fn recompute_route(&mut self, data: &ProblemData, route: usize) {
        let (mut node, mut index, mut cumulative) = (data.depot(route), 0, 0.0);
        while index == 0 || !data.is_depot(node) {
            let link = &mut self[node];
            (link.route, link.index, link.cumulative) = (route as u32, index, cumulative);
            (node, index, cumulative) = (link.next, index + 1, cumulative + link.leg);
        }
        self.lengths[route] = cumulative;
        if !data.is_plain() {
            let (mut stop, mut visited) = (self[node].next, Workload::default());
            while !data.is_depot(stop) {
                visited = visited + data.visit(stop, route);
                self.cumulative_visits[stop as usize] = visited;
                stop = self[stop].next;
            }
            self.visits[route] = visited;
        }
    }

    /// From the stop `first` on to `last`.
    #[inline(always)]
    pub fn workload_between(&self, first: Node, last: Node) -> Workload {
        let [before, after] =
            [self[first].previous, last].map(|x| self.cumulative_visits[x as usize]);
        (after - before).with_length(self[last].cumulative - self[first].cumulative)
    }

    /// The problem must not be plain.
    #[inline(always)]
    pub fn workload(&self, route: usize) -> Workload {
        self.visits[route].with_length(self.lengths[route])
    }

    /// Those of the given edges that are long or touch the depot.
    pub fn long_edges(&self, data: &ProblemData, tails: std::ops::Range<Node>) -> Vec<Node> {
        let is_long = |&tail: &Node| {
            self[tail].leg > LONG_EDGE * data.scale || data.is_depot(tail.max(self[tail].next))
        };
        if is_off("long-edges") {
            return Vec::new();
        }
        tails.filter(is_long).collect()
    }

    /// What `Problem::measure` gives for this solution.
    #[inline]
    pub fn measure(&self, data: &ProblemData) -> Lengths {
        let (problem, lengths) = (&data.problem, self.lengths.iter().copied());
        if data.is_plain() && problem.instance.forbidden.is_none() {
            return Lengths::of(lengths);
        }
        // A plain problem has no visits, and one stop meets its only limit.
        let one_stop = Workload { stops: 1, ..Workload::default() };
        let visits = self.visits.iter().chain(std::iter::repeat(&one_stop));
        problem.measure_workloads(
            visits.zip(lengths).map(|(visited, length)| visited.with_length(length)),
        )
    }
}
