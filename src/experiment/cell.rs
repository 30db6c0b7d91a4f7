//! The result of one run in a grid.

use serde::{Deserialize, Serialize};

use crate::problem::{Solution, TradeOff, is_zero};
use crate::search::Metrics;

/// A line of a shard's results file.
#[derive(Serialize, Deserialize)]
pub struct Cell {
    pub format: u64,
    /// The plan's fingerprint.
    pub plan: u32,
    pub index: usize,
    pub seed: u64,
    #[serde(rename = "reading")]
    pub metrics: Metrics,
    pub routes: Solution,
    pub front: Vec<TradeOff>,
    /// The first evaluation, then the samples at which the best had improved.
    pub trace: Vec<Point>,
    /// Why the algorithm failed. The result is then its best until that moment.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

/// Generations, evaluations, seconds, the best fitness and its violation.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Point(
    pub u64,
    pub u64,
    pub f32,
    pub f64,
    #[serde(default, skip_serializing_if = "is_zero")] pub f64,
);

impl Point {
    pub fn of(metrics: &Metrics) -> Self {
        let Metrics { generations, evaluations, seconds, fitness, violation, .. } = *metrics;
        Self(generations, evaluations, seconds as f32, fitness, violation)
    }

    /// Only the counters, the clock, the fitness and the violation are set.
    pub fn metrics(self) -> Metrics {
        let Self(generations, evaluations, seconds, fitness, violation) = self;
        Metrics {
            generations,
            evaluations,
            seconds: seconds.into(),
            fitness,
            violation,
            ..Metrics::default()
        }
    }
}

impl Cell {
    /// The best fitness at the last sample within an effort, or at the first sample. It is
    /// infinite while the routes are infeasible.
    pub fn fitness_at(&self, effort: impl Fn(&Metrics) -> f64, spent: f64) -> f64 {
        let after = self.trace.partition_point(|point| effort(&point.metrics()) <= spent);
        let sample =
            self.trace.get(after.saturating_sub(1)).filter(|_| spent < effort(&self.metrics));
        let metrics = sample.map_or(self.metrics, |point| point.metrics());
        if metrics.is_feasible() { metrics.fitness } else { f64::INFINITY }
    }
}
