//! The one thing that advances algorithms and a bound against a budget.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::lineup::Member;
use super::slice::Slice;
use super::{
    AlgorithmRun, AppliedChange, BoundMode, BoundRun, Budget, Clock, Improvement, Limit, Lineup,
    LogSampler, Metrics, Sampler, SavedBound,
};
use crate::algorithms::{AlgorithmSpec, Diagnostics, SearchInput, exhaustive};
use crate::problem::{Objective, Problem};

/// Each algorithm's work in the first round of a proof: about 10 ms. Each round adds a quarter.
const FIRST_ROUND_WORK: u64 = 1_000_000;

pub struct Executor<S = LogSampler> {
    pub problem: Problem,
    pub budget: Budget,
    pub lineup: Lineup,
    /// Changes of an earlier search that are still to be repeated, in order.
    pub planned: Vec<AppliedChange>,
    /// In the order of the lineup. No two have the same name.
    pub runs: Vec<AlgorithmRun<S>>,
    /// Running time without pauses or suspensions, in seconds.
    pub elapsed: f64,
    /// The search for a lower bound, where one is wanted.
    pub bound: Option<BoundRun>,
    pub(super) clock: &'static dyn Clock,
    /// See [`Self::round_end`].
    round_work: u64,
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
    /// Absent from older runs.
    #[serde(default)]
    pub diagnostics: Option<Diagnostics>,
    /// It has joined late or had its parameters changed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_steered: bool,
}

impl Row {
    /// Its name, which says so if it has been steered.
    pub fn label(&self) -> String {
        format!("{}{}", self.algorithm, if self.is_steered { " (steered)" } else { "" })
    }
}

