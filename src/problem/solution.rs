//! Routes: which salesman visits which stops, and in what order.

use serde::{Deserialize, Serialize};

use super::{City, Lengths};

/// An order of the stops, and how many of them each salesman takes (the paper's 4.1.1).
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub order: Vec<City>,
    pub counts: Vec<u32>,
}

/// A solution with its recomputed lengths.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    pub solution: Solution,
    pub lengths: Lengths,
}

impl Solution {
    pub fn from_routes<R: AsRef<[City]>>(routes: impl IntoIterator<Item = R>) -> Self {
        let mut solution = Self::default();
        for stops in routes {
            solution.order.extend(stops.as_ref());
            solution.counts.push(stops.as_ref().len() as u32);
        }
        solution
    }

    /// Each salesman's stops, without his start and end.
    pub fn routes(&self) -> impl ExactSizeIterator<Item = &[City]> {
        let mut rest = self.order.as_slice();
        self.counts.iter().map(move |&count| {
            let stops;
            (stops, rest) = rest.split_at(count as usize);
            stops
        })
    }
}
