//! A goal as weights on the total, the longest route and the shortest.

use super::tuning::cost as tuning;
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::{Locality, ProblemData};
use crate::problem::{Goal, Objective};

/// The objective as `total` × the total + `longest` × the longest route − `shortest` × the
/// shortest, scaled so that one more unit of length on an average route costs about 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Weights {
    pub total: f64,
    pub longest: f64,
    pub shortest: f64,
    /// No route may grow past this length.
    pub cap: f64,
    /// Whether the longest route counts and the routes' lengths jump with each move, for lack of
    /// locality. Limits need a sharp cost all the same, so it is false with them.
    pub is_erratic: bool,
    /// Whether limits or different depots make it hard to settle who serves which area.
    is_coupled: bool,
}

impl Weights {
    /// `bound` is the longest route, once that is known to be optimal. Then only the total counts,
    /// and no route may grow past it.
    pub fn of(goal: Goal, data: &ProblemData, bound: Option<f64>) -> Self {
        let salesmen = data.salesmen;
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
        let differ = || (1..salesmen).any(|route| !data.are_alike(0, route));
        let is_coupled =
            salesmen > 1 && bound.is_none() && (data.has_limits || differ()) && !is_off("coupling");
        let cap = bound.map_or(f64::INFINITY, |bound| data.in_length_units(bound));
        let is_erratic = !is_off("erratic")
            && data.locality != Locality::Present
            && !data.has_limits
            && longest > 0.0
            && shortest == 0.0;
        Self { total, longest, shortest, cap, is_erratic, is_coupled }
    }

    /// Whether only the total counts, whichever salesman covers it.
    pub fn is_total_only(&self) -> bool {
        self.longest == 0.0 && !self.is_coupled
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
