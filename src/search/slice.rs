//! Shares a short stretch of time among some algorithms and threads.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::lineup::Member;
use super::{AlgorithmRun, Budget, Sampler, parallel};
use crate::problem::Problem;

/// How long a thread stays with one algorithm before it takes the one furthest behind.
const TURN_SECONDS: f64 = 0.002;

pub struct Slice<'a> {
    pub problem: &'a Problem,
    pub budget: &'a Budget,
    /// On the search's clock.
    pub span: Range<f64>,
    /// An algorithm that has done this much work in all is left until the next slice.
    pub max_work: u64,
    /// The seconds since the slice began.
    pub timer: &'a (dyn Fn() -> f64 + Sync),
}

impl Slice<'_> {
    /// Returns the seconds taken, and the least that any of the algorithms has now spent.
    pub fn run<S: Sampler>(
        &self,
        mut active: Vec<(&mut AlgorithmRun<S>, &Member)>,
        threads: usize,
    ) -> (f64, f64) {
        let spare = threads.saturating_sub(active.len());
        active.iter_mut().for_each(|(run, _)| run.threads = 1 + spare);
        let threads = threads.min(active.len());
        // The algorithms that no thread has just now.
        let waiting = Mutex::new(Vec::from_iter(active.iter_mut()));
        parallel::together(threads, || {
            let mut unfinished = None;
            loop {
                let mut waiting = waiting.lock().unwrap_or_else(PoisonError::into_inner);
                waiting.extend(unfinished);
                let spent = |index: &usize| waiting[*index].0.spent;
                let behind = (0..waiting.len()).min_by(|a, b| spent(a).total_cmp(&spent(b)));
                let Some(index) = behind.filter(|_| self.elapsed() < self.span.end) else { return };
                let next = waiting.remove(index);
                drop(waiting);
                unfinished = self.take_turn(next.0, next.1).then_some(next);
            }
        });
        drop(waiting);
        ((self.timer)(), active.iter().map(|(run, _)| run.spent).fold(f64::INFINITY, f64::min))
    }

    fn elapsed(&self) -> f64 {
        self.span.start + (self.timer)()
    }

    /// What is kept even among the algorithms: their time, or else their share of a counted budget.
    fn used<S: Sampler>(&self, run: &AlgorithmRun<S>) -> f64 {
        let metrics = run.metrics(self.problem);
        let counted = self.budget.counted_share(metrics.generations, metrics.evaluations);
        counted.filter(|_| self.budget.seconds.is_none()).unwrap_or(run.seconds)
    }

    /// Steps one algorithm for a moment, and says whether it has more to do.
    fn take_turn<S: Sampler>(&self, run: &mut AlgorithmRun<S>, member: &Member) -> bool {
        let (mut now, used) = (self.elapsed(), self.used(run));
        let end = self.span.end.min(now + TURN_SECONDS);
        loop {
            run.step(self.problem, member, self.budget, now);
            let before = std::mem::replace(&mut now, self.elapsed());
            run.charge((now - before).max(0.0));
            let has_ended = run.ending(self.problem, self.budget, now).is_some();
            run.sample(self.problem, now, has_ended);
            let is_done = has_ended || run.work() >= self.max_work || run.awaits_change(member);
            if (is_done || now >= end) && !run.has_pending_results(self.budget) {
                run.spent += (self.used(run) - used) / run.weight;
                return !is_done;
            }
        }
    }
}
