//! Shares a short stretch of time among some algorithms and threads.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::{AlgorithmRun, Budget, Sampler, Stopwatch, parallel};
use crate::problem::Problem;

/// How long a thread stays with one algorithm before it takes the one furthest behind.
const TURN_SECONDS: f64 = 0.002;

/// What the threads share during the slice.
pub struct Slice<'a, S> {
    problem: &'a Problem,
    budget: &'a Budget,
    /// The active algorithms that no thread has just now.
    waiting: Mutex<Vec<&'a mut AlgorithmRun<S>>>,
    elapsed_before: f64,
    stopwatch: Stopwatch,
    /// When the slice is over, on the search's clock.
    end: f64,
}

impl<'a, S: Sampler> Slice<'a, S> {
    /// Advances the algorithms over a `span` of the search's clock, and returns the seconds taken.
    pub fn run(
        problem: &'a Problem,
        budget: &'a Budget,
        mut active: Vec<&'a mut AlgorithmRun<S>>,
        span: Range<f64>,
        threads: usize,
    ) -> f64 {
        let spare = threads.saturating_sub(active.len());
        active.iter_mut().for_each(|run| run.threads = 1 + spare);
        let threads = threads.min(active.len());
        let (waiting, stopwatch) = (Mutex::new(active), Stopwatch::start());
        let slice =
            Self { problem, budget, waiting, elapsed_before: span.start, stopwatch, end: span.end };
        parallel::together(threads, || slice.work());
        slice.stopwatch.seconds()
    }

    fn work(&self) {
        let mut unfinished = None;
        while let Some(run) = self.next(unfinished) {
            unfinished = self.take_turn(run).then_some(run);
        }
    }

    /// Hands back an algorithm, and takes the one furthest behind unless the slice is over.
    fn next(&self, returned: Option<&'a mut AlgorithmRun<S>>) -> Option<&'a mut AlgorithmRun<S>> {
        let mut waiting = self.waiting.lock().unwrap_or_else(PoisonError::into_inner);
        waiting.extend(returned);
        let spent = |index: &usize| self.spent(waiting[*index]);
        let furthest_behind = (0..waiting.len()).min_by(|a, b| spent(a).total_cmp(&spent(b)))?;
        (self.elapsed() < self.end).then(|| waiting.remove(furthest_behind))
    }

    /// What is kept even among the algorithms: their time, or else their share of a counted budget.
    fn spent(&self, run: &AlgorithmRun<S>) -> f64 {
        let metrics = run.metrics(self.problem);
        let counted = self.budget.counted_share(metrics.generations, metrics.evaluations);
        counted.filter(|_| self.budget.seconds.is_none()).unwrap_or(run.seconds)
    }

    fn elapsed(&self) -> f64 {
        self.elapsed_before + self.stopwatch.seconds()
    }

    /// Steps one algorithm for a moment, and says whether it has more to do.
    fn take_turn(&self, run: &mut AlgorithmRun<S>) -> bool {
        let mut now = self.elapsed();
        let end = self.end.min(now + TURN_SECONDS);
        loop {
            run.step(self.problem, self.budget, now);
            let before = std::mem::replace(&mut now, self.elapsed());
            run.seconds += (now - before).max(0.0);
            let has_ended = run.sample(self.problem, self.budget, now);
            if (has_ended || now >= end) && !run.has_pending_results(self.budget) {
                return !has_ended;
            }
        }
    }
}
