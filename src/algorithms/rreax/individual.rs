//! One solution of the population.

use super::context::SearchContext;
use super::cost_evaluator::{CostEvaluator, Multipliers};
use super::routes::Routes;
use super::statistics::Statistics;
use crate::algorithms::problem_data::ProblemData;

#[derive(Clone)]
pub struct Individual {
    pub routes: Routes,
    /// Each individual has its own, since they belong to its particular routes.
    pub multipliers: Multipliers,
    /// The best routes that k-opt kept in this generation, which beat the incumbent.
    pub best_met: Option<Routes>,
    /// What has been done to it in this generation.
    pub statistics: Statistics,
}

impl Individual {
    pub fn new(data: &ProblemData, routes: Routes) -> Self {
        Self::with_multipliers(routes, Multipliers::uniform(data))
    }

    pub fn with_multipliers(routes: Routes, multipliers: Multipliers) -> Self {
        Self { routes, multipliers, best_met: None, statistics: Statistics::default() }
    }

    pub fn cost_evaluator(&mut self, context: &SearchContext) -> CostEvaluator {
        CostEvaluator::new(context.data, context.cost, &self.routes, &mut self.multipliers)
    }
}
