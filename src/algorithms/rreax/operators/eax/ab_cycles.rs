//! AB-cycles: cycles of edges that only parent A has and that only parent B has, in turn.
//!
//! They are found by a random walk over those edges, which closes a cycle whenever it returns to a
//! node and is due to leave by the same parent as before. Its nodes are sites, so salesmen who
//! share a depot are not told apart. An idle salesman has an edge from his start to his end, which
//! gives each depot as many edges in one parent as in the other.

use std::ops::Range;

use crate::algorithms::Random;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::random::Draws;
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::tuning::eax::MAX_AB_CYCLES;
use crate::algorithms::rreax::tuning::work;

const NONE: Node = Node::MAX;

pub struct AbCycles<'a> {
    data: &'a ProblemData,
    /// For each stop and parent, the far ends of the unused edges that only this parent has.
    unused: Vec<[[Node; 2]; 2]>,
    /// The same for each depot, which can have many.
    depot_unused: Vec<[Vec<Node>; 2]>,
    /// The stops that may still have an unused edge.
    differing: Vec<Node>,
    /// The walk so far, without the cycles that it has closed.
    path: Vec<Node>,
    /// For each node, its index on the path at an even and at an odd step, or `NONE`.
    on_path: Vec<[u32; 2]>,
    /// The nodes of all cycles, one cycle after another.
    nodes: Vec<Node>,
    /// Each cycle's range in `nodes`.
    spans: Vec<Range<usize>>,
}

impl<'a> AbCycles<'a> {
    pub fn new(data: &'a ProblemData) -> Self {
        let (differing, path, nodes, spans) = Default::default();
        let depot_unused = vec![Default::default(); data.sites() - data.stops];
        let (unused, on_path) = (vec![[[NONE; 2]; 2]; data.stops], vec![[NONE; 2]; data.sites()]);
        Self { data, unused, depot_unused, differing, path, on_path, nodes, spans }
    }

    /// Draws some of the cycles at random, and returns the work that took.
    pub fn draw(&mut self, parents: [&Routes; 2], random: &mut Random) -> u64 {
        self.compare(parents);
        self.trace(random);
        work::COMPARE_STOP * self.unused.len() as u64
            + work::AB_CYCLE_DRAW_NODE * self.nodes.len() as u64
    }

    pub fn count(&self) -> usize {
        self.spans.len()
    }

    /// The sites of a cycle. The edge between the first two is the first parent's.
    pub fn get(&self, cycle: usize) -> &[Node] {
        &self.nodes[self.spans[cycle].clone()]
    }

    /// Lists the edges that only one parent has.
    fn compare(&mut self, parents: [&Routes; 2]) {
        let data = self.data;
        self.differing.clear();
        self.depot_unused.iter_mut().flatten().for_each(Vec::clear);
        for stop in 0..data.stops as Node {
            let [mut first, mut second] = parents.map(|routes| {
                [data.site(routes[stop].next, true), data.site(routes[stop].previous, false)]
            });
            let is_reversed = data.symmetric
                & (first[0] != second[0])
                & ((first[0] == second[1]) | (first[1] == second[0]));
            second = if is_reversed { [second[1], second[0]] } else { second };
            for side in 0..2 {
                if first[side] == second[side] {
                    (first[side], second[side]) = (NONE, NONE);
                }
            }
            self.unused[stop as usize] = [first, second];
            if first == [NONE; 2] {
                continue;
            }
            self.differing.push(stop);
            for (parent, ends) in [first, second].into_iter().enumerate() {
                for (side, end) in ends.into_iter().enumerate() {
                    if end != NONE && data.is_depot(end) && (data.symmetric || side != parent) {
                        self.depot_unused[end as usize - data.stops][parent].push(stop);
                    }
                }
            }
            if !data.symmetric {
                // The path takes the first parent's edges forwards and the second's backwards.
                self.unused[stop as usize] = [[first[0], NONE], [NONE, second[1]]];
            }
        }
        for (route, &sites) in data.depots.of_route.iter().enumerate() {
            let is_idle = parents.map(|routes| data.is_depot(routes[data.depot(route)].next));
            if is_idle[0] != is_idle[1] {
                let parent = usize::from(is_idle[1]);
                for side in (0..2).filter(|&side| data.symmetric || side == parent) {
                    self.depot_unused[sites[side] as usize - data.stops][parent]
                        .push(sites[1 - side]);
                }
            }
        }
    }

    /// Takes a random unused edge of a parent, and returns its far end.
    fn take_edge(&mut self, from: Node, parent: usize, random: &mut Random) -> Option<Node> {
        let data = self.data;
        let to = if data.is_depot(from) {
            let unused = &mut self.depot_unused[from as usize - data.stops][parent];
            (!unused.is_empty())
                .then(|| unused.swap_remove(Draws::new(random).below(unused.len())))?
        } else {
            let unused = &mut self.unused[from as usize][parent];
            let side = if unused.contains(&NONE) {
                usize::from(unused[0] == NONE)
            } else {
                Draws::new(random).below(2)
            };
            Some(std::mem::replace(&mut unused[side], NONE)).filter(|&to| to != NONE)?
        };
        if data.symmetric && data.is_depot(to) {
            let unused = &mut self.depot_unused[to as usize - data.stops][parent];
            unused.swap_remove(unused.iter().position(|&stop| stop == from)?);
        } else if data.symmetric {
            let unused = &mut self.unused[to as usize][parent];
            unused[usize::from(unused[0] != from)] = NONE;
        }
        Some(to)
    }

    /// Walks from random stops until there are enough cycles, or no edges left.
    fn trace(&mut self, random: &mut Random) {
        self.nodes.clear();
        self.spans.clear();
        while self.spans.len() < MAX_AB_CYCLES && !self.differing.is_empty() {
            let pick = Draws::new(random).below(self.differing.len());
            let (mut here, before) = (Some(self.differing[pick]), self.spans.len());
            while let Some(node) = here {
                let parent = self.path.len() % 2;
                let met_at = self.on_path[node as usize][parent];
                if met_at != NONE {
                    self.close_cycle(met_at as usize);
                }
                self.on_path[node as usize][parent] = self.path.len() as u32;
                self.path.push(node);
                let is_done = self.spans.len() > before && self.path.len() == 1
                    || self.spans.len() >= MAX_AB_CYCLES;
                here = if is_done { None } else { self.take_edge(node, parent, random) };
            }
            for node in self.path.drain(..) {
                self.on_path[node as usize] = [NONE; 2];
            }
            if self.spans.len() == before {
                self.differing.swap_remove(pick);
            }
        }
    }

    /// Moves the path from index `start` on into a new cycle.
    fn close_cycle(&mut self, start: usize) {
        let begin = self.nodes.len();
        for (node, step) in self.path.drain(start..).zip(start..) {
            self.on_path[node as usize][step % 2] = NONE;
            self.nodes.push(node);
        }
        self.nodes[begin..].rotate_left(start % 2);
        self.spans.push(begin..self.nodes.len());
    }
}