impl<S: Sampler> Executor<S> {
    /// Makes each algorithm's first solutions. The time that this takes counts as running time.
    pub fn start(
        entries: &[&'static AlgorithmSpec],
        input: &SearchInput,
        seed: u64,
        budget: Budget,
        clock: &'static dyn Clock,
    ) -> Self {
        let timer = clock.start();
        let runs = entries.iter().map(|entry| AlgorithmRun::start(entry, input, seed)).collect();
        Self::new(
            input.problem,
            budget,
            Lineup::new(entries, input.parameters, seed),
            runs,
            timer(),
            clock,
        )
    }

    pub fn new(
        problem: &Problem,
        budget: Budget,
        lineup: Lineup,
        runs: Vec<AlgorithmRun<S>>,
        elapsed: f64,
        clock: &'static dyn Clock,
    ) -> Self {
        let (problem, round_work) = (problem.clone(), FIRST_ROUND_WORK);
        Self {
            problem,
            budget,
            lineup,
            planned: Vec::new(),
            runs,
            elapsed,
            bound: None,
            clock,
            round_work,
        }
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

    pub fn rows(&self) -> Vec<Row> {
        let row = |run: &AlgorithmRun<S>| Row {
            algorithm: run.name.into(),
            held: run.held,
            ended: self.ending(run),
            metrics: run.metrics(&self.problem),
            last_improvement: run.last_improvement,
            error: run.failure().map(String::from),
            diagnostics: Some(run.diagnostics()),
            is_steered: self.member(run).is_some_and(|member| member.is_steered),
        };
        self.runs.iter().map(row).collect()
    }

    /// The limit that has stopped an algorithm, if one has.
    pub(super) fn ending(&self, run: &AlgorithmRun<S>) -> Option<Limit> {
        let is_proven = self.bound.as_ref().is_some_and(|bound| bound.saved.is_proven);
        let optimal = (is_proven && run.failure().is_none()).then_some(Limit::Optimal);
        let dropped = self.member(run).filter(|member| member.is_dropped).map(|_| Limit::Dropped);
        dropped.or(optimal).or(run.ending(&self.problem, &self.budget, self.elapsed))
    }

    fn member(&self, run: &AlgorithmRun<S>) -> Option<&Member> {
        self.lineup.members.iter().find(|member| member.spec.name == run.name)
    }

    pub fn algorithms_have_ended(&self) -> bool {
        self.planned.is_empty() && self.runs.iter().all(|run| self.ending(run).is_some())
    }

    pub fn is_finished(&self) -> bool {
        self.algorithms_have_ended() && !self.bound_is_behind()
    }

    /// Whether some work is neither paused nor finished. If so, [`Self::advance`] does some.
    pub fn can_advance(&self) -> bool {
        self.runs.iter().any(|run| !run.held && self.ending(run).is_none())
            || self.bound_is_behind()
            || self.due_change().is_some()
    }

    fn is_active(&self, run: &AlgorithmRun<S>) -> bool {
        !run.held
            && self.ending(run).is_none()
            && !self.member(run).is_some_and(|member| run.awaits_change(member))
            && run.work() < self.round_end().unwrap_or(u64::MAX)
    }

    fn is_proof(&self) -> bool {
        self.bound.as_ref().is_some_and(|bound| bound.mode == BoundMode::Prove)
    }

    /// A proof and the algorithms trade routes. So that counts repeat a result, they then take turns
    /// by work and not by time: each algorithm works up to this, and waits for the bound.
    fn round_end(&self) -> Option<u64> {
        (self.is_proof() && self.budget.is_counted()).then_some(self.round_work)
    }

    fn work(&self) -> u64 {
        self.runs.iter().map(AlgorithmRun::work).fold(0, u64::saturating_add)
    }

    fn time_is_up(&self) -> bool {
        self.budget.time_share(self.elapsed) == Some(1.0)
    }

    /// Whether the algorithms wait for the bound to do its due: after their end, or between rounds.
    fn bound_is_behind(&self) -> bool {
        let waits = |run: &AlgorithmRun<S>| match self.ending(run) {
            Some(limit) => limit != Limit::Optimal,
            None => self.round_end().is_some() && !self.is_active(run),
        };
        !self.time_is_up()
            && self.runs.iter().all(waits)
            && self.bound.as_ref().is_some_and(|bound| bound.is_behind(&self.budget, self.work()))
    }

    /// Works for about `length`. When it returns no thread runs, so all can be saved.
    pub fn advance(&mut self, length: Duration, threads: usize) {
        self.make_due_changes();
        if self.is_tiny() && self.planned.is_empty() && !self.algorithms_have_ended() {
            return self.try_every_solution();
        }
        let before = self.elapsed;
        if self.runs.iter().any(|run| self.is_active(run)) {
            self.run_algorithms(length, threads);
            self.make_due_changes();
        }
        self.run_bound(self.elapsed - before);
        let is_round_over =
            !self.runs.iter().any(|run| self.is_active(run)) && !self.bound_is_behind();
        if is_round_over || self.round_end().is_none() {
            let growth = self.round_end().unwrap_or(0) / 4;
            self.round_work = self.round_work.saturating_add(growth);
            self.check_proof();
        }
    }

    /// Whether the strongest algorithm has been asked for the optimum of a few solutions.
    fn is_tiny(&self) -> bool {
        self.bound.is_some()
            && self.runs.iter().all(|run| run.name == AlgorithmSpec::STRONGEST)
            && exhaustive::solution_count(&self.problem) <= exhaustive::MAX_SOLUTIONS
    }

    /// Ends the search with the exact result. An infeasible one leaves no bound.
    fn try_every_solution(&mut self) {
        let (timer, archive) = (self.clock.start(), exhaustive::solve(&self.problem));
        let optimum = archive.fitness(&self.problem);
        if let Some(BoundRun { saved, .. }) = &mut self.bound {
            saved.lower_bound = (optimum.violation == 0.0).then_some(optimum.value);
            (saved.is_final, saved.is_proven) = (true, true);
        }
        for run in &mut self.runs {
            (*run.archive_mut(), run.seconds) = (archive.clone(), run.seconds + timer());
        }
        self.pass_time(timer());
    }

    /// Under `front` a bound proves only a single point, and so ends nothing.
    fn check_proof(&mut self) {
        let is_met = |run: &AlgorithmRun<S>| {
            let fitness = run.archive().fitness(&self.problem);
            let meets = |bound| Problem::meets_bound(fitness.value, bound);
            fitness.violation == 0.0 && self.lower_bound().is_some_and(meets)
        };
        let is_wanted = self.is_proof() && self.problem.goal.objective != Objective::Front;
        if is_wanted && self.runs.iter().any(is_met) {
            self.bound.iter_mut().for_each(|bound| bound.saved.is_proven = true);
            self.pass_time(0.0);
        }
    }

    fn run_algorithms(&mut self, length: Duration, threads: usize) {
        let end = self.elapsed + length.as_secs_f64();
        let slice = Slice {
            problem: &self.problem,
            budget: &self.budget,
            span: self.elapsed..end.min(self.budget.seconds.unwrap_or(f64::INFINITY)),
            max_work: self.round_end().unwrap_or(u64::MAX),
            timer: &*self.clock.start(),
        };
        let is_active: Vec<_> = self.runs.iter().map(|run| self.is_active(run)).collect();
        let (mut active, mut resting) = (Vec::new(), Vec::new());
        for ((run, member), is_active) in
            self.runs.iter_mut().zip(&self.lineup.members).zip(is_active)
        {
            run.weight = self.lineup.weight(member);
            if is_active { active.push((run, member)) } else { resting.push(run) }
        }
        let (seconds, least_spent) = slice.run(active, threads);
        // One that was paused or had ended is owed nothing, or it would starve the others.
        resting.into_iter().for_each(|run| run.spent = run.spent.max(least_spent));
        self.pass_time(seconds);
    }

    /// Gives the bound its part of the `searched` seconds that the algorithms have just had.
    fn run_bound(&mut self, searched: f64) {
        let (is_behind, work, has_rounds) = (self.bound_is_behind(), self.work(), self.round_end());
        let (problem, time_is_up) = (&self.problem, self.time_is_up());
        let leader =
            self.runs.iter_mut().min_by(|a, b| a.metrics(problem).rank(&b.metrics(problem)));
        let (Some(bound), Some(leader)) = (&mut self.bound, leader) else { return };
        let (is_charged, timer) = (bound.mode != BoundMode::Beside, self.clock.start());
        // It may overrun a budget only if that was too short to give it a turn.
        let has_turn = match time_is_up {
            true => !is_charged || bound.saved.lower_bound.is_none(),
            false => has_rounds.is_none(),
        };
        if is_behind {
            bound.catch_up(problem, leader.archive_mut(), work, &timer);
        } else if has_turn {
            bound.take_turn(problem, leader.archive_mut(), &self.budget, (searched, work), &timer);
        }
        if is_charged {
            self.pass_time(timer());
        }
    }

    /// Counts time towards the budget, and samples the algorithms that this ends.
    pub fn pass_time(&mut self, seconds: f64) {
        self.elapsed += seconds;
        for index in 0..self.runs.len() {
            let has_ended = self.ending(&self.runs[index]).is_some();
            self.runs[index].sample(&self.problem, self.elapsed, has_ended);
        }
    }
}
