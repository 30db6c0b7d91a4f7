//! Routes with their recomputed lengths.

use super::Error;
use crate::problem::{self, Lengths, Measured, Problem};
use crate::report::violations;

/// Valid routes, and what they measure. They are feasible, unless they come in an
/// [`Error::Infeasible`].
///
/// All values but [`Self::route_lengths`] are in seconds where there are speeds or travel times.
#[derive(Debug, Clone, PartialEq)]
pub struct Solution {
    routes: Vec<Vec<usize>>,
    route_lengths: Vec<f64>,
    lengths: Lengths,
    fitness: f64,
    lower_bound: Option<f64>,
    violations: Vec<String>,
}

impl Solution {
    /// Each salesman's stops in order, as indices from 0, without his start and end.
    pub fn routes(&self) -> &[Vec<usize>] {
        &self.routes
    }

    /// The distance that each salesman covers.
    pub fn route_lengths(&self) -> &[f64] {
        &self.route_lengths
    }

    /// The sum of the routes.
    pub fn total(&self) -> f64 {
        self.lengths.total
    }

    /// The longest route.
    pub fn longest(&self) -> f64 {
        self.lengths.longest
    }

    /// The longest route minus the shortest.
    pub fn amplitude(&self) -> f64 {
        self.lengths.amplitude()
    }

    /// The value of the problem's objective.
    pub fn fitness(&self) -> f64 {
        self.fitness
    }

    /// No routes have a lower fitness. It is known only after a search, and not after every one.
    pub fn lower_bound(&self) -> Option<f64> {
        self.lower_bound
    }

    /// Whether the search has proven these routes optimal.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound.is_some_and(|bound| Problem::meets_bound(self.fitness, bound))
    }

    /// A sentence for each limit that the routes break.
    pub fn violations(&self) -> &[String] {
        &self.violations
    }

    pub(super) fn of(problem: &Problem, measured: &Measured, lower_bound: Option<f64>) -> Self {
        let Measured { solution, lengths } = measured;
        let routes = solution.routes().enumerate();
        Self {
            routes: routes_of(solution),
            route_lengths: routes.map(|(nth, stops)| problem.route_length(nth, stops)).collect(),
            lengths: *lengths,
            fitness: problem.goal.fitness(lengths).value,
            lower_bound,
            violations: violations::messages(problem, solution, usize::MAX),
        }
    }

    pub(super) fn feasible(self) -> Result<Self, Error> {
        if self.lengths.is_feasible() { Ok(self) } else { Err(Error::Infeasible(Box::new(self))) }
    }
}

pub(super) fn routes_of(solution: &problem::Solution) -> Vec<Vec<usize>> {
    solution.routes().map(|stops| stops.iter().map(|&stop| stop as usize).collect()).collect()
}
