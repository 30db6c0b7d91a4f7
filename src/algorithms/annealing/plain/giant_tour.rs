//! A solution as one giant tour that returns to the depot between routes, and the moves on it.
//! Those depot visits move like any city, which is how a move changes the sizes of routes.

use crate::algorithms::distances::Distances;
use crate::algorithms::random::Draws;
use crate::problem::{City, Lengths, Solution};

/// Exchanges the cities at two places, or reverses everything from one to the other.
#[derive(Debug, Clone, Copy)]
pub struct Move {
    pub first: usize,
    pub last: usize,
    /// Never set for adjacent places, where the two kinds are the same.
    pub swaps: bool,
}

/// Begins and ends at the depot, and those two places never move.
#[derive(Default)]
pub struct GiantTour {
    pub cities: Vec<City>,
}

impl GiantTour {
    pub fn read(&mut self, solution: &Solution, depot: City) {
        self.cities.clear();
        self.cities.push(depot);
        for stops in solution.routes() {
            self.cities.extend(stops);
            self.cities.push(depot);
        }
    }

    pub fn write_to(&self, solution: &mut Solution) {
        solution.order.clear();
        solution.counts.clear();
        let depot = self.depot();
        for stops in self.cities[1..self.cities.len() - 1].split(|&city| city == depot) {
            solution.order.extend(stops);
            solution.counts.push(stops.len() as u32);
        }
    }

    #[inline(always)]
    pub fn depot(&self) -> City {
        self.cities[0]
    }

    /// The length of the route that leaves the depot at `start`, and the place where it is back.
    #[inline(always)]
    pub fn route_from(&self, start: usize, distances: impl Distances) -> (f64, usize) {
        let depot = self.depot();
        let (mut length, mut here, mut place) = (0.0, depot, start);
        for &next in &self.cities[start + 1..] {
            length += distances.between(here, next);
            (here, place) = (next, place + 1);
            if here == depot {
                break;
            }
        }
        (length, place)
    }

    pub fn measure(&self, distances: impl Distances) -> Lengths {
        let mut place = 0;
        Lengths::of(std::iter::from_fn(|| {
            (place + 1 < self.cities.len()).then(|| {
                let length;
                (length, place) = self.route_from(place, distances);
                length
            })
        }))
    }

    #[inline(always)]
    pub fn propose(&self, swaps: bool, mut draws: Draws) -> Move {
        let (first, last) = draws.pair(self.cities.len() - 2);
        Move { first: first + 1, last: last + 1, swaps: swaps && last > first + 1 }
    }

    /// The cities before, at and after a place.
    #[inline(always)]
    fn around(&self, place: usize) -> [City; 3] {
        let three = &self.cities[place - 1..place + 2];
        [three[0], three[1], three[2]]
    }

    /// The lengths of the edges that a move adds, and of those that it removes. The edges inside
    /// a reversal only change direction, and are in neither.
    #[inline(always)]
    pub fn edge_exchange(&self, change: Move, distances: impl Distances) -> (f64, f64) {
        let [before, first, second] = self.around(change.first);
        let [penultimate, last, after] = self.around(change.last);
        let leg = |from, to| distances.between(from, to);
        let mut added = leg(before, last) + leg(first, after);
        let mut removed = leg(before, first) + leg(last, after);
        if change.swaps {
            added += leg(last, second) + leg(penultimate, first);
            removed += leg(first, second) + leg(penultimate, last);
        }
        (added, removed)
    }

    /// Whether every salesman would still have a stop.
    #[inline(always)]
    pub fn is_valid(&self, change: Move) -> bool {
        let [before, first, second] = self.around(change.first);
        let [penultimate, last, after] = self.around(change.last);
        // A route is empty when a new edge joins the depot to itself. No other city occurs twice,
        // so it is enough to compare the ends of each new edge.
        let outside = (before != last) & (first != after);
        let inside = (last != second) & (penultimate != first);
        outside & (inside | !change.swaps)
    }

    #[inline(always)]
    pub fn apply(&mut self, change: Move) {
        if change.swaps {
            self.cities.swap(change.first, change.last);
        } else {
            self.cities[change.first..=change.last].reverse();
        }
    }
}
