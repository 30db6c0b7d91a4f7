//! Distances for inner loops, which are compiled once for a table and once for coordinates.

use crate::problem::{City, Instance, Problem};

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
