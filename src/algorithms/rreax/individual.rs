//! One solution of the population.

use super::context::SearchContext;
use super::cost_evaluator::{CostEvaluator, Multipliers};
use super::routes::Routes;

#[derive(Clone)]
pub struct Individual {
    pub routes: Routes,
    /// Each individual has its own, since they belong to its particular routes.
    pub multipliers: Multipliers,
}

impl Individual {
    pub fn new(routes: Routes) -> Self {
        Self { multipliers: Multipliers::uniform(routes.lengths.len()), routes }
    }

    pub fn cost_evaluator(&mut self, context: &SearchContext) -> CostEvaluator {
        let SearchContext { weights, smoothing, .. } = *context;
        CostEvaluator::new(weights, smoothing, &self.routes.lengths, &mut self.multipliers)
    }
}
