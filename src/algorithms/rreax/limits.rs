//! What a route pays for breaking its salesman's limits.
//!
//! Tight limits would leave a search few moves if they were walls. So each of a route's limits has a
//! price for every unit of excess, which rises while the route breaks the limit and falls while it
//! keeps it. The search then stays near the border of the feasible solutions, and crosses it often.
//! A further penalty, on the square of the excess, keeps it from straying far while a price is low.
//!
//! A *strict* search pays instead for the true violation, at a weight that outranks the objective.
//! It finds the least violation where no solution is feasible.

use serde::{Deserialize, Serialize};

use super::routes::Routes;
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::ProblemData;

use super::tuning::cost::TOLERANCE;
use super::tuning::limits as tuning;
use crate::problem::Workload;

/// A value for each limit: the least stops, the most stops, the length and the duration.
type ByLimit = [f64; 4];

/// The prices of one route's limits.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Prices(ByLimit);

impl Prices {
    pub fn first() -> Self {
        Self([tuning::FIRST_PRICE; 4])
    }

    /// Whether saved prices are within the range that a search can reach.
    pub fn are_valid(&self) -> bool {
        self.0.iter().all(|price| (tuning::MIN_PRICE..=tuning::MAX_PRICE).contains(price))
    }
}

/// One route's limits in units of length. One that it lacks is infinitely far.
#[derive(Clone, Copy)]
struct RouteLimits {
    bounds: ByLimit,
    prices: Prices,
}

pub struct LimitPenalties {
    /// Empty if the fleet has no limits.
    routes: Vec<RouteLimits>,
    is_strict: bool,
    /// The cost of a violation of 1.
    violation_weight: f64,
    /// The length that one stop too many or too few counts as.
    stop_length: f64,
    /// The weight of a squared excess.
    penalty_factor: f64,
}

impl LimitPenalties {
    /// `steepest` is the most that the objective can gain from one unit of length.
    pub fn new(data: &ProblemData, smoothing: f64, steepest: f64, is_strict: bool) -> Self {
        let stop_length = data.scale / data.mean_members();
        let limits = |route| {
            let terms = data.terms(route);
            // Routes that need one stop are never left empty, so that limit needs no price.
            let least =
                if terms.min_stops > 1 { terms.min_stops.into() } else { f64::NEG_INFINITY };
            let bounds = [
                -least * stop_length,
                f64::from(terms.max_stops) * stop_length,
                terms.max_length,
                data.in_length_units(terms.max_duration),
            ];
            RouteLimits { bounds, prices: Prices::first() }
        };
        let count = if data.has_limits { data.salesmen } else { 0 };
        let smoothing = smoothing.max(tuning::MIN_SMOOTHING * data.scale);
        Self {
            routes: (0..count).map(limits).collect(),
            is_strict,
            violation_weight: tuning::VIOLATION_WEIGHT * data.scale * steepest,
            stop_length,
            penalty_factor: 0.5 / smoothing,
        }
    }

    /// By how much a route passes each limit; negative where it keeps it.
    #[inline(always)]
    fn excesses(&self, route: usize, workload: &Workload, cost: f64) -> ByLimit {
        let stops = f64::from(workload.stops) * self.stop_length;
        let (values, bounds) = ([-stops, stops, workload.length, cost], &self.routes[route].bounds);
        std::array::from_fn(|limit| values[limit] - bounds[limit])
    }

    /// `cost` is the route's, in units of length.
    #[inline(always)]
    pub fn penalty(&self, data: &ProblemData, route: usize, workload: &Workload, cost: f64) -> f64 {
        let Some(RouteLimits { prices, .. }) = self.routes.get(route) else { return 0.0 };
        if self.is_strict {
            return self.violation_weight * data.problem.evaluate(route, workload).1;
        }
        let excesses = self.excesses(route, workload, cost);
        let [a, b, c, d]: ByLimit = std::array::from_fn(|limit| {
            let excess = if excesses[limit] > 0.0 { excesses[limit] } else { 0.0 };
            excess * (prices.0[limit] + excess * self.penalty_factor)
        });
        (a + c) + (b + d) + self.violation_weight * f64::from(workload.misassigned)
    }

    /// Adapts the prices to these routes at a `rate` from 0 to 1, and returns their penalty in all.
    pub fn update(
        &mut self,
        data: &ProblemData,
        routes: &Routes,
        prices: &mut [Prices],
        rate: f64,
    ) -> f64 {
        let (mut sum, rate) = (0.0, if is_off("adaptive-prices") { 0.0 } else { rate });
        let (rise, fall) = (1.0 + rate, 1.0 - tuning::FALL_SHARE * rate);
        for (route, prices) in prices.iter_mut().enumerate() {
            let workload = routes.workload(route);
            let cost = data.cost(route, &workload);
            for (price, excess) in prices.0.iter_mut().zip(self.excesses(route, &workload, cost)) {
                let factor = if excess > TOLERANCE * data.scale { rise } else { fall };
                *price = (*price * factor).clamp(tuning::MIN_PRICE, tuning::MAX_PRICE);
            }
            self.routes[route].prices = *prices;
            sum += self.penalty(data, route, &workload, cost);
        }
        sum
    }
}
