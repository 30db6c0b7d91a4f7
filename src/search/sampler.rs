//! Decides when an algorithm's progress is recorded, and what a record holds.
//!
//! Samples fall on evaluation counts, never on the clock, so a resumed run logs what an
//! undisturbed one does. They thin out as a run grows, which bounds the log.

use serde::{Deserialize, Serialize};

use super::Metrics;
use crate::algorithms::{Diagnostics, Progress};
use crate::problem::{Lengths, Solution, TradeOff};

/// Evaluations grow by this share between samples.
const GROWTH: f64 = 0.05;
/// Large instances, whose routes fill the log, have a larger growth, up to this.
const MAX_GROWTH: f64 = 0.6;
/// The fewest evaluations between two samples.
const MIN_GAP: u64 = 100;

/// Records one algorithm's progress.
pub trait Sampler: Default + Send {
    /// The evaluation count of the next sample. No step goes past it.
    fn due_at(&self) -> u64;

    /// Called after every step, and again later. `elapsed` is the search's clock.
    fn observe(
        &mut self,
        algorithm: &str,
        elapsed: f64,
        metrics: &Metrics,
        progress: &Progress,
        has_ended: bool,
    );
}

/// One sample in a run's log.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct LogEntry {
    pub algorithm: String,
    /// The run's clock, in seconds.
    pub elapsed: f64,
    #[serde(rename = "reading")]
    pub metrics: Metrics,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub diagnostics: Option<Diagnostics>,
    /// The best solution, if it changed since this algorithm's last entry.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub routes: Option<Solution>,
    /// The front, likewise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub front: Option<Vec<TradeOff>>,
}

/// The sampler of a run's log, whose entries are enough to replay the run.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct LogSampler {
    /// The samples that nobody has collected yet.
    #[serde(skip)]
    pub entries: Vec<LogEntry>,
    /// The evaluation count of the last sample, and the evaluations until the next.
    sampled_at: u64,
    gap: u64,
    /// The lengths and the front that were last logged, and the evaluation count of that front.
    best: Option<Lengths>,
    front: Vec<TradeOff>,
    front_at: u64,
}

impl LogSampler {
    /// Makes the next entry repeat the routes and the front, for a log that has lost them.
    pub fn forget_routes(&mut self) {
        (self.best, self.front) = (None, Vec::new());
    }
}

impl Sampler for LogSampler {
    fn due_at(&self) -> u64 {
        self.sampled_at.saturating_add(self.gap.max(1))
    }

    fn observe(
        &mut self,
        algorithm: &str,
        elapsed: f64,
        &metrics: &Metrics,
        Progress { archive, diagnostics, .. }: &Progress,
        has_ended: bool,
    ) {
        let (evaluations, best) = (metrics.evaluations, archive.best());
        let is_new = evaluations > self.sampled_at || self.best != Some(best.lengths);
        if evaluations < self.due_at() && !(has_ended && is_new) {
            return;
        }
        let has_new_best = self.best.replace(best.lengths) != Some(best.lengths);
        let routes = has_new_best.then(|| best.solution.clone());
        let front_due = evaluations >= self.front_at.saturating_add(share(self.front_at, GROWTH));
        let front = Some(archive.front().trade_offs())
            .filter(|front| *front != self.front && (front_due || has_ended));
        if let Some(front) = &front {
            (self.front, self.front_at) = (front.clone(), evaluations);
        }
        (self.sampled_at, self.gap) = (evaluations, gap(evaluations, best.solution.order.len()));
        self.entries.push(LogEntry {
            algorithm: algorithm.into(),
            elapsed,
            metrics,
            diagnostics: Some(diagnostics.rounded()),
            routes,
            front,
        });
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
