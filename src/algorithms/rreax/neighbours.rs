//! The few nodes that each node may be joined to.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::atlas::{Atlas, Near, Node};
use crate::algorithms::random::{fraction, stream};
use crate::problem::{Geometry, Instance, Point};

const NEAREST: usize = 8;
const MOST: usize = 24;

/// A list for each of `places`, the stops and then the depot. It holds the nearest nodes, and
/// those adjacent in the Delaunay triangulation, which link one cluster to the next.
pub fn of(atlas: &Atlas, instance: &Instance, places: &[[f64; 2]]) -> Vec<Vec<Near>> {
    let mut lists = match &instance.geometry {
        Geometry::Points { metric, points } => {
            let cities = atlas.cities[..places.len()].iter();
            let points = cities.map(|&city| metric.in_space(&points[city as usize])).collect();
            nearest_in_space(&shaken(points))
        }
        Geometry::Matrix { .. } => nearest_by_scan(atlas),
    };
    let corner = |&[x, y]: &[f64; 2]| delaunator::Point { x, y };
    let corners: Vec<_> = shaken(places.to_vec()).iter().map(corner).collect();
    for triangle in delaunator::triangulate(&corners).triangles.chunks(3) {
        for (from, to) in [(0, 1), (1, 2), (2, 0), (1, 0), (2, 1), (0, 2)] {
            let (list, to) = (&mut lists[triangle[from]], triangle[to] as Node);
            if list.len() < MOST && !list.contains(&to) {
                list.push(to);
            }
        }
    }
    let measured = |(list, from): (Vec<Node>, Node)| {
        let near = |node| Near { node, distance: atlas.distance(from, node) };
        let mut list: Vec<_> = list.into_iter().map(near).collect();
        list.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        list
    };
    lists.into_iter().zip(0..).map(measured).collect()
}

/// Moves points a hair apart: equal or collinear ones are the worst case of both structures.
fn shaken<const N: usize>(mut points: Vec<[f64; N]>) -> Vec<[f64; N]> {
    let origin = points[0];
    let offsets = points.iter().flat_map(|point| (0..N).map(|axis| point[axis] - origin[axis]));
    let extent = offsets.map(f64::abs).fold(f64::MIN_POSITIVE, f64::max);
    let mut random = stream(0, "shaken");
    for point in &mut points {
        for (value, origin) in point.iter_mut().zip(origin) {
            *value = (*value - origin) / extent + 1e-9 * fraction(&mut random);
        }
    }
    points
}

fn nearest_in_space(points: &[Point]) -> Vec<Vec<Node>> {
    if points.iter().all(|point| point[2].abs() <= 1e-9) {
        return nearest_points(&points.iter().map(|&[x, y, _]| [x, y]).collect::<Vec<_>>());
    }
    nearest_points(points)
}

fn nearest_points<const N: usize>(points: &[[f64; N]]) -> Vec<Vec<Node>> {
    let entry = |(&point, node)| GeomWithData::new(point, node);
    let tree = RTree::bulk_load(points.iter().zip(0..).map(entry).collect());
    let around = |(&point, node): (&[f64; N], Node)| {
        let found = tree.nearest_neighbor_iter(point).map(|entry| entry.data);
        found.filter(|&other| other != node).take(NEAREST).collect()
    };
    points.iter().zip(0..).map(around).collect()
}

/// On asymmetric distances, the nearest to go to and the nearest to come from.
fn nearest_by_scan(atlas: &Atlas) -> Vec<Vec<Node>> {
    let places = atlas.stops as Node + 1;
    let around = |node: Node| {
        let mut list = Vec::new();
        for outward in [true, false].into_iter().take(if atlas.symmetric { 1 } else { 2 }) {
            // Counting on from the node spreads ties over all the others.
            let others = (1..places).map(|step| {
                let other = (node + step) % places;
                let (from, to) = if outward { (node, other) } else { (other, node) };
                (atlas.distance(from, to).to_bits(), step, other)
            });
            let mut others: Vec<_> = others.collect();
            if others.len() > NEAREST {
                others.select_nth_unstable(NEAREST);
                others.truncate(NEAREST);
            }
            others.sort_unstable();
            others.retain(|(.., other)| !list.contains(other));
            list.extend(others.iter().map(|&(.., other)| other));
        }
        list
    };
    (0..places).map(around).collect()
}
