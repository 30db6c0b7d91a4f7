//! The numbers by which an algorithm's progress is reported.

use serde::{Deserialize, Serialize};

use crate::problem::{Lengths, Problem, is_zero};

/// An algorithm's numbers at one moment. The lengths are those of its best solution.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Metrics {
    pub generations: u64,
    pub evaluations: u64,
    /// Generations since the best solution last improved.
    pub stalled: u64,
    /// The time spent in this algorithm.
    pub seconds: f64,
    pub fitness: f64,
    pub average: f64,
    pub total: f64,
    pub longest: f64,
    pub amplitude: f64,
    pub temperature: Option<f64>,
    /// How far the best solution is from feasible.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub violation: f64,
}

impl Metrics {
    /// Orders metrics from the best solution to the worst.
    pub fn rank(&self, other: &Self) -> std::cmp::Ordering {
        (self.violation.total_cmp(&other.violation))
            .then(self.fitness.total_cmp(&other.fitness))
            .then(self.total.total_cmp(&other.total))
    }

    pub fn is_feasible(&self) -> bool {
        self.violation == 0.0
    }

    /// Whether the fitness is lower than an earlier one by more than rounding.
    pub fn gains_on(&self, earlier: f64) -> bool {
        self.fitness < earlier - Problem::BOUND_TOLERANCE * self.total
    }

    /// Whether the violation is lower than in other metrics, or the same with a lower fitness.
    pub fn improves_on(&self, other: &Self) -> bool {
        self.violation < other.violation
            || (self.violation == other.violation && self.gains_on(other.fitness))
    }

    pub fn with_lengths(self, problem: &Problem, lengths: &Lengths) -> Self {
        Self {
            fitness: problem.goal.fitness(lengths).value,
            total: lengths.total,
            longest: lengths.longest,
            amplitude: lengths.amplitude(),
            violation: lengths.violation,
            ..self
        }
    }
}

/// When an algorithm's best fitness last fell. A better tie alone does not count.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Improvement {
    /// The search's clock.
    pub elapsed: f64,
    /// The algorithm's own time.
    pub seconds: f64,
    pub generations: u64,
    pub evaluations: u64,
}

impl Improvement {
    pub fn at(elapsed: f64, &Metrics { seconds, generations, evaluations, .. }: &Metrics) -> Self {
        Self { elapsed, seconds, generations, evaluations }
    }
}
