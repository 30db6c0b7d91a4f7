//! A lower bound on the longest route.

use std::collections::{BTreeMap, BTreeSet};

use super::paths::shortest_paths;
use super::{City, Fleet, Geometry, Instance, Terms};

/// Shortest paths take n² steps for each depot.
const MAX_SEARCHED_POINTS: usize = 5_000;
/// The most steps for a fleet of several kinds of salesman.
const MAX_STEPS: usize = 50_000_000;

/// Somebody has to go from his start to each stop, serve it and go on to his end. This is the cost
/// of that for the worst stop and the salesman who is quickest there, whatever his limits.
///
/// Where a detour can be shorter than the direct way, it takes shortest paths, and too many points
/// leave the bound unknown.
pub fn worst_stop(
    instance: &Instance,
    fleet: &Fleet,
    terms: &[Terms],
    stops: &[City],
) -> Option<f64> {
    // The least pace between each start and end.
    let mut trips = BTreeMap::new();
    for (salesman, terms) in fleet.salesmen.iter().zip(terms) {
        let pace = trips.entry((salesman.start, salesman.end)).or_insert(terms.pace);
        *pace = terms.pace.min(*pace);
    }
    let is_direct = match &instance.geometry {
        Geometry::Points { metric, .. } if metric.has_no_shortcuts() => true,
        Geometry::Points { points, .. } if points.len() > MAX_SEARCHED_POINTS => return None,
        _ => false,
    };
    let is_symmetric = instance.is_symmetric();
    // A depot, and whether the ways lead to it. On symmetric distances those from it will do.
    let ends = |&(start, end): &(City, Option<City>)| {
        [Some((start, false)), end.map(|end| (end, !is_symmetric))]
    };
    let depots: BTreeSet<_> = trips.keys().flat_map(ends).flatten().collect();
    let searches = if is_direct { 0 } else { depots.len() * stops.len() / 2 };
    if trips.len() > 1 && (trips.len() + searches).saturating_mul(stops.len()) > MAX_STEPS {
        return None;
    }
    let search = |&(depot, is_inward): &(City, bool)| {
        let distance = |near, far| match is_inward {
            true => instance.distance(far, near),
            false => instance.distance(near, far),
        };
        let mut lengths = vec![0.0; instance.cities()];
        shortest_paths(depot, stops, distance).for_each(|(x, length)| lengths[x as usize] = length);
        ((depot, is_inward), lengths)
    };
    let searched: BTreeMap<_, _> = depots.iter().filter(|_| !is_direct).map(search).collect();
    let way = |depot: (City, bool), stop: City| match searched.get(&depot) {
        Some(lengths) => lengths[stop as usize],
        None => instance.distance(depot.0, stop),
    };
    let least_cost = |&stop: &City| {
        let length = |trip| ends(trip).into_iter().flatten().map(|end| way(end, stop)).sum::<f64>();
        let travel = trips.iter().map(|(trip, pace)| length(trip) * pace);
        travel.fold(f64::INFINITY, f64::min) + fleet.service_at(stop)
    };
    stops.iter().map(least_cost).reduce(f64::max)
}

#[cfg(test)]
mod tests {
    use crate::problem::{Fleet, Objective, Salesman, testing};

    #[test]
    fn each_stop_goes_to_whoever_is_quickest_there() {
        // On a line, one walks from 0 and back. Another drives from 5, twice as fast, and stays.
        let line = testing::matrix(6, 0, |from, to| from.abs_diff(to) as f64);
        let walker = Salesman { speed: Some(360.0), ..Salesman::at(0) };
        let driver = Salesman { speed: Some(720.0), end: None, ..Salesman::at(5) };
        let service = vec![0.0, 1.0, 7.0, 0.0, 0.0, 0.0];
        let fleet = Fleet { service, ..Fleet::of(vec![walker, driver]) };
        let problem = testing::fleet_problem(line, fleet, Objective::Longest);
        assert_eq!(problem.lower_bound(), Some(3.0 * 5.0 + 7.0));
    }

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
