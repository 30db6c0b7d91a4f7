//! The problem as the search sees it: renumbered for the cache, with each stop's neighbours.

use std::sync::Arc;

use super::neighbours;
use crate::problem::{City, Embedding, Geometry, Instance, Metric, Problem};

/// A stop, numbered along a Hilbert curve, or after the stops the depot of one salesman.
pub type Node = u32;

#[derive(Clone, Copy)]
pub struct Near {
    /// The first depot node stands for all of them.
    pub node: Node,
    pub distance: f64,
}

pub struct Atlas {
    pub stops: usize,
    pub salesmen: usize,
    pub symmetric: bool,
    /// The scale of small changes to a route: how much farther a stop's fifth neighbour is than
    /// its first.
    pub unit: f64,
    pub cities: Vec<City>,
    /// Each stop's direction from the depot, in radians.
    pub bearings: Vec<f64>,
    ruler: Ruler,
    near: Vec<Near>,
    /// Where each node's neighbours begin in `near`.
    starts: Vec<u32>,
}

enum Ruler {
    /// Computing a plain distance is quicker than missing the cache for it.
    Plane(Metric, Vec<[f64; 2]>),
    Table(usize, Vec<f64>),
    Instance(Arc<Instance>),
}

impl Atlas {
    pub fn new(problem: &Problem) -> Self {
        let embedding = Embedding::of(&problem.instance);
        let mut cities = hilbert_order(&problem.instance, &embedding);
        let stops = cities.len();
        cities.resize(stops + problem.salesmen, problem.depot());
        let places: Vec<_> = cities.iter().map(|&city| embedding.points[city as usize]).collect();
        let [east, north] = places[stops];
        let mut atlas = Self {
            stops,
            salesmen: problem.salesmen,
            symmetric: problem.instance.is_symmetric(),
            unit: 1.0,
            bearings: places[..stops]
                .iter()
                .map(|[x, y]| libm::atan2(y - north, x - east))
                .collect(),
            ruler: Ruler::new(&problem.instance, &cities, &places),
            cities,
            near: Vec::new(),
            starts: vec![0],
        };
        for list in neighbours::of(&atlas, &problem.instance, &places[..=stops]) {
            atlas.near.extend(list);
            atlas.starts.push(atlas.near.len() as u32);
        }
        Self { unit: atlas.typical_spread(), ..atlas }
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

    /// The node itself, or the first depot node for any of them.
    #[inline(always)]
    pub fn place(&self, node: Node) -> Node {
        node.min(self.stops as Node)
    }

    /// Nearest first.
    #[inline(always)]
    pub fn near(&self, node: Node) -> &[Near] {
        let place = self.place(node) as usize;
        &self.near[self.starts[place] as usize..self.starts[place + 1] as usize]
    }

    #[inline(always)]
    pub fn distance(&self, from: Node, to: Node) -> f64 {
        let (from, to) = (from as usize, to as usize);
        match &self.ruler {
            Ruler::Plane(metric, points) => {
                let (x, y) = (points[from][0] - points[to][0], points[from][1] - points[to][1]);
                metric.round((x * x + y * y).sqrt())
            }
            Ruler::Table(nodes, table) => table[from * nodes + to],
            Ruler::Instance(instance) => {
                slow_distance(instance, self.cities[from], self.cities[to])
            }
        }
    }

    pub fn round_trip(&self, stop: Node) -> f64 {
        self.distance(self.depot(0), stop) + self.distance(stop, self.depot(0))
    }

    fn typical_spread(&self) -> f64 {
        // A neighbour this far away is taken to lie across a "no edge" weight.
        let mut nearest: Vec<_> = (0..self.stops as Node)
            .filter_map(|stop| {
                self.near(stop).iter().map(|near| near.distance).find(|&distance| distance > 0.0)
            })
            .collect();
        nearest.sort_unstable_by(f64::total_cmp);
        let horizon = 1000.0 * nearest.get(nearest.len() / 2).unwrap_or(&0.0);
        let spread = |rank: usize| {
            let of_stop = |stop| {
                let near = self.near(stop);
                let within = near.partition_point(|near| near.distance <= horizon).max(1);
                near[rank.min(within - 1)].distance - near[0].distance
            };
            let mut spreads: Vec<_> = (0..self.stops as Node).map(of_stop).collect();
            // A few remote stops must not set the scale.
            let (_, &mut cap, _) =
                spreads.select_nth_unstable_by(self.stops * 9 / 10, f64::total_cmp);
            spreads.iter().map(|spread| spread.min(cap)).sum::<f64>() / self.stops as f64
        };
        [spread(4), spread(usize::MAX), horizon / 1e4]
            .into_iter()
            .find(|&unit| unit > 0.0)
            .unwrap_or(1.0)
    }
}

impl Ruler {
    const MAX_TABLE_NODES: usize = 2_000;

    fn new(instance: &Arc<Instance>, cities: &[City], places: &[[f64; 2]]) -> Self {
        if let Geometry::Points { metric, points } = &instance.geometry
            && metric.is_euclidean()
            && points.iter().all(|point| point[2] == 0.0)
        {
            return Self::Plane(*metric, places.to_vec());
        }
        if cities.len() > Self::MAX_TABLE_NODES {
            return Self::Instance(Arc::clone(instance));
        }
        let row = |&from: &City| cities.iter().map(move |&to| instance.distance(from, to));
        Self::Table(cities.len(), cities.iter().flat_map(row).collect())
    }
}

/// Out of line, so that the other rulers' loops stay small.
#[inline(never)]
fn slow_distance(instance: &Instance, from: City, to: City) -> f64 {
    instance.distance(from, to)
}

fn hilbert_order(instance: &Instance, embedding: &Embedding) -> Vec<City> {
    let [low, high] = embedding.bounds();
    let side = (high[0] - low[0]).max(high[1] - low[1]).max(f64::MIN_POSITIVE);
    let mut stops: Vec<_> = instance.stops().collect();
    stops.sort_by_cached_key(|&city| {
        let place = embedding.points[city as usize];
        let [x, y] = [0, 1].map(|axis| ((place[axis] - low[axis]) / side * 65_535.0) as u16);
        fast_hilbert::xy2h(x, y, 16)
    });
    stops
}
