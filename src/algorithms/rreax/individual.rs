//! One solution of the population.

use super::context::SearchContext;
use super::cost_evaluator::{CostEvaluator, Multipliers};
use super::problem_data::ProblemData;
use super::routes::Routes;

#[derive(Clone)]
pub struct Individual {
    pub routes: Routes,
    /// Each individual has its own, since they belong to its particular routes.
    pub multipliers: Multipliers,
}

impl Individual {
    pub fn new(data: &ProblemData, routes: Routes) -> Self {
        Self { multipliers: Multipliers::uniform(data), routes }
    }

    pub fn cost_evaluator(&mut self, context: &SearchContext) -> CostEvaluator {
        CostEvaluator::new(context.data, context.cost, &self.routes, &mut self.multipliers)
    }
}
