//! The cost that the operators minimise: a smoothed form of the objective, in which each route has
//! its own term.
//!
//! The longest route alone gives a search nothing to follow, since most moves leave it as it is. So
//! "minimise the longest route" is read as "minimise a level that no route may exceed", and those
//! constraints are relaxed by an augmented Lagrangian. A route pays a quadratic penalty for its
//! length above a threshold, which lies below the level by an amount that grows with the route's
//! Lagrange multiplier. The multiplier rises while the route is above the level and falls while it
//! is below, so the routes even out while the cost is still smooth.
//!
//! The *smoothing* is the inverse of the penalty parameter. As it falls to 0, the cost becomes the
//! objective. The shortest route is treated in the same way, with lengths negated.
//!
//! Where the salesmen differ, a route's length here is its cost in units of length, and the route
//! also pays the penalties of its [`limits`](super::limits).

use serde::{Deserialize, Serialize};

use super::limits::{LimitPenalties, Prices};
use super::routes::Routes;
use super::weights::Weights;
use crate::algorithms::problem_data::ProblemData;
use crate::problem::Workload;

/// The Lagrange multipliers of one solution's routes.
#[derive(Clone, Serialize, Deserialize)]
pub struct Multipliers {
    /// For each route, its share of the weight on the longest route, and its share of the weight on
    /// the shortest.
    shares: [Vec<f64>; 2],
    /// By route. Empty if the fleet has no limits.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    prices: Vec<Prices>,
}

impl Multipliers {
    pub fn uniform(data: &ProblemData) -> Self {
        let salesmen = data.salesmen;
        let prices = vec![Prices::first(); if data.has_limits { salesmen } else { 0 }];
        Self { shares: [(); 2].map(|()| vec![1.0 / salesmen as f64; salesmen]), prices }
    }

    /// Whether saved multipliers are within the range that a search can reach.
    pub fn are_valid(&self, data: &ProblemData) -> bool {
        let is_share = |share: &f64| (0.0..=2.0).contains(share);
        self.shares
            .iter()
            .all(|shares| shares.len() == data.salesmen && shares.iter().all(is_share))
            && self.prices.len() == Self::uniform(data).prices.len()
            && self.prices.iter().all(Prices::are_valid)
    }
}

/// What a generation's cost is made of.
#[derive(Clone, Copy)]
pub struct CostSettings {
    pub weights: Weights,
    pub smoothing: f64,
    /// Whether the violation outranks the objective.
    pub is_strict: bool,
}

pub struct CostEvaluator {
    weights: Weights,
    /// The length above a threshold at which one more unit of length costs 1 in penalty.
    smoothing: f64,
    /// 1 / (2 × `smoothing`).
    penalty_factor: f64,
    /// For each route, the length above which it is penalised as long, and the negated length below
    /// which it is penalised as short.
    thresholds: Vec<[f64; 2]>,
    limits: LimitPenalties,
    /// Each route's cost at the last [`Self::update`], unless the problem is plain.
    route_costs: Vec<f64>,
    /// The whole solution's cost at the last [`Self::update`].
    pub cost: f64,
}

impl CostEvaluator {
    pub fn new(
        data: &ProblemData,
        CostSettings { weights, smoothing, is_strict }: CostSettings,
        routes: &Routes,
        multipliers: &mut Multipliers,
    ) -> Self {
        let mut this = Self {
            weights,
            smoothing,
            penalty_factor: 0.5 / smoothing,
            thresholds: vec![[f64::INFINITY; 2]; data.salesmen],
            limits: LimitPenalties::new(
                data,
                smoothing,
                weights.total + weights.longest,
                is_strict,
            ),
            route_costs: Vec::new(),
            cost: 0.0,
        };
        this.update(data, routes, multipliers, 0.0);
        this
    }

