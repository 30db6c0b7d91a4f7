//! The sweep heuristic: each salesman gets a sector around the depot.

use crate::algorithms::Random;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::random::Draws;

/// Halvings in the search for the estimate that all sectors can keep to.
const SECTOR_BISECTIONS: usize = 24;

/// Sectors from a random angle, with about the same estimated route length in each: that of its
/// stops, plus `trip_weight` × the round trip to the farthest of them.
pub fn sectors(data: &ProblemData, trip_weight: f64, random: &mut Random) -> Vec<Vec<Node>> {
    let mut stops: Vec<_> = (0..data.stops as Node).collect();
    data.sort_by_angle(0, &mut stops);
    stops.rotate_left(Draws::new(random).below(data.stops));
    let estimates: Vec<_> = stops.iter().map(|&stop| data.length_estimate(stop)).collect();
    let sum: f64 = estimates.iter().sum();
    // The cap keeps a forbidden edge from outweighing all else.
    let trip = |&stop: &Node| trip_weight * data.round_trip(0, stop).min(sum);
    let trips: Vec<_> = stops.iter().map(trip).collect();
    // Where each sector begins, if it takes stops up to this estimate and leaves the others one each.
    let starts_under = |most: f64| {
        let (mut starts, mut length, mut farthest) = (vec![0], estimates[0], trips[0]);
        for index in 1..stops.len() {
            (length, farthest) = (length + estimates[index], farthest.max(trips[index]));
            if length + farthest > most || starts.len() + stops.len() - index <= data.salesmen {
                starts.push(index);
                (length, farthest) = (estimates[index], trips[index]);
            }
        }
        starts
    };
    let (mut low, mut high) = (0.0, (2.0 + trip_weight) * sum);
    for _ in 0..SECTOR_BISECTIONS {
        let middle = (low + high) / 2.0;
        let are_too_many = starts_under(middle).len() > data.salesmen;
        (low, high) = if are_too_many { (middle, high) } else { (low, middle) };
    }
    starts_under(high).into_iter().rev().map(|start| stops.split_off(start)).collect()
}
