//! One algorithm under way: its state, its clock and its samples.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::advice::{Advice, Adviser, Subject};
use super::lineup::Member;
use super::{Budget, Improvement, Limit, LogSampler, Metrics, Sampler, parallel};
use crate::algorithms::{
    Algorithm, AlgorithmSpec, Diagnostics, Parameters, Progress, SearchInput, StepBudget,
};
use crate::problem::{Archive, Fitness, Problem};

pub struct AlgorithmRun<S> {
    pub name: &'static str,
    /// The time spent in this algorithm.
    pub seconds: f64,
    /// What it has had of the budget since the executor was made. The least has the next turn.
    pub spent: f64,
    /// Paused on its own.
    pub held: bool,
    /// How many threads a step may use.
    pub threads: usize,
    /// Its time, relative to the others'.
    pub weight: f64,
    /// It waits at this count of evaluations, for a change that is being repeated.
    pub waits_at: u64,
    pub adviser: Adviser,
    pub sampler: S,
    /// Unknown in a run that was saved without it, until the next gain.
    pub last_improvement: Option<Improvement>,
    /// The best fitness when it was last sampled.
    sampled_fitness: Fitness,
    algorithm: Box<dyn Algorithm>,
    progress: Progress,
    /// The generation, counted from 1, in which the best solution last improved.
    improved_in: u64,
    /// The share of the budget that was spent when this generation began.
    share: Option<f64>,
}

/// An algorithm in a checkpoint.
#[derive(Serialize, Deserialize)]
pub struct SavedRun {
    algorithm: String,
    seconds: f64,
    improved_in: u64,
    share: Option<f64>,
    sampler: LogSampler,
    #[serde(default)]
    last_improvement: Option<Improvement>,
    #[serde(default)]
    adviser: Adviser,
    progress: Progress,
    search: Box<RawValue>,
    /// See [`Algorithm::is_packed`].
    #[serde(skip)]
    pub is_packed: bool,
}

impl<S: Sampler> AlgorithmRun<S> {
    pub fn start(entry: &AlgorithmSpec, input: &SearchInput, seed: u64) -> Self {
        let (algorithm, progress) = entry.start(input, seed);
        let run = Self::new(entry, input.problem, algorithm, progress, S::default());
        Self { last_improvement: Some(Improvement::default()), ..run }
    }

    fn new(
        entry: &AlgorithmSpec,
        problem: &Problem,
        algorithm: Box<dyn Algorithm>,
        progress: Progress,
        sampler: S,
    ) -> Self {
        Self {
            name: entry.name,
            seconds: 0.0,
            spent: 0.0,
            held: false,
            weight: 1.0,
            waits_at: u64::MAX,
            adviser: Adviser::default(),
            threads: 1,
            last_improvement: None,
            sampled_fitness: progress.archive.fitness(problem),
            sampler,
            algorithm,
            progress,
            improved_in: 0,
            share: None,
        }
    }

    /// Validates saved state and goes on from it. `sampler` is given the saved sampler of the log.
    pub fn restore(
        entry: &AlgorithmSpec,
        problem: &Problem,
        parameters: &Parameters,
        saved: SavedRun,
        sampler: impl FnOnce(LogSampler) -> S,
    ) -> Result<Self, String> {
        const MAX_COUNT: u64 = 1 << 62;
        let SavedRun { algorithm, seconds, improved_in, share, mut progress, search, .. } = saved;
        if algorithm != entry.name {
            return Err(format!("found {algorithm} in its place"));
        }
        if seconds < 0.0 || progress.generations.max(progress.evaluations) > MAX_COUNT {
            return Err("its counters are out of range".into());
        }
        progress.archive = progress.archive.revalidated(problem).map_err(|e| e.to_string())?;
        let algorithm = entry.restore(problem, parameters, search.get())?;
        let share = share.map(|share| share.clamp(0.0, 1.0));
        let run = Self::new(entry, problem, algorithm, progress, sampler(saved.sampler));
        Ok(Self {
            adviser: saved.adviser,
            last_improvement: saved.last_improvement,
            seconds,
            improved_in,
            share,
            ..run
        })
    }

    /// `sampler` is that of the log, or the default where there is no log.
    pub fn save(&self, sampler: LogSampler) -> serde_json::Result<SavedRun> {
        Ok(SavedRun {
            algorithm: self.name.into(),
            seconds: self.seconds,
            improved_in: self.improved_in,
            share: self.share,
            sampler,
            last_improvement: self.last_improvement,
            adviser: self.adviser.clone(),
            progress: self.progress.clone(),
            search: self.algorithm.save()?,
            is_packed: self.algorithm.is_packed(),
        })
    }

    pub fn archive(&self) -> &Archive {
        &self.progress.archive
    }

    /// For solutions that were found in another way.
    pub fn archive_mut(&mut self) -> &mut Archive {
        &mut self.progress.archive
    }

