//! Neighbour lists: the few nodes that the operators try to join each node to.

use super::distances::Distances;
use super::kd_tree;
use super::node::{Neighbour, Node, Site};
use crate::algorithms::ablation::is_off;
use crate::algorithms::random::{Draws, fraction, stream};
use crate::problem::{City, Geometry, Instance, Point};

/// Nearest nodes in each list.
pub const NEAREST_NEIGHBOURS: usize = 8;
/// Nodes in a list at which Delaunay neighbours stop being added.
const MAX_NEIGHBOURS: usize = 24;

/// The most that a point is moved along an axis, as a share of the extent of all points.
const PERTURBATION: f64 = 1e-9;
/// Up to the first number of points, any triangulation is quick. Past the second, none is.
const TRIANGULATED: [usize; 2] = [5_000, 300_000];

/// A list for each of the `sites`, given the city and the coordinates in the plane of every site. It
/// holds the nearest of them, and those adjacent in the Delaunay triangulation, which link one
/// cluster to the next. Where that would be slow, the Hilbert curve that the sites follow does.
pub fn lists(
    instance: &Instance,
    distances: &Distances,
    sites: &[Site],
    cities: &[City],
    coordinates: &[[f64; 2]],
) -> impl Iterator<Item = Vec<Neighbour>> {
    // Until they are measured, the lists hold positions in `sites`.
    let mut lists = match &instance.geometry {
        Geometry::Points { metric, points } => {
            let point = |&site: &Site| metric.in_space(&points[cities[site as usize] as usize]);
            nearest_in_space(&perturbed(sites.iter().map(point).collect()))
        }
        Geometry::Matrix { .. } => nearest_by_scan(distances, sites, instance.is_symmetric()),
    };
    let mut link = |from: usize, to: usize| {
        if lists[from].len() < MAX_NEIGHBOURS && !lists[from].contains(&(to as Node)) {
            lists[from].push(to as Node);
        }
    };
    let coordinates: Vec<_> = sites.iter().map(|&site| coordinates[site as usize]).collect();
    if is_quick_to_triangulate(&coordinates) && !is_off("delaunay") {
        let corner = |&[x, y]: &[f64; 2]| delaunator::Point { x, y };
        let corners: Vec<_> = perturbed(coordinates).iter().map(corner).collect();
        for triangle in delaunator::triangulate(&corners).triangles.chunks(3) {
            for (from, to) in [(0, 1), (1, 2), (2, 0), (1, 0), (2, 1), (0, 2)] {
                link(triangle[from], triangle[to]);
            }
        }
    } else {
        for site in 1..sites.len() {
            link(site - 1, site);
            link(site, site - 1);
        }
    }
    let measured = move |(list, &from): (Vec<Node>, &Site)| {
        let neighbour = |site| Neighbour { site, distance: distances.get(from, site) };
        let mut list: Vec<_> = list.into_iter().map(|at| neighbour(sites[at as usize])).collect();
        list.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        list
    };
    lists.into_iter().zip(sites).map(measured)
}

/// Many points on a few lines make the triangulation quadratic. They show as flat triangles between
/// points drawn at random. Two corners in one tight cluster make a triangle flat too, but harmlessly.
fn is_quick_to_triangulate(points: &[[f64; 2]]) -> bool {
    const SAMPLES: usize = 1000;
    const MAX_FLAT: usize = SAMPLES / 20;
    /// The most height and the least side of a flat triangle, as shares of its longest side.
    const FLAT: [f64; 2] = [1e-3, 2e-2];
    let mut random = stream(0, "triangles");
    let is_flat = |_: &usize| {
        let [a, b, c] = [(); 3].map(|()| points[Draws::new(&mut random).below(points.len())]);
        let sides = [(a, b), (b, c), (c, a)].map(|(p, q)| libm::hypot(p[0] - q[0], p[1] - q[1]));
        let longest = sides.into_iter().fold(0.0, f64::max);
        let twice_area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs();
        twice_area < FLAT[0] * longest * longest && sides.iter().all(|&x| x > FLAT[1] * longest)
    };
    points.len() <= TRIANGULATED[0]
        || points.len() <= TRIANGULATED[1] && (0..SAMPLES).filter(is_flat).count() <= MAX_FLAT
}

/// Scales points to an extent of 1 and moves each slightly at random, because equal or collinear
/// points are the worst case of both the k-d tree and the triangulation.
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

/// Uses a k-d tree, in two dimensions if the points are flat.
fn nearest_in_space(points: &[Point]) -> Vec<Vec<Node>> {
    if points.iter().all(|point| point[2].abs() <= PERTURBATION) {
        return kd_tree::nearest(&points.iter().map(|&[x, y, _]| [x, y]).collect::<Vec<_>>());
    }
    kd_tree::nearest(points)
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

#[test]
fn lines_are_not_triangulated_but_grids_and_tight_clusters_are() {
    let is_quick = |place: fn(f64) -> [f64; 2]| {
        is_quick_to_triangulate(&Vec::from_iter((0..10_000).map(f64::from).map(place)))
    };
    assert!(!is_quick(|i| [i, 3.0 * i]) && !is_quick(|i| [i, i % 2.0 * 5000.0]));
    assert!(is_quick(|i| [i % 100.0, (i / 100.0).floor()]));
    assert!(is_quick(|i| [i % 7.0 * 1e6 + i % 101.0, (i % 7.0).powi(2) * 1e6 + i % 97.0]));
}
