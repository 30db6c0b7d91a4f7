//! One algorithm in a race: its search, its clock and its samples.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::log::LogEntry;
use super::sampler::Sampler;
use super::{Budget, parallel};
use crate::algorithms::{Algorithm, Entry, Parameters, Progress, SearchInput, StepBudget};
use crate::problem::{Archive, Lengths, Problem};

/// An algorithm's numbers at one moment. The lengths are those of its best solution.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Metrics {
    pub generations: u64,
    pub evaluations: u64,
    /// Generations since the best solution last improved.
    pub stalled: u64,
    /// The time spent in this algorithm.
    pub seconds: f64,
    pub fitness: f64,
    pub average: f64,
    pub total: f64,
    pub longest: f64,
    pub amplitude: f64,
    pub temperature: Option<f64>,
}

impl Metrics {
    /// Orders metrics from the best solution to the worst.
    pub fn rank(&self, other: &Self) -> std::cmp::Ordering {
        self.fitness.total_cmp(&other.fitness).then(self.total.total_cmp(&other.total))
    }

    pub fn with_lengths(self, problem: &Problem, lengths: &Lengths) -> Self {
        Self {
            fitness: problem.goal.fitness(lengths).value,
            total: lengths.total,
            longest: lengths.longest,
            amplitude: lengths.amplitude(),
            ..self
        }
    }
}

pub struct Lane {
    pub name: &'static str,
    pub seconds: f64,
    /// Paused on its own.
    pub held: bool,
    /// How many threads a step may use.
    pub threads: usize,
    /// Samples that are not in the log yet.
    pub samples: Vec<LogEntry>,
    algorithm: Box<dyn Algorithm>,
    progress: Progress,
    /// The generation, counted from 1, in which the best solution last improved.
    improved_in: u64,
    /// The share of the budget that was spent when this generation began.
    share: Option<f64>,
    sampler: Sampler,
}

/// A lane in a checkpoint.
#[derive(Serialize, Deserialize)]
pub struct SavedLane {
    algorithm: String,
    seconds: f64,
    improved_in: u64,
    share: Option<f64>,
    sampler: Sampler,
    progress: Progress,
    search: Box<RawValue>,
}

impl Lane {
    pub fn start(entry: &Entry, input: &SearchInput, seed: u64) -> Self {
        let (algorithm, progress) = entry.start(input, seed);
        Self {
            name: entry.name,
            seconds: 0.0,
            held: false,
            threads: 1,
            samples: Vec::new(),
            algorithm,
            progress,
            improved_in: 0,
            share: None,
            sampler: Sampler::default(),
        }
    }

    pub fn restore(
        entry: &Entry,
        problem: &Problem,
        parameters: &Parameters,
        saved: SavedLane,
    ) -> Result<Self, String> {
        const MAX_COUNT: u64 = 1 << 62;
        let SavedLane { algorithm, seconds, improved_in, share, sampler, mut progress, search } =
            saved;
        if algorithm != entry.name {
            return Err(format!("found {algorithm} in its place"));
        }
        if seconds < 0.0 || progress.generations.max(progress.evaluations) > MAX_COUNT {
            return Err("its counters are out of range".into());
        }
        progress.archive = progress.archive.revalidated(problem).map_err(|e| e.to_string())?;
        Ok(Self {
            name: entry.name,
            seconds,
            held: false,
            threads: 1,
            samples: Vec::new(),
            algorithm: entry.restore(problem, parameters, search.get())?,
            progress,
            improved_in,
            share: share.map(|share| share.clamp(0.0, 1.0)),
            sampler,
        })
    }

    pub fn save(&self) -> serde_json::Result<SavedLane> {
        Ok(SavedLane {
            algorithm: self.name.into(),
            seconds: self.seconds,
            improved_in: self.improved_in,
            share: self.share,
            sampler: self.sampler.clone(),
            progress: self.progress.clone(),
            search: self.algorithm.save()?,
        })
    }

    pub fn archive(&self) -> &Archive {
        &self.progress.archive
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

    /// One step, which ends exactly on the next sample or on the last evaluation allowed.
    pub fn step(&mut self, problem: &Problem, budget: &Budget, elapsed: f64) {
        self.step_until(problem, budget, elapsed, self.sampler.due_at());
    }

    /// One step that goes no further than evaluation `mark`.
    pub fn step_until(&mut self, problem: &Problem, budget: &Budget, elapsed: f64, mark: u64) {
        let Progress { generations, evaluations, .. } = self.progress;
        // Read once a generation, so that it does not matter where steps are cut.
        let share =
            *self.share.get_or_insert_with(|| budget.pace(generations, evaluations, elapsed));
        let until = mark.min(budget.evaluations.unwrap_or(u64::MAX));
        let threads = self.threads;
        let parallel =
            |most: usize, work: &(dyn Fn() + Sync)| parallel::together(most.min(threads), work);
        let pace = StepBudget {
            evaluations: until.saturating_sub(evaluations).max(1),
            share,
            parallel: &parallel,
        };
        let before = self.archive().fitness(problem);
        self.algorithm.step(problem, &mut self.progress, &pace);
        self.share.take_if(|_| self.progress.generations > generations);
        if self.archive().fitness(problem) < before {
            self.improved_in = generations + 1;
        }
    }

    /// Counts evaluations without making them, up to `until` or to `margin` before the next
    /// sample. Says whether it stopped short of `until`.
    #[cfg(feature = "simulation")]
    pub fn skip_towards(&mut self, until: u64, margin: u64) -> bool {
        let skipped = self.sampler.due_at().saturating_sub(margin).min(until);
        self.progress.evaluations = self.progress.evaluations.max(skipped);
        self.progress.evaluations < until
    }

    /// Takes a sample if one is due, or if the lane has `ended` since the last.
    pub fn sample(&mut self, problem: &Problem, elapsed: f64, ended: bool) {
        if self.sampler.is_due(self.progress.evaluations, ended) {
            let metrics = self.metrics(problem);
            let archive = &self.progress.archive;
            let mut entry = LogEntry::new(self.name, elapsed, metrics);
            self.sampler.complete(&mut entry, archive, ended);
            self.samples.push(entry);
        }
    }
}
