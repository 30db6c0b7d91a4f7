//! Distances between nodes, by the quickest means that the instance allows.

use std::sync::Arc;

use super::node::Node;
use crate::problem::{City, Geometry, Instance, Metric};

/// Nodes up to which distances outside the plane are tabulated.
const MAX_TABLE_NODES: usize = 2_000;

pub enum Distances {
    /// Each node's coordinates. Computing a Euclidean distance is quicker than a cache miss.
    Plane(Metric, Vec<[f64; 2]>),
    /// The number of nodes, and their distances row by row.
    Table(usize, Vec<f64>),
    /// Too many nodes for a table: the instance is asked, by each node's city.
    Instance(Arc<Instance>, Box<[City]>),
}

impl Distances {
    /// From each node's city and its coordinates in the plane. A merged stop has an inner length,
    /// of which a table adds half to each of its edges. Without a table it is left out.
    pub fn new(
        instance: &Arc<Instance>,
        cities: &[City],
        coordinates: &[[f64; 2]],
        inner_lengths: &[f64],
    ) -> Self {
        if cities.len() <= MAX_TABLE_NODES && inner_lengths.iter().any(|&length| length > 0.0) {
            let inner = |node: usize| inner_lengths.get(node).unwrap_or(&0.0);
            let distance = |from: usize, to: usize| {
                instance.distance(cities[from], cities[to]) + (inner(from) + inner(to)) / 2.0
            };
            let row = |from| (0..cities.len()).map(move |to| distance(from, to));
            return Self::Table(cities.len(), (0..cities.len()).flat_map(row).collect());
        }
        if let Geometry::Points { metric, points } = &instance.geometry
            && metric.is_euclidean()
            && points.iter().all(|point| point[2] == 0.0)
        {
            return Self::Plane(*metric, coordinates.to_vec());
        }
        if cities.len() > MAX_TABLE_NODES {
            return Self::Instance(Arc::clone(instance), cities.into());
        }
        let row = |&from: &City| cities.iter().map(move |&to| instance.distance(from, to));
        Self::Table(cities.len(), cities.iter().flat_map(row).collect())
    }

    #[inline(always)]
    pub fn get(&self, from: Node, to: Node) -> f64 {
        let (from, to) = (from as usize, to as usize);
        match self {
            Self::Plane(metric, points) => {
                let (x, y) = (points[from][0] - points[to][0], points[from][1] - points[to][1]);
                metric.round((x * x + y * y).sqrt())
            }
            Self::Table(nodes, table) => table[from * nodes + to],
            Self::Instance(instance, cities) => slow_distance(instance, cities[from], cities[to]),
        }
    }
}

/// Not inlined, so that the operators' inner loops stay small.
#[inline(never)]
fn slow_distance(instance: &Instance, from: City, to: City) -> f64 {
    instance.distance(from, to)
}
