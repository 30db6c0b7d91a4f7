//! Warns of zeros that probably stand for "unknown", in an instance of any format.

use crate::formats::error::quoted;
use crate::problem::{City, Geometry, Instance, Metric, Point};

/// Two cities are at one place if their distances to all others differ by at most this share of
/// the longest. Rounding makes near neighbours differ a little.
const SAME_PLACE: f64 = 0.02;
/// No land is nearer than this to latitude 0, longitude 0.
const OPEN_SEA_KM: f64 = 500.0;

pub fn warning(instance: &Instance) -> Option<String> {
    let label = |city: usize| match instance.name_of(city as City) {
        Some(name) => quoted(name),
        None => format!("city {}", city + 1),
    };
    match &instance.geometry {
        Geometry::Matrix { cities, weights, .. } => {
            let [from, to] = zero_between_places(weights, *cities, instance.forbidden)?.map(label);
            Some(format!(
                "the distance from {from} to {to} is 0, though their other distances differ; \
                 if 0 means that there is no way, write inf"
            ))
        }
        Geometry::Points { metric, points } => Some(format!(
            "{} is at 0, 0, far from the rest; its coordinates may be missing",
            label(lone_origin(points, *metric)?)
        )),
    }
}

fn zero_between_places(
    weights: &[f64],
    cities: usize,
    forbidden: Option<f64>,
) -> Option<[usize; 2]> {
    let row = |city: usize| &weights[city * cities..][..cities];
    let is_same_place = |one: usize, other: usize| {
        let both = || row(one).iter().zip(row(other));
        let open = || both().filter(|(a, b)| ![Some(**a), Some(**b)].contains(&forbidden));
        let longest = open().fold(0.0, |longest: f64, (a, b)| longest.max(*a).max(*b));
        open().all(|(a, b)| (a - b).abs() <= SAME_PLACE * longest)
    };
    // The first city known to share each one's place. It spares comparing every pair of a crowd.
    let mut place: Vec<_> = (0..cities).collect();
    for from in 0..cities {
        for to in (0..cities).filter(|&to| row(from)[to] == 0.0) {
            if place[from] != place[to] {
                if !is_same_place(from, to) {
                    return Some([from, to]);
                }
                let first = place[from].min(place[to]);
                (place[from], place[to]) = (first, first);
            }
        }
    }
    None
}

fn lone_origin(points: &[Point], metric: Metric) -> Option<usize> {
    const ORIGIN: Point = [0.0; 3];
    let city = points.iter().position(|point| *point == ORIGIN)?;
    let others = || points.iter().filter(|point| **point != ORIGIN);
    let nearest = others().map(|point| metric.distance(&ORIGIN, point)).fold(f64::MAX, f64::min);
    let first = others().next()?;
    let spread = others().map(|point| metric.distance(first, point)).fold(0.0, f64::max);
    let is_at_sea = metric.degrees(first).is_some() && nearest > OPEN_SEA_KM;
    (is_at_sea || (others().count() > 2 && spread > 0.0 && nearest > 4.0 * spread)).then_some(city)
}
