//! The moves on a fleet's routes. Each changes one route or two, so all other salesmen keep theirs.

use std::ops::Range;

use super::route::Route;
use crate::algorithms::distances::Distances;
use crate::problem::{City, Fleet, Workload};

/// A place in a route. Place `k` is that of the stop which has `k` before it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Place {
    pub route: usize,
    pub index: usize,
}

/// Consecutive places of a route, which may be none.
#[derive(Debug, Clone, Copy)]
pub struct Span {
    pub route: usize,
    pub start: usize,
    end: usize,
}

#[derive(Debug, Clone, Copy)]
pub enum Move {
    /// Swaps the first and the last of at least three stops.
    Swap(Span),
    Reverse(Span),
    /// Two routes exchange some stops, and perhaps reverse them.
    Exchange {
        spans: [Span; 2],
        reversed: bool,
    },
}

impl Span {
    #[inline(always)]
    fn new(route: usize, Range { start, end }: Range<usize>) -> Self {
        Self { route, start, end }
    }

    #[inline(always)]
    pub fn places(self) -> Range<usize> {
        self.start..self.end
    }
}

impl Move {
    /// A swap or a reversal between one `stop` and another city: the last of the first `count`
    /// stops of `route`, or that route's start if `count` is 0.
    ///
    /// A reversal between two routes joins stops to another salesman's depot, and seldom helps. So
    /// with `shifts` the one stop changes its route instead.
    #[inline(always)]
    pub fn between(
        routes: &[Route],
        stop: Place,
        (route, count): (usize, usize),
        swaps: bool,
        shifts: bool,
    ) -> Self {
        let Place { route: own, index } = stop;
        if own == route {
            let other = count.saturating_sub(1);
            let span = Span::new(route, index.min(other)..index.max(other) + 1);
            let swaps = swaps && span.places().len() > 2;
            return if swaps { Self::Swap(span) } else { Self::Reverse(span) };
        }
        let size = |route: usize| routes[route].stops.len();
        let (given, taken, reversed) = match swaps {
            true if count == 0 => (0..size(own), 0..size(route), false),
            true => (index..index + 1, count - 1..count, false),
            false if shifts => (index..index + 1, count..count, false),
            false => (index..size(own), 0..count, true),
        };
        Self::Exchange { spans: [Span::new(own, given), Span::new(route, taken)], reversed }
    }

    /// The places that it changes.
    #[inline(always)]
    pub fn spans(&self) -> &[Span] {
        match self {
            Self::Swap(span) | Self::Reverse(span) => std::slice::from_ref(span),
            Self::Exchange { spans, .. } => spans,
        }
    }

    /// What the route of its `nth` span would be after it.
    #[inline(always)]
    pub fn workload(
        &self,
        nth: usize,
        routes: &[Route],
        fleet: &Fleet,
        distances: impl Distances,
    ) -> Workload {
        let Span { route: salesman, start, end } = self.spans()[nth];
        let (route, head) = (&routes[salesman], routes[salesman].head(start));
        let head = match *self {
            Self::Reverse(_) => head.merge(route.segment(start..end, true), distances),
            Self::Swap(_) => head
                .merge(route.segment(end - 1..end, false), distances)
                .merge(route.segment(start + 1..end - 1, false), distances)
                .merge(route.segment(start..start + 1, false), distances),
            Self::Exchange { spans, reversed } => {
                let other = spans[1 - nth];
                let taken =
                    routes[other.route].segment_for(salesman, other.places(), reversed, fleet);
                head.merge(taken, distances)
            }
        };
        route.continued(head, end, distances)
    }

    /// Moves the stops, and leaves the routes' sums as they were. `spare` saves an allocation.
    pub fn apply(self, routes: &mut [Route], spare: &mut Vec<City>) {
        match self {
            Self::Swap(span) => routes[span.route].stops.swap(span.start, span.end - 1),
            Self::Reverse(span) => routes[span.route].stops[span.places()].reverse(),
            Self::Exchange { spans: [one, other], reversed } => {
                spare.clear();
                for span in [one, other] {
                    let stops = &mut routes[span.route].stops[span.places()];
                    if reversed {
                        stops.reverse();
                    }
                    spare.extend_from_slice(stops);
                }
                let (given, taken) = spare.split_at(one.places().len());
                routes[one.route].stops.splice(one.places(), taken.iter().copied());
                routes[other.route].stops.splice(other.places(), given.iter().copied());
            }
        }
    }
}
