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

use serde::{Deserialize, Serialize};

use super::tuning::cost as tuning;
use crate::problem::{Goal, Objective};

/// The objective as `total` × the total + `longest` × the longest route − `shortest` × the
/// shortest, scaled so that one more unit of length on an average route costs about 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Weights {
    total: f64,
    longest: f64,
    shortest: f64,
    /// No route may grow past this length.
    cap: f64,
}

impl Weights {
    /// `bound` is the longest route, once that is known to be optimal. Then only the total counts,
    /// and no route may grow past it.
    pub fn of(goal: Goal, salesmen: usize, bound: Option<f64>) -> Self {
        let routes = salesmen as f64;
        let (total, longest, shortest) = match goal.objective {
            _ if salesmen == 1 || bound.is_some() => (1.0, 0.0, 0.0),
            Objective::Total => (1.0, 0.0, 0.0),
            Objective::Longest => {
                let total = tuning::TOTAL_WEIGHT_UNDER_LONGEST;
                (total, (1.0 - total) * routes, 0.0)
            }
            Objective::Amplitude => {
                let weight = tuning::AMPLITUDE_WEIGHT * routes;
                (tuning::TOTAL_WEIGHT_UNDER_AMPLITUDE, weight, weight)
            }
            Objective::Balanced | Objective::Front => {
                let weight = goal.weight.min(tuning::MAX_BALANCED_WEIGHT * routes);
                (1.0, weight, weight)
            }
        };
        Self { total, longest, shortest, cap: bound.unwrap_or(f64::INFINITY) }
    }

    /// Whether only the total counts.
    pub fn is_total_only(&self) -> bool {
        self.longest == 0.0
    }

    /// Whether the total counts for next to nothing beside the amplitude.
    pub fn is_amplitude_first(&self) -> bool {
        self.shortest > tuning::AMPLITUDE_FIRST_RATIO * self.total
    }

    pub fn is_capped(&self) -> bool {
        self.cap.is_finite()
    }

    /// Whether a longer route never costs less.
    pub fn is_monotone(&self) -> bool {
        self.shortest == 0.0
    }
}

/// The Lagrange multipliers of one solution's routes.
#[derive(Clone, Serialize, Deserialize)]
pub struct Multipliers {
    /// For each route, its share of the weight on the longest route, and its share of the weight on
    /// the shortest.
    shares: [Vec<f64>; 2],
}

impl Multipliers {
    pub fn uniform(salesmen: usize) -> Self {
        Self { shares: [(); 2].map(|()| vec![1.0 / salesmen as f64; salesmen]) }
    }

    /// Whether saved multipliers are within the range that a search can reach.
    pub fn are_valid(&self, salesmen: usize) -> bool {
        let is_share = |share: &f64| (0.0..=2.0).contains(share);
        self.shares.iter().all(|shares| shares.len() == salesmen && shares.iter().all(is_share))
    }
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
    /// The whole solution's cost at the last [`Self::update`].
    pub cost: f64,
}

impl CostEvaluator {
    pub fn new(
        weights: Weights,
        smoothing: f64,
        lengths: &[f64],
        multipliers: &mut Multipliers,
    ) -> Self {
        let thresholds = vec![[f64::INFINITY; 2]; lengths.len()];
        let mut this =
            Self { weights, smoothing, penalty_factor: 0.5 / smoothing, thresholds, cost: 0.0 };
        this.update(lengths, multipliers, 0.0);
        this
    }

    /// The change in cost when a route goes from one length to another.
    #[inline(always)]
    pub fn delta(&self, route: u32, from: f64, to: f64) -> f64 {
        let Weights { total, longest, shortest, cap } = self.weights;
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

    /// Recomputes the levels, the thresholds and the cost for these lengths. Moves each multiplier
    /// by `rate`, from 0 to 1, towards the present slope of its route's penalty.
    pub fn update(&mut self, lengths: &[f64], multipliers: &mut Multipliers, rate: f64) {
        let Weights { total, longest, shortest, .. } = self.weights;
        self.cost = total * lengths.iter().sum::<f64>();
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
