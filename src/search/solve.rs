//! A search from start to end, in memory.

use std::ops::ControlFlow;
use std::time::Duration;

use super::{Executor, Metrics};
use crate::algorithms::{AlgorithmSpec, exhaustive};

/// The time between two calls of the observer.
const SLICE: Duration = Duration::from_millis(100);

/// Up to this many solutions, as with any 11 cities, trying them all takes under a second.
const MAX_ENUMERATED: f64 = 4e7;

/// Searches until the budget ends or `observe` breaks off. Returns each algorithm's samples: the
/// search's clock in seconds, and the metrics at that time.
pub fn solve(
    executor: &mut Executor,
    threads: usize,
    mut observe: impl FnMut(&Executor) -> ControlFlow<()>,
) -> Vec<Vec<(f64, Metrics)>> {
    let wants_the_best = executor.runs.iter().all(|run| run.name == AlgorithmSpec::STRONGEST);
    if wants_the_best && exhaustive::solution_count(&executor.problem) <= MAX_ENUMERATED {
        executor.try_every_solution();
        return executor.rows().iter().map(|row| vec![(executor.elapsed, row.metrics)]).collect();
    }
    let mut logs = vec![Vec::new(); executor.runs.len()];
    loop {
        executor.advance(SLICE, threads);
        for (run, log) in executor.runs.iter_mut().zip(&mut logs) {
            log.extend(run.sampler.entries.drain(..).map(|entry| (entry.elapsed, entry.metrics)));
        }
        if observe(executor).is_break() || executor.is_finished() {
            return logs;
        }
    }
}
