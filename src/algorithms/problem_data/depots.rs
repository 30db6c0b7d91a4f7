//! The sites where the salesmen start and end.

use std::collections::BTreeMap;

use super::node::{Node, Site};
use crate::problem::{City, Problem};

pub struct Depots {
    /// By route: the sites of its start and of its end.
    pub of_route: Vec<[Site; 2]>,
    /// Each site that is a city, in rising order.
    pub distinct: Vec<Site>,
    /// Where open routes end.
    pub open: Site,
    /// By site, counted from the first depot node: the depot nodes that lie there, each with whether
    /// it does so as a head and as a tail.
    pub nodes_at: Vec<Vec<(Node, [bool; 2])>>,
}

impl Depots {
    /// Extends `cities`, which holds the stops, by the city of each further site but the open end.
    pub fn new(problem: &Problem, cities: &mut Vec<City>) -> Self {
        let (salesmen, stops) = (&problem.fleet.salesmen, cities.len());
        let mut sites = BTreeMap::new();
        for salesman in salesmen {
            sites.entry(salesman.start).or_insert(cities.len() as Site);
            cities.push(salesman.start);
        }
        for end in salesmen.iter().filter_map(|salesman| salesman.end) {
            sites.entry(end).or_insert_with(|| {
                cities.push(end);
                cities.len() as Site - 1
            });
        }
        let open = cities.len() as Site;
        let of_route: Vec<_> = salesmen
            .iter()
            .map(|one| [sites[&one.start], one.end.map_or(open, |end| sites[&end])])
            .collect();
        let mut nodes_at = vec![Vec::new(); cities.len() + 1 - stops];
        for (&[start, end], node) in of_route.iter().zip(stops as Node..) {
            nodes_at[start as usize - stops].push((node, [start == end, true]));
            if start != end {
                nodes_at[end as usize - stops].push((node, [true, false]));
            }
        }
        let mut distinct: Vec<_> = sites.into_values().collect();
        distinct.sort_unstable();
        Self { of_route, distinct, open, nodes_at }
    }

    /// One route for each different pair of a start and an end.
    pub fn representatives(&self) -> Vec<usize> {
        let mut routes: Vec<_> = (0..self.of_route.len()).collect();
        routes.sort_by_key(|&route| self.of_route[route]);
        routes.dedup_by_key(|route| self.of_route[*route]);
        routes
    }
}
