//! Neighbour lists: the few nodes that the operators try to join each node to.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::distances::Distances;
use super::node::{Neighbour, Node, Site};
use crate::algorithms::random::{fraction, stream};
use crate::algorithms::rreax::tuning::problem_data::{MAX_NEIGHBOURS, NEAREST_NEIGHBOURS};
use crate::problem::{City, Geometry, Instance, Point};

/// The most that a point is moved along an axis, as a share of the extent of all points.
const PERTURBATION: f64 = 1e-9;

/// A list for each of the `sites`, given the city and the coordinates in the plane of every site. It
/// holds the nearest of them, and those adjacent in the Delaunay triangulation, which link one
/// cluster to the next.
pub fn lists(
    instance: &Instance,
    distances: &Distances,
    sites: &[Site],
    cities: &[City],
    coordinates: &[[f64; 2]],
) -> Vec<Vec<Neighbour>> {
    // Until they are measured, the lists hold positions in `sites`.
    let mut lists = match &instance.geometry {
        Geometry::Points { metric, points } => {
            let point = |&site: &Site| metric.in_space(&points[cities[site as usize] as usize]);
            nearest_in_space(&perturbed(sites.iter().map(point).collect()))
        }
        Geometry::Matrix { .. } => nearest_by_scan(distances, sites, instance.is_symmetric()),
    };
    let corner = |&[x, y]: &[f64; 2]| delaunator::Point { x, y };
    let coordinates = sites.iter().map(|&site| coordinates[site as usize]).collect();
    let corners: Vec<_> = perturbed(coordinates).iter().map(corner).collect();
    for triangle in delaunator::triangulate(&corners).triangles.chunks(3) {
        for (from, to) in [(0, 1), (1, 2), (2, 0), (1, 0), (2, 1), (0, 2)] {
            let (list, to) = (&mut lists[triangle[from]], triangle[to] as Node);
            if list.len() < MAX_NEIGHBOURS && !list.contains(&to) {
                list.push(to);
            }
        }
    }
    let measured = |(list, &from): (Vec<Node>, &Site)| {
        let neighbour = |site| Neighbour { site, distance: distances.get(from, site) };
        let mut list: Vec<_> = list.into_iter().map(|at| neighbour(sites[at as usize])).collect();
        list.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        list
    };
    lists.into_iter().zip(sites).map(measured).collect()
}

/// Scales points to an extent of 1 and moves each slightly at random, because equal or collinear
/// points are the worst case of both the R-tree and the triangulation.
fn perturbed<const N: usize>(mut points: Vec<[f64; N]>) -> Vec<[f64; N]> {
    let origin = points[0];
    let offsets = points.iter().flat_map(|point| (0..N).map(|axis| point[axis] - origin[axis]));
    let extent = offsets.map(f64::abs).fold(f64::MIN_POSITIVE, f64::max);
    // The name seeds the generator, so seeded results depend on it.
    let mut random = stream(0, "shaken");
    for point in &mut points {
        for (value, origin) in point.iter_mut().zip(origin) {
            *value = (*value - origin) / extent + PERTURBATION * fraction(&mut random);
        }
    }
    points
}

/// Uses an R-tree, in two dimensions if the points are flat.
fn nearest_in_space(points: &[Point]) -> Vec<Vec<Node>> {
    if points.iter().all(|point| point[2].abs() <= PERTURBATION) {
        return nearest_points(&points.iter().map(|&[x, y, _]| [x, y]).collect::<Vec<_>>());
    }
    nearest_points(points)
}

fn nearest_points<const N: usize>(points: &[[f64; N]]) -> Vec<Vec<Node>> {
    let entry = |(&point, node)| GeomWithData::new(point, node);
    let tree = RTree::bulk_load(points.iter().zip(0..).map(entry).collect());
    let around = |(&point, node): (&[f64; N], Node)| {
        let found = tree.nearest_neighbor_iter(point).map(|entry| entry.data);
        found.filter(|&other| other != node).take(NEAREST_NEIGHBOURS).collect()
    };
    points.iter().zip(0..).map(around).collect()
}

/// Compares all pairs of nodes. On asymmetric distances a list holds both the nearest to go to and
/// the nearest to come from.
fn nearest_by_scan(distances: &Distances, sites: &[Site], symmetric: bool) -> Vec<Vec<Node>> {
    let nodes = sites.len() as Node;
    let around = |node: Node| {
        let mut list = Vec::new();
        for outward in [true, false].into_iter().take(if symmetric { 1 } else { 2 }) {
            // Ties go to the nodes that follow this one, so that not every list picks the same few.
            let others = (1..nodes).map(|step| {
                let other = (node + step) % nodes;
                let (from, to) = if outward { (node, other) } else { (other, node) };
                (distances.get(sites[from as usize], sites[to as usize]).to_bits(), step, other)
            });
            let mut others: Vec<_> = others.collect();
            if others.len() > NEAREST_NEIGHBOURS {
                others.select_nth_unstable(NEAREST_NEIGHBOURS);
                others.truncate(NEAREST_NEIGHBOURS);
            }
            others.sort_unstable();
            others.retain(|(.., other)| !list.contains(other));
            list.extend(others.iter().map(|&(.., other)| other));
        }
        list
    };
    (0..nodes).map(around).collect()
}
