//! A smooth stand-in for the objective, which is a sum over the routes.
//!
//! The longest route alone gives a search nothing to follow, since most moves leave it as it is.
//! So the maximum becomes an augmented Lagrangian: each route pays a slope for its length, which
//! grows with its excess over a common level. A route's multiplier learns the slope at which it
//! stays on that level, so routes come out even while the price is still soft.

use serde::{Deserialize, Serialize};

use crate::problem::{Goal, Objective};

/// The total's share of the price under `longest`. More would pay for keeping a salesman idle.
const TIE_WEIGHT: f64 = 0.002;

/// The price is `total` × the total + `longest` × the longest route − `shortest` × the shortest,
/// scaled so that one more unit on an average route costs about 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Weights {
    total: f64,
    longest: f64,
    shortest: f64,
    /// No route may grow past this length.
    cap: f64,
}

impl Weights {
    /// Once the longest route has met a lower `bound`, the total is all that is left to gain.
    pub fn of(goal: Goal, salesmen: usize, bound: Option<f64>) -> Self {
        let routes = salesmen as f64;
        let (total, longest, shortest) = match goal.objective {
            _ if salesmen == 1 || bound.is_some() => (1.0, 0.0, 0.0),
            Objective::Total => (1.0, 0.0, 0.0),
            Objective::Longest => (TIE_WEIGHT, (1.0 - TIE_WEIGHT) * routes, 0.0),
            Objective::Amplitude => (0.2, 1e4 * routes, 1e4 * routes),
            Objective::Balanced | Objective::Front => {
                let weight = goal.weight.min(10.0 * routes);
                (1.0, weight, weight)
            }
        };
        Self { total, longest, shortest, cap: bound.unwrap_or(f64::INFINITY) }
    }

    /// Whether only the total counts.
    pub fn is_plain(&self) -> bool {
        self.longest == 0.0
    }

    /// Whether the total counts for next to nothing beside the amplitude.
    pub fn is_exacting(&self) -> bool {
        self.shortest > 1e3 * self.total
    }

    pub fn is_capped(&self) -> bool {
        self.cap.is_finite()
    }

    /// Whether a longer route never costs less.
    pub fn is_monotone(&self) -> bool {
        self.shortest == 0.0
    }
}

/// What a solution has learnt about its routes.
#[derive(Clone, Serialize, Deserialize)]
pub struct Multipliers {
    /// For the longest route and for the shortest, as shares of their weights.
    shares: [Vec<f64>; 2],
}

impl Multipliers {
    pub fn even(salesmen: usize) -> Self {
        Self { shares: [(); 2].map(|()| vec![1.0 / salesmen as f64; salesmen]) }
    }

    pub fn are_sound(&self, salesmen: usize) -> bool {
        let is_share = |share: &f64| (0.0..=2.0).contains(share);
        self.shares.iter().all(|shares| shares.len() == salesmen && shares.iter().all(is_share))
    }
}

pub struct Price {
    weights: Weights,
    /// The excess that adds 1 to a route's slope.
    softness: f64,
    half_stiffness: f64,
    /// For each route, the lengths where it starts to pay for being long and for being short.
    knees: Vec<[f64; 2]>,
    /// The stand-in's value at the last [`Self::tune`].
    pub value: f64,
}

impl Price {
    pub fn new(
        weights: Weights,
        softness: f64,
        lengths: &[f64],
        multipliers: &mut Multipliers,
    ) -> Self {
        let knees = vec![[f64::INFINITY; 2]; lengths.len()];
        let mut this =
            Self { weights, softness, half_stiffness: 0.5 / softness, knees, value: 0.0 };
        this.tune(lengths, multipliers, 0.0);
        this
    }

    /// The change in price when a route goes from one length to another.
    #[inline(always)]
    pub fn rise(&self, route: u32, from: f64, to: f64) -> f64 {
        let Weights { total, longest, shortest, cap } = self.weights;
        if longest == 0.0 {
            return if to > cap { f64::INFINITY } else { to - from };
        }
        let [long, short] = self.knees[route as usize];
        let mut penalty = self.penalty(to - long, longest) - self.penalty(from - long, longest);
        if shortest > 0.0 {
            penalty += self.penalty(-to - short, shortest) - self.penalty(-from - short, shortest);
        }
        total * (to - from) + penalty * self.half_stiffness
    }

    /// Quadratic, until the route bears the whole weight alone.
    #[inline(always)]
    fn penalty(&self, excess: f64, weight: f64) -> f64 {
        let (excess, most) = (if excess > 0.0 { excess } else { 0.0 }, weight * self.softness);
        let curved = if excess < most { excess } else { most };
        curved * (2.0 * excess - curved)
    }

    /// Moves the levels to the present lengths, and the multipliers by `rate` to the slopes.
    pub fn tune(&mut self, lengths: &[f64], multipliers: &mut Multipliers, rate: f64) {
        let Weights { total, longest, shortest, .. } = self.weights;
        self.value = total * lengths.iter().sum::<f64>();
        for (side, (sign, weight)) in [(1.0, longest), (-1.0, shortest)].into_iter().enumerate() {
            if weight == 0.0 {
                continue;
            }
            let (shares, span) = (&mut multipliers.shares[side], weight * self.softness);
            let heights =
                lengths.iter().zip(&*shares).map(|(length, share)| sign * length + span * share);
            let level = water_level(heights, span);
            self.value += weight * level;
            for ((length, share), knees) in lengths.iter().zip(shares).zip(&mut self.knees) {
                let borne = (*share + (sign * length - level) / span).clamp(0.0, 1.0);
                self.value += weight * span * (borne * borne - *share * *share) / 2.0;
                *share += rate * (borne - *share);
                knees[side] = level - span * *share;
            }
        }
    }
}

/// The level above which the heights add up to `volume` (Michelot, 1986).
fn water_level(heights: impl Iterator<Item = f64> + Clone, volume: f64) -> f64 {
    let (mut level, mut above) = (f64::NEG_INFINITY, usize::MAX);
    loop {
        let higher = heights.clone().filter(|&height| height > level);
        let (count, sum) = higher.fold((0, 0.0), |(count, sum), height| (count + 1, sum + height));
        if count == 0 || count >= above {
            return level;
        }
        (level, above) = ((sum - volume) / count as f64, count);
    }
}
