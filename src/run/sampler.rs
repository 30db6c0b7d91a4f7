//! Decides when an algorithm is sampled for the log, and what a sample repeats.
//!
//! Samples fall on evaluation counts, never on the clock, so a resumed run logs what an
//! undisturbed one does. They thin out as a run grows, which bounds the log.

use serde::{Deserialize, Serialize};

use super::log::LogEntry;
use crate::problem::{Archive, Lengths, TradeOff};

/// Evaluations grow by this share between samples.
const GROWTH: f64 = 0.05;
/// Large instances, whose routes fill the log, are sampled less often, but no less than this.
const MAX_GROWTH: f64 = 0.6;
const MIN_GAP: u64 = 100;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Sampler {
    sampled_at: u64,
    gap: u64,
    best: Option<Lengths>,
    front: Vec<TradeOff>,
    front_at: u64,
}

impl Sampler {
    /// The evaluation count of the next sample. The first is at 1.
    pub fn due_at(&self) -> u64 {
        self.sampled_at.saturating_add(self.gap.max(1))
    }

    pub fn is_due(&self, evaluations: u64, ended: bool) -> bool {
        evaluations >= self.due_at() || (ended && evaluations > self.sampled_at)
    }

    /// Adds to an entry the routes and the front, where they have changed.
    pub fn complete(&mut self, entry: &mut LogEntry, archive: &Archive, ended: bool) {
        let (evaluations, best) = (entry.metrics.evaluations, archive.best());
        if self.best.replace(best.lengths) != Some(best.lengths) {
            entry.routes = Some(best.solution.clone());
        }
        let front = archive.front().trade_offs();
        let front_due = evaluations >= self.front_at.saturating_add(share(self.front_at, GROWTH));
        if front != self.front && (front_due || ended) {
            entry.front = Some(front.clone());
            (self.front, self.front_at) = (front, evaluations);
        }
        self.sampled_at = evaluations;
        self.gap = gap(evaluations, best.solution.order.len());
    }
}

fn gap(evaluations: u64, stops: usize) -> u64 {
    let size = (stops as f64 / 100.0).max(1.0);
    let growth = (GROWTH * size / 5.0).clamp(GROWTH, MAX_GROWTH);
    // Growth alone would leave over an hour between the last samples of a day's run.
    let late_gap = (1000.0 * size * (evaluations as f64).sqrt()) as u64;
    share(evaluations, growth).min(late_gap).max(MIN_GAP)
}

fn share(count: u64, share: f64) -> u64 {
    (count as f64 * share) as u64
}