    pub fn metrics(&self, problem: &Problem) -> Metrics {
        let Progress { generations, evaluations, average, temperature, .. } = self.progress;
        let counters = Metrics {
            generations,
            evaluations,
            stalled: generations.saturating_sub(self.improved_in),
            seconds: self.seconds,
            average,
            temperature,
            ..Metrics::default()
        };
        counters.with_lengths(problem, &self.archive().best().lengths)
    }

    /// Why it cannot go on, if it has failed.
    pub fn failure(&self) -> Option<&str> {
        self.progress.failure.as_deref()
    }

    /// What has stopped it, if anything has. `elapsed` is the search's clock.
    pub fn ending(&self, problem: &Problem, budget: &Budget, elapsed: f64) -> Option<Limit> {
        self.failure().map(|_| Limit::Failed).or(budget.reached(&self.metrics(problem), elapsed))
    }

    /// One step, which goes past neither the next sample nor the last evaluation allowed.
    /// `elapsed` is the search's clock.
    pub fn step(&mut self, problem: &Problem, member: &Member, budget: &Budget, elapsed: f64) {
        let Progress { generations, evaluations, .. } = self.progress;
        // Read once a generation, so that it does not matter where steps are cut.
        let share = *self
            .share
            .get_or_insert_with(|| budget.share_spent(generations, evaluations, elapsed));
        let last = budget.evaluations.unwrap_or(u64::MAX);
        // Advice that is followed has to come at the same count, whoever samples.
        let look = if member.parameters.follow_advice { self.adviser.due } else { u64::MAX };
        let until = self.sampler.due_at().min(last).min(look).min(self.waits_at);
        let threads = self.threads;
        let parallel =
            |most: usize, work: &(dyn Fn() + Sync)| parallel::together(most.min(threads), work);
        let step_budget = StepBudget {
            evaluations: until.saturating_sub(evaluations).max(1),
            evaluations_left: last.saturating_sub(evaluations).max(1),
            share,
            parallel: &parallel,
        };
        let before = self.archive().fitness(problem);
        self.algorithm.step(problem, &mut self.progress, &step_budget);
        self.share.take_if(|_| self.progress.generations > generations);
        if self.archive().fitness(problem) < before {
            self.improved_in = generations + 1;
        }
        if self.progress.evaluations >= self.adviser.due {
            let (Member { spec, parameters, .. }, metrics) = (member, self.metrics(problem));
            let subject =
                Subject { problem, spec, parameters, progress: &self.progress, metrics, budget };
            self.adviser.look(subject, elapsed);
        }
    }

    /// Counts the time of a step.
    pub fn charge(&mut self, seconds: f64) {
        self.seconds += seconds;
        self.progress.diagnostics.charge(seconds);
    }

    pub fn diagnostics(&self) -> Diagnostics {
        self.progress.diagnostics.rounded()
    }

    /// Goes on with other parameters. What was advised or measured under the old ones is forgotten.
    pub fn steer(&mut self, problem: &Problem, parameters: &Parameters) {
        self.algorithm.steer(problem, parameters, &mut self.progress);
        (self.adviser, self.progress.coldest, self.progress.diagnostics.acceptance) =
            Default::default();
    }

    /// Whether it waits for a change: one that is being repeated, or its own advice.
    pub fn awaits_change(&self, member: &Member) -> bool {
        let is_own = |advice: &Advice| !advice.change.parameters.0.is_empty();
        self.progress.evaluations >= self.waits_at
            || (member.parameters.follow_advice && self.adviser.advice.as_ref().is_some_and(is_own))
    }

    /// Roughly the work done so far, in distance lookups. It does not depend on the clock.
    pub fn work(&self) -> u64 {
        let each = if self.name == AlgorithmSpec::STRONGEST { 30 } else { 5 };
        self.progress.evaluations.saturating_mul(each)
    }

    /// Whether stopping now would lose work that is done but not counted yet.
    pub fn has_pending_results(&self, budget: &Budget) -> bool {
        self.algorithm.has_pending_results()
            && budget.evaluations.is_none_or(|last| self.progress.evaluations < last)
    }

    /// Shows the sampler where the algorithm stands.
    pub fn sample(&mut self, problem: &Problem, elapsed: f64, has_ended: bool) {
        let metrics = self.metrics(problem);
        let before =
            std::mem::replace(&mut self.sampled_fitness, self.progress.archive.fitness(problem));
        if metrics.violation < before.violation || metrics.gains_on(before.value) {
            self.last_improvement = Some(Improvement::at(elapsed, &metrics));
        }
        self.sampler.observe(self.name, elapsed, &metrics, &self.progress, has_ended);
    }

    /// Counts evaluations without making them, up to `until` or to `margin` before the next
    /// sample. Says whether it stopped short of `until`.
    #[cfg(feature = "simulation")]
    pub fn skip_towards(&mut self, until: u64, margin: u64) -> bool {
        let skipped = self.sampler.due_at().saturating_sub(margin).min(until);
        self.progress.evaluations = self.progress.evaluations.max(skipped);
        self.progress.evaluations < until
    }
}
