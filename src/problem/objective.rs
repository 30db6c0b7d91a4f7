//! What makes one solution better than another.

use serde::{Deserialize, Serialize};
use strum::{EnumMessage, IntoStaticStr, VariantArray};

/// What the objectives look at: route lengths, or durations where those are the measure.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Lengths {
    pub total: f64,
    pub longest: f64,
    pub shortest: f64,
    /// How far the routes break the fleet's terms, with 1 for each forbidden edge. 0 if feasible.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub violation: f64,
}

/// For serde, which then leaves the violation of feasible routes out.
pub fn is_zero(value: &f64) -> bool {
    *value == 0.0
}

impl Lengths {
    #[inline]
    pub fn of(routes: impl IntoIterator<Item = f64>) -> Self {
        let none = Self { total: 0.0, longest: 0.0, shortest: f64::INFINITY, violation: 0.0 };
        routes.into_iter().fold(none, Self::with)
    }

    /// With one more route.
    #[inline]
    pub fn with(self, length: f64) -> Self {
        // Comparisons, because `max` and `min` pay for handling NaN.
        Self {
            total: self.total + length,
            longest: if length > self.longest { length } else { self.longest },
            shortest: if length < self.shortest { length } else { self.shortest },
            violation: self.violation,
        }
    }

    /// With one more route, given its cost and its violation.
    #[inline]
    pub fn with_route(self, (cost, violation): (f64, f64)) -> Self {
        Self { violation: self.violation + violation, ..self.with(cost) }
    }

    #[inline]
    pub fn is_feasible(&self) -> bool {
        self.violation == 0.0
    }

    /// The lengths that steer a search, where `forbidden` is the weight of a forbidden edge.
    ///
    /// Routes that use such an edge count as one route of their total length beside an empty one.
    /// Every objective then ranks them behind all others, and by how many such edges they use.
    /// Their true lengths would look even as soon as each route had one.
    #[inline]
    pub fn penalised(self, forbidden: Option<f64>) -> Self {
        match forbidden {
            // Half the weight allows for rounding: a total without such an edge is at most a tenth.
            // Halving it instead would be compiled to run for `None` too, slowly, on a subnormal.
            Some(weight) if 2.0 * self.total >= weight => {
                let violation = forbidden_edges(self.total, weight);
                Self { total: self.total, longest: self.total, shortest: 0.0, violation }
            }
            _ => self,
        }
    }

    #[inline]
    pub fn amplitude(&self) -> f64 {
        self.longest - self.shortest
    }

    pub fn trade_off(&self) -> super::TradeOff {
        [self.total, self.amplitude()]
    }
}

/// How many forbidden edges of this `weight` a length includes.
#[inline]
pub fn forbidden_edges(length: f64, weight: f64) -> f64 {
    if length < 0.5 * weight { 0.0 } else { (length / weight).round() }
}

#[derive(
    Debug,
    Clone,
    Copy,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    EnumMessage,
    IntoStaticStr,
    VariantArray,
)]
#[serde(rename_all = "snake_case")]
#[strum(serialize_all = "snake_case")]
pub enum Objective {
    /// The sum of all routes. Gives most cities to one salesman: for even routes use
    /// balanced or longest
    Total,
    /// The longest route minus the shortest, ties by total. Alone it rewards detours
    Amplitude,
    /// Total + weight × amplitude
    Balanced,
    /// The longest route, ties by total
    Longest,
    /// Every trade-off between total and amplitude, by sweeping the weight of balanced
    Front,
}

impl Objective {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// An objective with the weight that `balanced` gives to amplitude.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Goal {
    pub objective: Objective,
    pub weight: f64,
}

/// Lower is better. The violation counts first, and `tie` decides between equal values.
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Fitness {
    pub violation: f64,
    pub value: f64,
    pub tie: f64,
}

impl Goal {
    pub const DEFAULT_WEIGHT: f64 = 0.5;
    const MAX_WEIGHT: f64 = 1e6;

    pub fn new(objective: Objective) -> Self {
        Self { objective, weight: Self::DEFAULT_WEIGHT }
    }

    pub fn validate(&self) -> Result<(), String> {
        let is_sound = (0.0..=Self::MAX_WEIGHT).contains(&self.weight);
        is_sound.then_some(()).ok_or(format!("--weight must be from 0 to {}", Self::MAX_WEIGHT))
    }

    /// The objective, with its weight where that counts.
    pub fn description(&self) -> String {
        match self.objective {
            Objective::Balanced | Objective::Front => {
                format!("{} {}", self.objective.name(), self.weight)
            }
            objective => objective.name().into(),
        }
    }

    #[inline]
    pub fn fitness(&self, lengths: &Lengths) -> Fitness {
        let value = match self.objective {
            Objective::Total => lengths.total,
            Objective::Amplitude => lengths.amplitude(),
            Objective::Balanced | Objective::Front => {
                lengths.total + self.weight * lengths.amplitude()
            }
            Objective::Longest => lengths.longest,
        };
        Fitness { violation: lengths.violation, value, tie: lengths.total }
    }
}

#[test]
fn each_objective_has_the_value_that_the_manual_defines() {
    use Objective::*;
    let lengths = Lengths::of([30.0, 70.0, 20.0]);
    let cases =
        [(Total, 120.0), (Amplitude, 50.0), (Balanced, 220.0), (Longest, 70.0), (Front, 220.0)];
    for (objective, value) in cases {
        assert_eq!(
            Goal { objective, weight: 2.0 }.fitness(&lengths),
            Fitness { violation: 0.0, value, tie: 120.0 }
        );
    }
}
