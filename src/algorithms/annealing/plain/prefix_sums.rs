//! The Δ of a move under any objective, on symmetric and asymmetric distances.
//!
//! A move cuts the tour into a few segments and joins them in another order. Prefix sums of the
//! distances along each route give a segment's length by one subtraction. They are summed again
//! from the distances after every accepted move, so rounding errors do not build up.

use super::giant_tour::{GiantTour, Move};
use super::move_delta::MoveDelta;
use crate::algorithms::annealing::neighbourhood::delta_between;
use crate::algorithms::distances::Distances;
use crate::problem::{Goal, Lengths, Problem};

/// The length of a path as it is travelled, and in reverse. They differ on asymmetric distances.
#[derive(Clone, Copy, Default)]
struct TwoWayLength {
    forward: f64,
    backward: f64,
}

/// The route that a place of the tour is on, and the length from that route's start to it. A visit
/// to the depot belongs to the route that it starts.
#[derive(Clone, Copy, Default)]
struct Prefix {
    route: usize,
    length: TwoWayLength,
}

pub struct PrefixSums {
    places: Vec<Prefix>,
    routes: Vec<TwoWayLength>,
    /// With forbidden edges penalised, as are all the lengths that this type returns.
    lengths: Lengths,
    forbidden: Option<f64>,
    symmetric: bool,
    /// 1 over the number of routes.
    per_route: f64,
}

impl PrefixSums {
    pub fn new(problem: &Problem, symmetric: bool) -> Self {
        Self {
            places: vec![Prefix::default(); problem.cities() + problem.salesmen],
            routes: vec![TwoWayLength::default(); problem.salesmen],
            lengths: Lengths::of([]),
            forbidden: problem.instance.forbidden,
            symmetric,
            per_route: 1.0 / problem.salesmen as f64,
        }
    }

    /// Sums again from the place `first` to the end of the route that passes `last`.
    #[inline]
    fn sum_from(&mut self, tour: &GiantTour, first: usize, last: usize, distances: impl Distances) {
        let depot = tour.depot();
        let Prefix { mut route, mut length } = self.places[first - 1];
        let mut here = tour.cities[first - 1];
        let onward = tour.cities[first..].iter().zip(&mut self.places[first..]);
        for ((&next, place), index) in onward.zip(first..) {
            let leg = distances.between(here, next);
            length.forward += leg;
            length.backward += if self.symmetric { leg } else { distances.between(next, here) };
            if next == depot {
                self.routes[route] = std::mem::take(&mut length);
                route += 1;
                if index > last {
                    *place = Prefix { route, length };
                    break;
                }
            }
            (*place, here) = (Prefix { route, length }, next);
        }
        self.lengths =
            Lengths::of(self.routes.iter().map(|route| route.forward)).penalised(self.forbidden);
    }

    /// The lengths that the tour would have after a move.
    #[inline]
    pub fn lengths_after(
        &self,
        tour: &GiantTour,
        change: Move,
        distances: impl Distances,
    ) -> Lengths {
        let Move { first, last, swaps } = change;
        let mut routes = Concatenation { sums: self, current: 0.0, finished: Lengths::of([]) };
        let join = |routes: &mut Concatenation, from: usize, to: usize| {
            routes.current += distances.between(tour.cities[from], tour.cities[to]);
            if tour.cities[to] == tour.depot() {
                routes.finish_route(0.0);
            }
        };
        routes.append(0, first - 1);
        join(&mut routes, first - 1, last);
        if swaps {
            join(&mut routes, last, first + 1);
            routes.append(first + 1, last - 1);
            join(&mut routes, last - 1, first);
        } else {
            routes.append_reversed(last, first, tour);
        }
        join(&mut routes, first, last + 1);
        routes.append(last + 1, self.places.len() - 1);
        routes.finished.penalised(self.forbidden)
    }

    #[inline]
    fn delta_to(&self, lengths: &Lengths, goal: Goal) -> f64 {
        delta_between(&self.lengths, lengths, goal, self.per_route)
    }
}

impl MoveDelta for PrefixSums {
    fn recompute(&mut self, tour: &GiantTour, distances: impl Distances) -> Lengths {
        self.sum_from(tour, 1, tour.cities.len(), distances);
        self.lengths
    }

    #[inline]
    fn lengths(&self) -> Lengths {
        self.lengths
    }

    #[inline]
    fn delta(
        &self,
        tour: &GiantTour,
        change: Move,
        threshold: f64,
        goal: Goal,
        distances: impl Distances,
    ) -> f64 {
        if self.symmetric || change.swaps {
            // A quick lower bound on Δ: suppose that the new total were shared equally among the
            // routes. That is enough to reject most moves.
            let (added, removed) = tour.edge_exchange(change, distances);
            let total = self.lengths.total + (added - removed);
            let even = total * self.per_route;
            let least = self
                .delta_to(&Lengths { total, longest: even, shortest: even, violation: 0.0 }, goal);
            if least > threshold {
                return least;
            }
        }
        self.delta_to(&self.lengths_after(tour, change, distances), goal)
    }

    #[inline]
    fn update(&mut self, tour: &GiantTour, change: Move, _: f64, distances: impl Distances) {
        self.sum_from(tour, change.first, change.last, distances);
    }
}

/// Measures a tour that is put together from segments of the present one. Each arrival at the
/// depot finishes a route.
struct Concatenation<'a> {
    sums: &'a PrefixSums,
    /// The length so far of the unfinished route.
    current: f64,
    finished: Lengths,
}

impl Concatenation<'_> {
    #[inline]
    fn finish_route(&mut self, rest: f64) {
        self.finished = self.finished.with(std::mem::take(&mut self.current) + rest);
    }

    /// Adds the segment between two places, `from <= to`.
    #[inline]
    fn append(&mut self, from: usize, to: usize) {
        let (start, end) = (self.sums.places[from], self.sums.places[to]);
        let mut behind = start.length.forward;
        for route in &self.sums.routes[start.route..end.route] {
            self.finish_route(route.forward - std::mem::take(&mut behind));
        }
        self.current += end.length.forward - behind;
    }

    /// Adds a segment travelled backwards, `from >= to`.
    #[inline]
    fn append_reversed(&mut self, from: usize, to: usize, tour: &GiantTour) {
        let (start, end) = (self.sums.places[from], self.sums.places[to]);
        let mut ahead = start.length.backward;
        // Setting out from the depot is not an arrival there.
        let mut under_way = tour.cities[from] != tour.depot();
        for route in self.sums.routes[end.route..start.route].iter().rev() {
            if under_way {
                self.finish_route(ahead);
            }
            (ahead, under_way) = (route.backward, true);
        }
        self.current += ahead - end.length.backward;
        if under_way && tour.cities[to] == tour.depot() {
            self.finish_route(0.0);
        }
    }
}
