//! Advances several algorithms evenly on some threads, until their budget ends.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{AlgorithmRun, Budget, Limit, LogSampler, Metrics, Sampler, Stopwatch, parallel};
use crate::algorithms::{AlgorithmSpec, SearchInput};
use crate::problem::Problem;

/// How long a thread stays with one algorithm before it takes the one furthest behind.
const TURN_SECONDS: f64 = 0.002;

pub struct Executor<S = LogSampler> {
    pub problem: Problem,
    pub budget: Budget,
    pub runs: Vec<AlgorithmRun<S>>,
    /// Running time without pauses or suspensions, in seconds.
    pub elapsed: f64,
}

/// How one algorithm is doing.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub algorithm: String,
    /// Paused on its own.
    pub held: bool,
    pub ended: Option<Limit>,
    #[serde(rename = "reading")]
    pub metrics: Metrics,
}

impl<S: Sampler> Executor<S> {
    /// Makes each algorithm's first solutions. The time that this takes counts as running time.
    pub fn start(
        entries: &[&AlgorithmSpec],
        input: &SearchInput,
        seed: u64,
        budget: Budget,
    ) -> Self {
        let stopwatch = Stopwatch::start();
        let runs = entries.iter().map(|entry| AlgorithmRun::start(entry, input, seed)).collect();
        let elapsed = stopwatch.seconds();
        Self { problem: input.problem.clone(), budget, runs, elapsed }
    }

    /// The limit that has stopped an algorithm, if one has.
    fn ending(&self, run: &AlgorithmRun<S>) -> Option<Limit> {
        self.budget.reached(&run.metrics(&self.problem), self.elapsed)
    }

    pub fn is_finished(&self) -> bool {
        self.runs.iter().all(|run| self.ending(run).is_some())
    }

    /// Whether some algorithm is neither paused nor finished.
    pub fn can_advance(&self) -> bool {
        self.runs.iter().any(|run| !run.held && self.ending(run).is_none())
    }

    pub fn rows(&self) -> Vec<Row> {
        let row = |run: &AlgorithmRun<S>| Row {
            algorithm: run.name.into(),
            held: run.held,
            ended: self.ending(run),
            metrics: run.metrics(&self.problem),
        };
        self.runs.iter().map(row).collect()
    }

    /// Runs the algorithms for about `length`. When it returns no thread runs, so all can be saved.
    pub fn advance(&mut self, length: Duration, threads: usize) {
        let (problem, budget, elapsed) = (&self.problem, &self.budget, self.elapsed);
        let end = (elapsed + length.as_secs_f64()).min(budget.seconds.unwrap_or(f64::INFINITY));
        let is_active = |run: &&mut AlgorithmRun<S>| {
            !run.held && budget.reached(&run.metrics(problem), elapsed).is_none()
        };
        let mut waiting: Vec<_> = self.runs.iter_mut().filter(is_active).collect();
        let spare = threads.saturating_sub(waiting.len());
        waiting.iter_mut().for_each(|run| run.threads = 1 + spare);
        let threads = threads.min(waiting.len());
        let (waiting, stopwatch) = (Mutex::new(waiting), Stopwatch::start());
        let slice = Slice { problem, budget, waiting, elapsed_before: elapsed, stopwatch, end };
        parallel::together(threads, || slice.work());
        let seconds = slice.stopwatch.seconds();
        drop(slice);
        self.pass_time(seconds);
    }

    /// Counts time towards the budget, and samples the algorithms that this ends.
    pub fn pass_time(&mut self, seconds: f64) {
        self.elapsed += seconds;
        for run in &mut self.runs {
            run.sample(&self.problem, &self.budget, self.elapsed);
        }
    }
}

/// What the threads share during one call of [`Executor::advance`].
struct Slice<'a, S> {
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
