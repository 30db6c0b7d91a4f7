//! A cell that is being run: one algorithm on one thread.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Cell, Experiment, Point};
use crate::algorithms::{Progress, SearchInput};
use crate::run::store;
use crate::search::{
    AlgorithmRun, AppliedChange, Executor, Lineup, LogSampler, Metrics, RunningTime, Sampler,
    SavedRun,
};

/// Evaluations grow by one part in this many between the samples of a trace.
pub const TRACE_GROWTH: u64 = 5;
/// The fewest evaluations between two samples.
pub const TRACE_MIN_GAP: u64 = 10;

pub struct CellRun {
    pub cell: usize,
    executor: Executor<Trace>,
}

#[derive(Serialize, Deserialize)]
pub struct SavedCell {
    cell: usize,
    #[serde(rename = "lane")]
    pub run: SavedRun,
    trace: Vec<Point>,
    sample_at: u64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    changes: Vec<AppliedChange>,
}

/// Keeps only the samples at which the best has improved, since a grid has thousands of cells.
#[derive(Default)]
struct Trace {
    points: Vec<Point>,
    sample_at: u64,
    /// Points then keep to format 1, which has no violation. A forbidden edge shows in the fitness.
    is_plain: bool,
}

impl Sampler for Trace {
    fn due_at(&self) -> u64 {
        self.sample_at.max(1)
    }

    fn observe(&mut self, _: &str, _: f64, metrics: &Metrics, _: &Progress, has_ended: bool) {
        if has_ended || metrics.evaluations >= self.due_at() {
            self.sample_at =
                metrics.evaluations + (metrics.evaluations / TRACE_GROWTH).max(TRACE_MIN_GAP);
            let violation = if self.is_plain { 0.0 } else { metrics.violation };
            if self.points.last().is_none_or(|last| (violation, metrics.fitness) < (last.4, last.3))
            {
                self.points.push(Point::of(&Metrics { violation, ..*metrics }));
            }
        }
    }
}

impl CellRun {
    pub fn start(experiment: &Experiment, cell: usize) -> Self {
        let (plan, place) = (&experiment.plan, experiment.plan.place(cell));
        let (problem, parameters) =
            (&experiment.problems[place.problem], &plan.variants[place.variant].parameters);
        let input = SearchInput { problem, parameters, given: None };
        let entries = [experiment.entries[place.variant]];
        let mut executor: Executor<Trace> =
            Executor::start(&entries, &input, plan.seed_of(cell), plan.budget, &RunningTime);
        executor.runs[0].sampler.is_plain = problem.is_plain();
        // A cell's time includes making its first solutions.
        executor.runs[0].seconds = executor.elapsed;
        Self { cell, executor }
    }

    pub fn restore(experiment: &Experiment, saved: SavedCell) -> Result<Self, String> {
        let SavedCell { cell, run, trace: points, sample_at, changes } = saved;
        let (plan, place) = (&experiment.plan, experiment.plan.place(cell));
        let problem = experiment.problems.get(place.problem).ok_or("a cell is not in the grid")?;
        let (entry, parameters) =
            (experiment.entries[place.variant], &plan.variants[place.variant].parameters);
        let lineup =
            Lineup::new(&[entry], parameters, plan.seed_of(cell)).after(&changes, problem)?;
        let run =
            AlgorithmRun::restore(entry, problem, &lineup.members[0].parameters, run, |_| Trace {
                points,
                sample_at,
                is_plain: problem.is_plain(),
            })?;
        let elapsed = run.seconds;
        Ok(Self {
            cell,
            executor: Executor::new(problem, plan.budget, lineup, vec![run], elapsed, &RunningTime),
        })
    }

    pub fn save(&self) -> serde_json::Result<SavedCell> {
        let run = &self.executor.runs[0];
        let (trace, sample_at) = (run.sampler.points.clone(), run.sampler.due_at());
        Ok(SavedCell {
            cell: self.cell,
            run: run.save(LogSampler::default())?,
            trace,
            sample_at,
            changes: self.executor.lineup.changes.clone(),
        })
    }

    /// Works for about `length`, and gives the result if the budget ends first.
    pub fn advance(&mut self, experiment: &Experiment, length: Duration) -> Option<Cell> {
        self.executor.advance(length, 1);
        self.executor.runs[0].seconds = self.executor.elapsed;
        let run = &self.executor.runs[0];
        self.executor.is_finished().then(|| Cell {
            format: store::FORMAT,
            plan: experiment.plan.fingerprint,
            index: self.cell,
            seed: experiment.plan.seed_of(self.cell),
            metrics: run.metrics(&self.executor.problem),
            routes: run.archive().best().solution.clone(),
            front: run.archive().front().trade_offs(),
            trace: run.sampler.points.clone(),
            error: run.failure().map(String::from),
        })
    }
}
