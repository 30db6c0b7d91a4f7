//! The result of one run in a grid.

use serde::{Deserialize, Serialize};

use crate::problem::{Solution, TradeOff};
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
}

/// Generations, evaluations, seconds and the best fitness.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Point(pub u64, pub u64, pub f32, pub f64);

impl Point {
    pub fn of(metrics: &Metrics) -> Self {
        Self(metrics.generations, metrics.evaluations, metrics.seconds as f32, metrics.fitness)
    }

    /// Only the counters, the clock and the fitness are set.
    pub fn metrics(self) -> Metrics {
        let Self(generations, evaluations, seconds, fitness) = self;
        Metrics { generations, evaluations, seconds: seconds.into(), fitness, ..Metrics::default() }
    }
}

impl Cell {
    /// The best fitness at the last sample within an effort, or at the first sample.
    pub fn fitness_at(&self, effort: impl Fn(&Metrics) -> f64, spent: f64) -> f64 {
        if spent >= effort(&self.metrics) {
            return self.metrics.fitness;
        }
        let after = self.trace.partition_point(|point| effort(&point.metrics()) <= spent);
        self.trace.get(after.saturating_sub(1)).map_or(self.metrics.fitness, |point| point.3)
    }
}
