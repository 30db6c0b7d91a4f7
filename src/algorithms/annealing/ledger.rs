//! Prices moves under any objective, on symmetric and asymmetric distances.
//!
//! A move cuts the tour into a few pieces and joins them anew. With the distance of each place
//! from the start of its route, a piece is measured without walking it. The figures are summed
//! again from the distances after every move taken, so they cannot drift.

use super::pricing::Pricing;
use super::tour::{Move, Tour};
use crate::algorithms::distances::Distances;
use crate::problem::{Goal, Lengths, Objective, Problem};

/// The way from the start of a route, and the same way travelled backwards.
#[derive(Clone, Copy, Default)]
struct Reach {
    forward: f64,
    backward: f64,
}

/// A visit to the depot belongs to the route that it starts.
#[derive(Clone, Copy, Default)]
struct Place {
    route: usize,
    reach: Reach,
}

pub struct Ledger {
    places: Vec<Place>,
    routes: Vec<Reach>,
    lengths: Lengths,
    symmetric: bool,
    /// 1 over the number of routes.
    share: f64,
}

impl Ledger {
    pub fn new(problem: &Problem, symmetric: bool) -> Self {
        Self {
            places: vec![Place::default(); problem.cities() + problem.salesmen],
            routes: vec![Reach::default(); problem.salesmen],
            lengths: Lengths::of([]),
            symmetric,
            share: 1.0 / problem.salesmen as f64,
        }
    }

    /// Sums again from the place `first` to the end of the route that passes `last`.
    #[inline]
    fn update(&mut self, tour: &Tour, first: usize, last: usize, distances: impl Distances) {
        let depot = tour.depot();
        let Place { mut route, mut reach } = self.places[first - 1];
        let mut here = tour.cities[first - 1];
        let onward = tour.cities[first..].iter().zip(&mut self.places[first..]);
        for ((&next, place), index) in onward.zip(first..) {
            let leg = distances.between(here, next);
            reach.forward += leg;
            reach.backward += if self.symmetric { leg } else { distances.between(next, here) };
            if next == depot {
                self.routes[route] = std::mem::take(&mut reach);
                route += 1;
                if index > last {
                    *place = Place { route, reach };
                    break;
                }
            }
            (*place, here) = (Place { route, reach }, next);
        }
        self.lengths = Lengths::of(self.routes.iter().map(|route| route.forward));
    }

    /// The lengths that the tour would have after a move.
    #[inline]
    pub fn after(&self, tour: &Tour, change: Move, distances: impl Distances) -> Lengths {
        let Move { first, last, swaps } = change;
        let mut trip = Trip { ledger: self, open: 0.0, closed: Lengths::of([]) };
        let join = |trip: &mut Trip, from: usize, to: usize| {
            trip.open += distances.between(tour.cities[from], tour.cities[to]);
            if tour.cities[to] == tour.depot() {
                trip.close(0.0);
            }
        };
        trip.forward(0, first - 1);
        join(&mut trip, first - 1, last);
        if swaps {
            join(&mut trip, last, first + 1);
            trip.forward(first + 1, last - 1);
            join(&mut trip, last - 1, first);
        } else {
            trip.backward(last, first, tour);
        }
        join(&mut trip, first, last + 1);
        trip.forward(last + 1, self.places.len() - 1);
        trip.closed
    }

    /// The Δ between the tour's lengths and others. Where ties go by total, it takes in a part of
    /// the change in the mean route: otherwise the routes that do not count would wander freely.
    #[inline]
    fn rise(&self, lengths: &Lengths, goal: Goal) -> f64 {
        let rise = goal.fitness(lengths).value - goal.fitness(&self.lengths).value;
        let detour = lengths.total - self.lengths.total;
        match goal.objective {
            Objective::Total | Objective::Balanced | Objective::Front => rise,
            Objective::Longest => rise + detour * self.share * 0.5,
            Objective::Amplitude => rise + detour * self.share * 0.1,
        }
    }
}

impl Pricing for Ledger {
    fn recount(&mut self, tour: &Tour, distances: impl Distances) -> Lengths {
        self.update(tour, 1, tour.cities.len(), distances);
        self.lengths
    }

    #[inline]
    fn lengths(&self) -> Lengths {
        self.lengths
    }

    #[inline]
    fn price(
        &self,
        tour: &Tour,
        change: Move,
        ceiling: f64,
        goal: Goal,
        distances: impl Distances,
    ) -> f64 {
        if self.symmetric || change.swaps {
            // Most moves add so much that they would be refused even if the routes came out equal.
            let (added, removed) = tour.exchanged(change, distances);
            let total = self.lengths.total + (added - removed);
            let even = total * self.share;
            let least = self.rise(&Lengths { total, longest: even, shortest: even }, goal);
            if least > ceiling {
                return least;
            }
        }
        self.rise(&self.after(tour, change, distances), goal)
    }

    #[inline]
    fn follow(&mut self, tour: &Tour, change: Move, _: f64, distances: impl Distances) {
        self.update(tour, change.first, change.last, distances);
    }
}

/// Adds up routes along pieces of the tour. A route closes on each arrival at the depot.
struct Trip<'a> {
    ledger: &'a Ledger,
    open: f64,
    closed: Lengths,
}

impl Trip<'_> {
    #[inline]
    fn close(&mut self, rest: f64) {
        self.closed = self.closed.with(std::mem::take(&mut self.open) + rest);
    }

    #[inline]
    fn forward(&mut self, from: usize, to: usize) {
        let (start, end) = (self.ledger.places[from], self.ledger.places[to]);
        let mut behind = start.reach.forward;
        for route in &self.ledger.routes[start.route..end.route] {
            self.close(route.forward - std::mem::take(&mut behind));
        }
        self.open += end.reach.forward - behind;
    }

    #[inline]
    fn backward(&mut self, from: usize, to: usize, tour: &Tour) {
        let (start, end) = (self.ledger.places[from], self.ledger.places[to]);
        let mut ahead = start.reach.backward;
        // Setting out from the depot is not an arrival there.
        let mut under_way = tour.cities[from] != tour.depot();
        for route in self.ledger.routes[end.route..start.route].iter().rev() {
            if under_way {
                self.close(ahead);
            }
            (ahead, under_way) = (route.backward, true);
        }
        self.open += ahead - end.reach.backward;
        if under_way && tour.cities[to] == tour.depot() {
            self.close(0.0);
        }
    }
}
