//! First solutions: the stops are assigned to salesmen, and each route is built by the
//! nearest-neighbour heuristic.

mod sectors;
mod territories;

use std::collections::BTreeSet;

use crate::algorithms::Random;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::random::{Draws, fraction};

/// Stops searched on each side along the Hilbert curve when all of a stop's neighbours are visited.
const HILBERT_WINDOW: usize = 32;
/// The range of the random weight that the round trip to a sector's farthest stop has in its
/// estimated length, where there are several starts.
const TRIP_WEIGHT: [f64; 2] = [1.0, 6.5];

/// With `even`, routes of about one length. Otherwise one salesman takes nearly all stops, which is
/// what the shortest total tends to look like.
pub fn construct(data: &ProblemData, even: bool, random: &mut Random) -> Vec<Vec<Node>> {
    let groups = match (data.is_plain(), even) {
        (true, true) => sectors::sectors(data, 0.0, random),
        (true, false) => one_long_route(data),
        (false, _) => territories::territories(data, even, random),
    };
    order(data, &groups, random)
}

/// One of several starts with routes of about one length. They differ in how many salesmen go far.
pub fn construct_varied(data: &ProblemData, random: &mut Random) -> Vec<Vec<Node>> {
    if !data.is_plain() {
        return construct(data, true, random);
    }
    let trip_weight = TRIP_WEIGHT[0] * libm::pow(TRIP_WEIGHT[1] / TRIP_WEIGHT[0], fraction(random));
    order(data, &sectors::sectors(data, trip_weight, random), random)
}

/// Puts each salesman's stops in a new order.
pub fn order(data: &ProblemData, groups: &[Vec<Node>], random: &mut Random) -> Vec<Vec<Node>> {
    let mut unvisited = vec![false; data.sites()];
    let tour =
        |route: usize| nearest_neighbour_tour(data, route, &groups[route], &mut unvisited, random);
    (0..data.salesmen).map(tour).collect()
}

/// Each salesman but the last gets one of the stops nearest the depot, and the last gets the rest.
fn one_long_route(data: &ProblemData) -> Vec<Vec<Node>> {
    let mut stops: Vec<_> = (0..data.stops as Node).collect();
    stops.sort_by_cached_key(|&stop| data.round_trip(0, stop).to_bits());
    let rest = stops.split_off(data.salesmen - 1);
    stops.into_iter().map(|stop| vec![stop]).chain([rest]).collect()
}

/// A nearest-neighbour tour of the group from a random stop, rotated to begin where inserting the
/// route's depot costs least. `unvisited` is all false before and after.
fn nearest_neighbour_tour(
    data: &ProblemData,
    route: usize,
    group: &[Node],
    unvisited: &mut [bool],
    random: &mut Random,
) -> Vec<Node> {
    group.iter().for_each(|&stop| unvisited[stop as usize] = true);
    let mut left: BTreeSet<Node> = group.iter().copied().collect();
    let mut tour = Vec::with_capacity(group.len());
    let mut next = (!group.is_empty()).then(|| group[Draws::new(random).below(group.len())]);
    while let Some(here) = next {
        unvisited[here as usize] = false;
        left.remove(&here);
        tour.push(here);
        let mut neighbours = data.neighbours(here).iter().map(|neighbour| neighbour.site);
        next = neighbours.find(|&node| unvisited[node as usize]).or_else(|| {
            let window = left
                .range(here..)
                .take(HILBERT_WINDOW)
                .chain(left.range(..here).rev().take(HILBERT_WINDOW));
            window.copied().min_by_key(|&stop| data.distance(here, stop).to_bits())
        });
    }
    let detour = |&index: &usize| {
        let (tail, head) = (tour[(index + tour.len() - 1) % tour.len()], tour[index]);
        data.detour(route, tail, head)
    };
    let first = (0..tour.len()).min_by(|a, b| detour(a).total_cmp(&detour(b)));
    tour.rotate_left(first.unwrap_or(0));
    tour
}

/// Gives each salesman who needs a stop, and has none, the nearest that another can spare.
pub fn employ_everyone(data: &ProblemData, groups: &mut [Vec<Node>]) {
    let needs = |route: usize| data.terms(route).min_stops.min(1) as usize;
    for route in 0..groups.len() {
        if groups[route].len() >= needs(route) {
            continue;
        }
        let donors = (0..groups.len()).filter(|&donor| groups[donor].len() > needs(donor));
        let places = donors.flat_map(|donor| (0..groups[donor].len()).map(move |at| (donor, at)));
        let nearest = places.min_by_key(|&(donor, at)| {
            let stop = groups[donor][at];
            (!data.is_plain() && data.owner(stop).is_some(), data.round_trip(route, stop).to_bits())
        });
        if let Some((donor, at)) = nearest {
            let stop = groups[donor].remove(at);
            groups[route].push(stop);
        }
    }
}
