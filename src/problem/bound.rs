//! A lower bound on the longest route.

use super::{City, Geometry, Instance};

/// Shortest paths take n² steps.
const MAX_SEARCHED_POINTS: usize = 5_000;

/// Some route has to reach the farthest stop and come back. Where a detour can be shorter than
/// the direct way, that takes shortest paths, and too many points leave the bound unknown.
pub fn farthest_round_trip(instance: &Instance, depot: City, stops: &[City]) -> Option<f64> {
    let (out, back) = match &instance.geometry {
        Geometry::Points { metric, .. } if metric.has_no_shortcuts() => {
            let round_trips = stops.iter().map(|&stop| 2.0 * instance.distance(depot, stop));
            return round_trips.reduce(f64::max);
        }
        Geometry::Points { points, .. } if points.len() > MAX_SEARCHED_POINTS => return None,
        Geometry::Matrix { .. } if !instance.is_symmetric() => (
            shortest_paths(depot, stops, |from, to| instance.distance(from, to)),
            shortest_paths(depot, stops, |from, to| instance.distance(to, from)),
        ),
        _ => {
            let out = shortest_paths(depot, stops, |from, to| instance.distance(from, to));
            (out.clone(), out)
        }
    };
    out.iter().zip(back).map(|(out, back)| out + back).reduce(f64::max)
}

/// From the depot to every city, by Dijkstra's method.
fn shortest_paths(depot: City, stops: &[City], distance: impl Fn(City, City) -> f64) -> Vec<f64> {
    let mut settled = vec![0.0; stops.len() + 1];
    let mut open: Vec<_> = stops.iter().map(|&stop| (stop, f64::INFINITY)).collect();
    let (mut here, mut from_depot) = (depot, 0.0);
    while !open.is_empty() {
        let mut nearest = (0, f64::INFINITY);
        for (place, (stop, known)) in open.iter_mut().enumerate() {
            *known = known.min(from_depot + distance(here, *stop));
            if *known < nearest.1 {
                nearest = (place, *known);
            }
        }
        (here, from_depot) = open.swap_remove(nearest.0);
        settled[here as usize] = from_depot;
    }
    settled
}

#[cfg(test)]
mod tests {
    use crate::problem::{Objective, testing};

    #[test]
    fn no_solution_beats_the_bound() {
        for seed in 0..20 {
            for instance in [testing::asymmetric(7, seed), testing::points(7, 100.0, seed)] {
                let problem = testing::problem(instance, 3, Objective::Longest);
                assert!(problem.lower_bound().unwrap() <= testing::optimum(&problem).value);
            }
        }
    }

    #[test]
    fn the_way_back_is_measured_in_its_own_direction() {
        let instance = testing::matrix(3, 0, |from, _| if from == 0 { 1.0 } else { 10.0 });
        assert_eq!(testing::problem(instance, 2, Objective::Longest).lower_bound(), Some(11.0));
    }

    #[test]
    fn a_shortcut_lowers_the_bound() {
        let instance = testing::matrix(3, 0, |from, to| if from + to == 2 { 50.0 } else { 1.0 });
        assert_eq!(testing::problem(instance, 2, Objective::Longest).lower_bound(), Some(4.0));
    }
}
