//! One window as a small travelling salesman problem.

use super::tour::{Tour, Vertex};
use super::windows::{GiantTour, Position};
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::rreax::tuning::lin_kernighan as tuning;

/// The window's stops are its first vertices, in the order of the giant tour. Then comes one vertex
/// for each gap, whose two edges must stay.
pub struct Graph<'a> {
    data: &'a ProblemData,
    window: &'a [Position],
    nodes: Vec<Node>,
    /// By gap: the stop at which it begins.
    gap_starts: Vec<Vertex>,
    /// For each stop in turn, those that it may be joined to and their distances, nearest first.
    candidates: Vec<(Vertex, f64)>,
    /// Where each stop's list begins in `candidates`.
    list_starts: Vec<u32>,
}

impl<'a> Graph<'a> {
    pub fn new(data: &'a ProblemData, giant: &GiantTour, window: &'a [Position]) -> Self {
        let nodes: Vec<_> = window.iter().map(|&at| giant.nodes[at as usize]).collect();
        let ends_path = |&stop: &usize| window.get(stop + 1) != Some(&(window[stop] + 1));
        let gap_starts = (0..window.len()).filter(ends_path).map(|stop| stop as Vertex).collect();
        // By node: its vertex plus 1, or 0 outside the window.
        let mut numbers: Vec<Vertex> = vec![0; data.sites()];
        nodes.iter().zip(1..).for_each(|(&node, number)| numbers[node as usize] = number);
        let (mut candidates, mut list_starts) = (Vec::new(), vec![0]);
        for &node in &nodes {
            let neighbours = data.neighbours(node);
            for (rank, far) in neighbours.iter().enumerate() {
                let Some(vertex) = numbers[far.site as usize].checked_sub(1) else { continue };
                // Beyond the nearest, only those in a new direction: the edges of the Gabriel graph.
                let is_hidden = || {
                    neighbours[..rank].iter().any(|near| {
                        let onward = data.distance(near.site, far.site);
                        near.distance * near.distance + onward * onward
                            < far.distance * far.distance
                    })
                };
                if rank < tuning::NEAREST_CANDIDATES || !is_hidden() {
                    candidates.push((vertex, far.distance));
                }
            }
            list_starts.push(candidates.len() as u32);
        }
        Self { data, window, nodes, gap_starts, candidates, list_starts }
    }

    pub fn stops(&self) -> usize {
        self.nodes.len()
    }

    #[inline(always)]
    pub fn is_gap(&self, vertex: Vertex) -> bool {
        usize::from(vertex) >= self.nodes.len()
    }

    #[inline(always)]
    pub fn distance(&self, from: Vertex, to: Vertex) -> f64 {
        self.data.distance(self.nodes[usize::from(from)], self.nodes[usize::from(to)])
    }

    #[inline(always)]
    pub fn candidates(&self, stop: Vertex) -> &[(Vertex, f64)] {
        let list = usize::from(stop);
        &self.candidates[self.list_starts[list] as usize..self.list_starts[list + 1] as usize]
    }

    /// The window as it is in the giant tour.
    pub fn first_tour(&self) -> Tour {
        let (mut order, mut first) = (Vec::new(), 0);
        for (&last, gap) in self.gap_starts.iter().zip(self.stops() as Vertex..) {
            order.extend((first..=last).chain([gap]));
            first = last + 1;
        }
        Tour::new(order)
    }

    /// Each stop's position in the giant tour, with the two that `tour` joins it to.
    pub fn adjacencies(&self, tour: &Tour) -> Vec<(Position, [Position; 2])> {
        let around = |(&position, stop): (&Position, Vertex)| {
            let adjacent = [true, false].map(|forward| {
                let other = usize::from(tour.step(stop, forward));
                match other.checked_sub(self.stops()) {
                    None => self.window[other],
                    Some(gap) if self.gap_starts[gap] == stop => position + 1,
                    Some(_) => position - 1,
                }
            });
            (position, adjacent)
        };
        self.window.iter().zip(0..).map(around).collect()
    }
}
