//! Advances several algorithms evenly on some threads, until their budget ends.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::bound_run::SearchProgress;
use super::slice::Slice;
use super::{
    AlgorithmRun, BoundMode, BoundRun, Budget, Improvement, Limit, LogSampler, Metrics, Sampler,
    SavedBound, Stopwatch,
};
use crate::algorithms::{AlgorithmSpec, SearchInput, exhaustive};
use crate::problem::{Objective, Problem};

pub struct Executor<S = LogSampler> {
    pub problem: Problem,
    pub budget: Budget,
    pub runs: Vec<AlgorithmRun<S>>,
    /// Running time without pauses or suspensions, in seconds.
    pub elapsed: f64,
    /// The search for a lower bound, where one is wanted.
    pub bound: Option<BoundRun>,
    /// Every solution has been tried.
    is_exhausted: bool,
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
    #[serde(default)]
    pub last_improvement: Option<Improvement>,
    /// Why it has failed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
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
        Self::new(input.problem, budget, runs, elapsed)
    }

    pub fn new(
        problem: &Problem,
        budget: Budget,
        runs: Vec<AlgorithmRun<S>>,
        elapsed: f64,
    ) -> Self {
        Self { problem: problem.clone(), budget, runs, elapsed, bound: None, is_exhausted: false }
    }

    /// Also searches for a lower bound, going on from a `saved` one.
    pub fn with_bound(self, mode: BoundMode, saved: SavedBound) -> Self {
        Self { bound: Some(BoundRun::new(&self.problem, &self.budget, mode, saved)), ..self }
    }

    /// No feasible solution has a lower fitness. There is none until one has been found.
    pub fn lower_bound(&self) -> Option<f64> {
        let is_feasible = |run: &AlgorithmRun<S>| run.archive().best().lengths.is_feasible();
        self.bound.as_ref()?.saved.lower_bound.filter(|_| self.runs.iter().any(is_feasible))
    }

    /// Ends the search at once with the exact result. The problem must be tiny.
    pub fn try_every_solution(&mut self) {
        let (stopwatch, archive) = (Stopwatch::start(), exhaustive::solve(&self.problem));
        self.bound.iter_mut().for_each(|bound| bound.settle(archive.fitness(&self.problem)));
        for run in &mut self.runs {
            (*run.archive_mut(), run.seconds) = (archive.clone(), stopwatch.seconds());
        }
        self.is_exhausted = true;
        self.pass_time(stopwatch.seconds());
    }

    /// Whether a proof has ended the search. Under `front` one proves only a single point.
    fn is_proven(&self) -> bool {
        let is_met = |run: &AlgorithmRun<S>| {
            let fitness = run.archive().fitness(&self.problem);
            let meets = |bound| Problem::meets_bound(fitness.value, bound);
            fitness.violation == 0.0 && self.lower_bound().is_some_and(meets)
        };
        let is_wanted = self.bound.as_ref().is_some_and(|bound| bound.mode == BoundMode::Prove)
            && self.problem.goal.objective != Objective::Front;
        self.is_exhausted || (is_wanted && self.runs.iter().any(is_met))
    }

    /// The limit that has stopped an algorithm, if one has.
    fn ending(&self, run: &AlgorithmRun<S>) -> Option<Limit> {
        let is_optimal = self.is_proven() && run.failure().is_none();
        is_optimal.then_some(Limit::Optimal).or(run.ending(
            &self.problem,
            &self.budget,
            self.elapsed,
        ))
    }

    pub fn algorithms_have_ended(&self) -> bool {
        self.runs.iter().all(|run| self.ending(run).is_some())
    }

    pub fn is_finished(&self) -> bool {
        self.algorithms_have_ended() && !self.bound_is_behind()
    }

    fn bound_is_behind(&self) -> bool {
        self.bound.as_ref().is_some_and(|bound| bound.is_behind(&self.progress()))
    }

    fn progress(&self) -> SearchProgress {
        let is_count = |limit| !matches!(limit, Limit::Time | Limit::Optimal);
        SearchProgress {
            budget: self.budget,
            work: self.runs.iter().map(AlgorithmRun::work).fold(0, u64::saturating_add),
            ended_by_count: self.runs.iter().all(|run| self.ending(run).is_some_and(is_count)),
        }
    }

    /// Whether some work is neither paused nor finished.
    pub fn can_advance(&self) -> bool {
        self.runs.iter().any(|run| !run.held && self.ending(run).is_none())
            || self.bound_is_behind()
    }

    pub fn rows(&self) -> Vec<Row> {
        let row = |run: &AlgorithmRun<S>| Row {
            algorithm: run.name.into(),
            held: run.held,
            ended: self.ending(run),
            metrics: run.metrics(&self.problem),
            last_improvement: run.last_improvement,
            error: run.failure().map(String::from),
        };
        self.runs.iter().map(row).collect()
    }

    /// Runs the algorithms for about `length`. When it returns no thread runs, so all can be saved.
    pub fn advance(&mut self, length: Duration, threads: usize) {
        let before = self.elapsed;
        if !self.algorithms_have_ended() {
            self.run_algorithms(length, threads);
        }
        self.tighten_bound(self.elapsed - before);
    }

    /// Gives the bound its part of the `searched` seconds that the algorithms have just had.
    fn tighten_bound(&mut self, searched: f64) {
        let (progress, time_is_up) =
            (self.progress(), self.budget.time_share(self.elapsed) == Some(1.0));
        let fitness = |index: &usize| self.runs[*index].metrics(&self.problem);
        let leader = (0..self.runs.len()).min_by(|a, b| fitness(a).rank(&fitness(b)));
        let (Some(bound), Some(leader)) = (&mut self.bound, leader) else { return };
        let is_charged = bound.mode != BoundMode::Beside;
        // It may overrun a budget only if that was too short to give it a turn.
        if is_charged && time_is_up && bound.saved.lower_bound.is_some() {
            return;
        }
        let archive = self.runs[leader].archive_mut();
        let seconds = bound.tighten(&self.problem, &progress, searched, archive.best());
        if let Some(solution) = bound.take_solution() {
            archive.offer(&self.problem, &solution);
        }
        if is_charged {
            self.pass_time(seconds);
        }
    }

    fn run_algorithms(&mut self, length: Duration, threads: usize) {
        let (problem, budget, elapsed) = (&self.problem, &self.budget, self.elapsed);
        let end = (elapsed + length.as_secs_f64()).min(budget.seconds.unwrap_or(f64::INFINITY));
        let is_active = |run: &&mut AlgorithmRun<S>| {
            !run.held && run.ending(problem, budget, elapsed).is_none()
        };
        let active = self.runs.iter_mut().filter(is_active).collect();
        let seconds = Slice::run(problem, budget, active, elapsed..end, threads);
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
