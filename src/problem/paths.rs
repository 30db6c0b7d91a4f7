//! Shortest paths and spanning trees in a complete graph.

use std::ops::Add;

use super::City;

/// The loop of Dijkstra's and of Prim's method. It yields the `open` stop with the least key, and
/// lowers each other key to what is `offered` from that stop's key, that stop and the other.
pub fn settle<K: Copy + PartialOrd>(
    mut open: Vec<(City, K)>,
    offered: impl Fn(K, City, City) -> K,
) -> impl Iterator<Item = (City, K)> {
    let mut settled = None;
    std::iter::from_fn(move || {
        let mut least = None;
        for (place, (stop, known)) in open.iter_mut().enumerate() {
            let offer = settled.map(|(here, key)| offered(key, here, *stop));
            *known = offer.filter(|offer| *offer < *known).unwrap_or(*known);
            least = least.filter(|(_, key)| *key <= *known).or(Some((place, *known)));
        }
        settled = Some(open.swap_remove(least?.0));
        settled
    })
}

/// Each stop with its distance from a depot, the nearest first. No way passes another depot.
pub fn shortest_paths<K: Copy + PartialOrd + Add<Output = K>>(
    depot: City,
    stops: &[City],
    distance: impl Fn(City, City) -> K,
) -> impl Iterator<Item = (City, K)> {
    let direct = stops.iter().map(|&stop| (stop, distance(depot, stop))).collect();
    settle(direct, move |known, from, to| known + distance(from, to))
}
