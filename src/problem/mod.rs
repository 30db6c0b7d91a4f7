//! The problem itself: cities, distances, solutions, objectives and fronts.

mod archive;
mod bound;
mod embedding;
mod front;
mod instance;
mod metric;
mod objective;
mod solution;
mod spelling;
#[cfg(test)]
pub mod testing;
mod trade_off;

use std::sync::{Arc, OnceLock};

pub use archive::Archive;
pub use embedding::Embedding;
pub use front::Front;
pub use instance::{Geometry, Instance, MAX_CITIES, MAX_MATRIX_CITIES, MAX_VALUE};
pub use metric::{Metric, Point};
pub use objective::{Fitness, Goal, Lengths, Objective};
pub use solution::{Invalid, Measured, Solution};
pub use spelling::suggestion;
pub use trade_off::{TradeOff, coverage, hypervolume, non_dominated, reference_point};

/// A city's place in its file, from 0. Users see it from 1.
pub type City = u32;

/// Up to here a table of all distances takes at most 32 MB.
const MAX_TABLE_CITIES: usize = 2_000;

/// An instance, how many salesmen share it, and what they aim for.
#[derive(Debug, Clone)]
pub struct Problem {
    pub instance: Arc<Instance>,
    pub salesmen: usize,
    pub goal: Goal,
    table: Arc<OnceLock<Option<Arc<[f64]>>>>,
    bound: Arc<OnceLock<Option<f64>>>,
}

/// A number of salesmen that the instance cannot employ.
#[derive(Debug, thiserror::Error)]
#[error(
    "{salesmen} salesmen cannot share {name}: every salesman visits a city, so its {stops} stops \
     allow at most {stops} salesmen; give -m from 1 to {stops}"
)]
pub struct BadSalesmen {
    name: String,
    salesmen: usize,
    stops: usize,
}

impl Problem {
    /// A fitness this share above the lower bound meets it, but for rounding.
    pub const BOUND_TOLERANCE: f64 = 1e-12;

    pub fn new(instance: Arc<Instance>, salesmen: usize, goal: Goal) -> Result<Self, BadSalesmen> {
        let stops = instance.cities() - 1;
        if !(1..=stops).contains(&salesmen) {
            return Err(BadSalesmen { name: instance.name.clone(), salesmen, stops });
        }
        Ok(Self { instance, salesmen, goal, table: Arc::default(), bound: Arc::default() })
    }

    /// The two share one table of distances.
    pub fn with_salesmen(&self, salesmen: usize) -> Result<Self, BadSalesmen> {
        let other = Self::new(Arc::clone(&self.instance), salesmen, self.goal)?;
        Ok(Self { table: Arc::clone(&self.table), ..other })
    }

    pub fn cities(&self) -> usize {
        self.instance.cities()
    }

    /// Where every route starts and ends.
    pub fn depot(&self) -> City {
        self.instance.depot
    }

    /// All distances, row by row, built on first use. Large coordinate files have none.
    pub fn table(&self) -> Option<&[f64]> {
        let build = || match &self.instance.geometry {
            Geometry::Matrix { weights, .. } => Some(Arc::clone(weights)),
            Geometry::Points { .. } if self.cities() > MAX_TABLE_CITIES => None,
            Geometry::Points { metric, points } => {
                let row = |from| points.iter().map(move |to| metric.distance(from, to));
                Some(points.iter().flat_map(row).collect())
            }
        };
        self.table.get_or_init(build).as_deref()
    }

    /// The length of one route, depot to depot. Every reported length comes from here.
    pub fn route_length(&self, stops: &[City]) -> f64 {
        match self.table.get() {
            Some(Some(table)) => {
                let (cities, legs) = (self.cities(), self.instance.legs(stops));
                legs.map(|(from, to)| table[from as usize * cities + to as usize]).sum()
            }
            _ => self.instance.leg_lengths(stops).sum(),
        }
    }

    /// A fitness that no solution can beat, where one is known: for `longest`, the shortest round
    /// trip to the farthest stop.
    pub fn lower_bound(&self) -> Option<f64> {
        let applies = self.goal.objective == Objective::Longest && self.salesmen > 1;
        applies.then(|| *self.bound.get_or_init(|| bound::farthest_round_trip(&self.instance)))?
    }

    pub fn measure(&self, solution: &Solution) -> Lengths {
        let lengths = Lengths::of(solution.routes().map(|stops| self.route_length(stops)));
        match self.instance.forbidden {
            // A forbidden edge on every route must not pass for balance.
            Some(forbidden) if lengths.total >= forbidden => Lengths { shortest: 0.0, ..lengths },
            _ => lengths,
        }
    }

    /// Validates a solution from outside and recomputes its lengths.
    pub fn accept(&self, solution: Solution) -> Result<Measured, Invalid> {
        solution.validate(&self.instance, self.salesmen)?;
        Ok(Measured { lengths: self.measure(&solution), solution })
    }
}
