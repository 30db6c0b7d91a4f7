//! The result of one run in a grid.

use serde::{Deserialize, Serialize};

use crate::problem::{Solution, TradeOff};
use crate::run::Reading;

/// A line of a shard's ledger.
#[derive(Serialize, Deserialize)]
pub struct Cell {
    pub format: u64,
    /// The plan's fingerprint.
    pub plan: u32,
    pub index: usize,
    pub seed: u64,
    pub reading: Reading,
    pub routes: Solution,
    pub front: Vec<TradeOff>,
    /// The first evaluation, then the samples at which the best had improved.
    pub trace: Vec<Point>,
}

/// Generations, evaluations, seconds and the best fitness.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Point(pub u64, pub u64, pub f32, pub f64);

impl Point {
    pub fn of(reading: &Reading) -> Self {
        Self(reading.generations, reading.evaluations, reading.seconds as f32, reading.fitness)
    }

    /// Only the counters, the clock and the fitness are set.
    pub fn reading(self) -> Reading {
        let Self(generations, evaluations, seconds, fitness) = self;
        Reading { generations, evaluations, seconds: seconds.into(), fitness, ..Reading::default() }
    }
}

impl Cell {
    /// The best fitness at the last sample within an effort, or at the first sample.
    pub fn fitness_at(&self, effort: impl Fn(&Reading) -> f64, spent: f64) -> f64 {
        if spent >= effort(&self.reading) {
            return self.reading.fitness;
        }
        let after = self.trace.partition_point(|point| effort(&point.reading()) <= spent);
        self.trace.get(after.saturating_sub(1)).map_or(self.reading.fitness, |point| point.3)
    }
}
