//! The problem in the form that the search reads: nodes, distances and neighbour lists.

mod distances;
mod neighbours;
mod node;

use super::tuning::problem_data as tuning;
use crate::problem::{City, Embedding, Problem};
use distances::Distances;
pub use node::{Neighbour, Node};

pub struct ProblemData {
    pub stops: usize,
    pub salesmen: usize,
    pub symmetric: bool,
    /// The typical size of a small change to a route: how much farther a stop's fifth neighbour is
    /// than its first, on average. Tuning constants measure lengths in this.
    pub scale: f64,
    /// Each node's city in the instance.
    pub cities: Vec<City>,
    /// Each stop's polar angle around the depot, in radians.
    pub angles: Vec<f64>,
    distances: Distances,
    /// All neighbour lists, one after another.
    neighbours: Vec<Neighbour>,
    /// Where each node's list begins in `neighbours`.
    list_starts: Vec<u32>,
}

impl ProblemData {
    pub fn new(problem: &Problem) -> Self {
        let instance = &problem.instance;
        let embedding = Embedding::of(instance);
        let mut cities = hilbert_order(problem, &embedding);
        let stops = cities.len();
        cities.resize(stops + problem.salesmen, problem.depot());
        let points: Vec<_> = cities.iter().map(|&city| embedding.points[city as usize]).collect();
        let distances = Distances::new(instance, &cities, &points);
        let (mut neighbours, mut list_starts) = (Vec::new(), vec![0]);
        for list in neighbours::lists(instance, &distances, &cities[..=stops], &points[..=stops]) {
            neighbours.extend(list);
            list_starts.push(neighbours.len() as u32);
        }
        let [east, north] = points[stops];
        let data = Self {
            stops,
            salesmen: problem.salesmen,
            symmetric: instance.is_symmetric(),
            scale: 1.0,
            cities,
            angles: points[..stops].iter().map(|[x, y]| libm::atan2(y - north, x - east)).collect(),
            distances,
            neighbours,
            list_starts,
        };
        Self { scale: data.measure_scale(), ..data }
    }

    pub fn nodes(&self) -> usize {
        self.cities.len()
    }

    #[inline(always)]
    pub fn depot(&self, route: usize) -> Node {
        (self.stops + route) as Node
    }

    #[inline(always)]
    pub fn is_depot(&self, node: Node) -> bool {
        node as usize >= self.stops
    }

    /// A stop itself, or the first depot node for any depot node.
    #[inline(always)]
    pub fn canonical(&self, node: Node) -> Node {
        node.min(self.stops as Node)
    }

    /// Nearest first.
    #[inline(always)]
    pub fn neighbours(&self, node: Node) -> &[Neighbour] {
        let list = self.canonical(node) as usize;
        &self.neighbours[self.list_starts[list] as usize..self.list_starts[list + 1] as usize]
    }

    #[inline(always)]
    pub fn distance(&self, from: Node, to: Node) -> f64 {
        self.distances.get(from, to)
    }

    /// From the depot to a stop and back.
    pub fn round_trip(&self, stop: Node) -> f64 {
        self.distance(self.depot(0), stop) + self.distance(stop, self.depot(0))
    }

    fn measure_scale(&self) -> f64 {
        let nearest_apart = |stop| {
            let mut distances = self.neighbours(stop).iter().map(|neighbour| neighbour.distance);
            distances.find(|&distance| distance > 0.0)
        };
        let mut nearest: Vec<_> = (0..self.stops as Node).filter_map(nearest_apart).collect();
        nearest.sort_unstable_by(f64::total_cmp);
        // Any longer edge is taken for a "no edge" weight.
        let limit = tuning::FORBIDDEN_EDGE_FACTOR * nearest.get(nearest.len() / 2).unwrap_or(&0.0);
        // How much farther the neighbour of some rank is than the nearest.
        let mean_gap = |rank: usize| {
            let gap = |stop| {
                let list = self.neighbours(stop);
                let within = list.partition_point(|neighbour| neighbour.distance <= limit).max(1);
                list[rank.min(within - 1)].distance - list[0].distance
            };
            let mut gaps: Vec<_> = (0..self.stops as Node).map(gap).collect();
            // A few remote stops must not set the scale.
            let cap_rank = self.stops * tuning::SCALE_CAP_PERCENTILE / 100;
            let (_, &mut cap, _) = gaps.select_nth_unstable_by(cap_rank, f64::total_cmp);
            gaps.iter().map(|gap| gap.min(cap)).sum::<f64>() / self.stops as f64
        };
        // Where distances tie, a gap can be 0, and the next measure is taken.
        let fallback = limit / tuning::FALLBACK_SCALE_DIVISOR;
        [mean_gap(tuning::SCALE_NEIGHBOUR_RANK), mean_gap(usize::MAX), fallback]
            .into_iter()
            .find(|&scale| scale > 0.0)
            .unwrap_or(1.0)
    }
}

/// The stops in their order along a Hilbert curve through a grid of 2¹⁶ × 2¹⁶ cells.
fn hilbert_order(problem: &Problem, embedding: &Embedding) -> Vec<City> {
    let [low, high] = embedding.bounds();
    let side = (high[0] - low[0]).max(high[1] - low[1]).max(f64::MIN_POSITIVE);
    let mut stops = problem.stops().to_vec();
    stops.sort_by_cached_key(|&city| {
        let point = embedding.points[city as usize];
        let cell = |axis: usize| ((point[axis] - low[axis]) / side * f64::from(u16::MAX)) as u16;
        fast_hilbert::xy2h(cell(0), cell(1), u16::BITS as u8)
    });
    stops
}
