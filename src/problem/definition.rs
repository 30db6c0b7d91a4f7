//! A problem to solve, and the measuring of its solutions.

use std::sync::{Arc, OnceLock};

use super::{
    City, Geometry, Goal, Instance, Invalid, Lengths, Measured, Objective, Solution, bound,
};

/// The most cities for which distances are kept in a table, which then takes 32 MB.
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

/// No salesmen, or more salesmen than stops.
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
    /// A fitness within this relative distance of the lower bound is taken to equal it.
    pub const BOUND_TOLERANCE: f64 = 1e-12;

    /// Whether a solution with this fitness is proven optimal by this bound.
    pub fn meets_bound(fitness: f64, lower_bound: f64) -> bool {
        fitness <= lower_bound * (1.0 + Self::BOUND_TOLERANCE)
    }

    pub fn new(instance: Arc<Instance>, salesmen: usize, goal: Goal) -> Result<Self, BadSalesmen> {
        let stops = instance.cities() - 1;
        if !(1..=stops).contains(&salesmen) {
            return Err(BadSalesmen { name: instance.name.clone(), salesmen, stops });
        }
        Ok(Self { instance, salesmen, goal, table: Arc::default(), bound: Arc::default() })
    }

    /// The same problem for another number of salesmen. The table of distances is shared.
    pub fn with_salesmen(&self, salesmen: usize) -> Result<Self, BadSalesmen> {
        let other = Self::new(Arc::clone(&self.instance), salesmen, self.goal)?;
        Ok(Self { table: Arc::clone(&self.table), ..other })
    }

    /// Whether a fitness means the same in both.
    pub fn is_same(&self, other: &Self) -> bool {
        self.salesmen == other.salesmen
            && self.goal.description() == other.goal.description()
            && (Arc::ptr_eq(&self.instance, &other.instance) || self.instance == other.instance)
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
