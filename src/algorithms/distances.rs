//! Distances for inner loops, which are compiled once for a table and once for coordinates.

use crate::problem::{City, Geometry, Instance, Metric, Point, Problem};

pub trait Distances: Copy {
    /// The work of finding one distance, where a lookup in a small table is 1.
    fn work(self) -> u64;

    fn between(self, from: City, to: City) -> f64;
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    weights: &'a [f64],
    cities: usize,
}

impl<'a> Table<'a> {
    pub fn of(problem: &'a Problem) -> Option<Self> {
        problem.table().map(|weights| Self { weights, cities: problem.cities() })
    }
}

impl Distances for Table<'_> {
    fn work(self) -> u64 {
        // A large table misses the cache.
        if self.cities > 1000 { 4 } else { 1 }
    }

    #[inline]
    fn between(self, from: City, to: City) -> f64 {
        self.weights[from as usize * self.cities + to as usize]
    }
}

/// Straight lines. Where each lookup waits for the last, computing one is quicker than a cache miss.
#[derive(Clone, Copy)]
pub struct Euclidean<'a> {
    metric: Metric,
    points: &'a [Point],
}

impl<'a> Euclidean<'a> {
    pub fn of(problem: &'a Problem) -> Option<Self> {
        let Geometry::Points { metric, points } = &problem.instance.geometry else { return None };
        metric.is_euclidean().then_some(Self { metric: *metric, points })
    }
}

impl Distances for Euclidean<'_> {
    fn work(self) -> u64 {
        4
    }

    #[inline(always)]
    fn between(self, from: City, to: City) -> f64 {
        let (from, to) = (&self.points[from as usize], &self.points[to as usize]);
        let [x, y, z] = [from[0] - to[0], from[1] - to[1], from[2] - to[2]];
        self.metric.round((x * x + y * y + z * z).sqrt())
    }
}

impl Distances for &Instance {
    fn work(self) -> u64 {
        4
    }

    #[inline]
    fn between(self, from: City, to: City) -> f64 {
        self.distance(from, to)
    }
}

/// Evaluates `$body` with `$distances` bound to the problem's fastest [`Distances`].
macro_rules! with_distances {
    ($problem:expr, $distances:ident => $body:expr) => {
        match $crate::algorithms::distances::Table::of($problem) {
            Some($distances) => $body,
            None => {
                let $distances = &*$problem.instance;
                $body
            }
        }
    };
}
pub(super) use with_distances;