    /// The change in cost when a route goes from one workload to another.
    #[inline(always)]
    pub fn workload_delta(
        &self,
        data: &ProblemData,
        route: usize,
        from: &Workload,
        to: &Workload,
    ) -> f64 {
        let (before, after) = (data.cost(route, from), data.cost(route, to));
        let penalty = self.limits.penalty(data, route, to, after)
            - self.limits.penalty(data, route, from, before);
        self.delta(route as u32, before, after) + penalty
    }

    /// The change in cost when a route goes from one length to another, limits aside.
    #[inline(always)]
    pub fn delta(&self, route: u32, from: f64, to: f64) -> f64 {
        let Weights { total, longest, shortest, cap, .. } = self.weights;
        if longest == 0.0 {
            return if to > cap { f64::INFINITY } else { to - from };
        }
        let [long, short] = self.thresholds[route as usize];
        let mut penalty = self.penalty(to - long, longest) - self.penalty(from - long, longest);
        if shortest > 0.0 {
            penalty += self.penalty(-to - short, shortest) - self.penalty(-from - short, shortest);
        }
        total * (to - from) + penalty * self.penalty_factor
    }

    /// The Huber penalty, before scaling by `penalty_factor`: quadratic in the excess until its
    /// slope reaches `weight`, and linear from there.
    #[inline(always)]
    fn penalty(&self, excess: f64, weight: f64) -> f64 {
        let (excess, most) = (if excess > 0.0 { excess } else { 0.0 }, weight * self.smoothing);
        let quadratic = if excess < most { excess } else { most };
        quadratic * (2.0 * excess - quadratic)
    }

    /// Recomputes the levels, the thresholds and the cost for these routes. Moves each multiplier
    /// by `rate`, from 0 to 1, towards the present slope of its route's penalty.
    pub fn update(
        &mut self,
        data: &ProblemData,
        routes: &Routes,
        multipliers: &mut Multipliers,
        rate: f64,
    ) {
        let penalty = self.limits.update(data, routes, &mut multipliers.prices, rate);
        self.route_costs.clear();
        self.route_costs.extend(
            (0..routes.visits.len()).map(|route| data.cost(route, &routes.workload(route))),
        );
        let lengths = if data.is_plain() { &routes.lengths } else { &self.route_costs };
        let Weights { total, longest, shortest, .. } = self.weights;
        self.cost = total * lengths.iter().sum::<f64>() + penalty;
        for (side, (sign, weight)) in [(1.0, longest), (-1.0, shortest)].into_iter().enumerate() {
            if weight == 0.0 {
                continue;
            }
            let (shares, quadratic_range) =
                (&mut multipliers.shares[side], weight * self.smoothing);
            let values = lengths
                .iter()
                .zip(&*shares)
                .map(|(length, share)| sign * length + quadratic_range * share);
            let level = simplex_level(values, quadratic_range);
            self.cost += weight * level;
            for ((length, share), thresholds) in
                lengths.iter().zip(shares).zip(&mut self.thresholds)
            {
                let slope_share =
                    (*share + (sign * length - level) / quadratic_range).clamp(0.0, 1.0);
                self.cost +=
                    weight * quadratic_range * (slope_share * slope_share - *share * *share) / 2.0;
                *share += rate * (slope_share - *share);
                thresholds[side] = level - quadratic_range * *share;
            }
        }
    }
}

/// The level such that the values' excesses over it add up to `excess`, as in projection onto a
/// simplex (Michelot, 1986).
fn simplex_level(values: impl Iterator<Item = f64> + Clone, excess: f64) -> f64 {
    let (mut level, mut above) = (f64::NEG_INFINITY, usize::MAX);
    loop {
        let higher = values.clone().filter(|&value| value > level);
        let (count, sum) = higher.fold((0, 0.0), |(count, sum), value| (count + 1, sum + value));
        if count == 0 || count >= above {
            return level;
        }
        (level, above) = ((sum - excess) / count as f64, count);
    }
}
