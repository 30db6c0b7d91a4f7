//! A cell that is being run.

use std::time::Instant;

use serde::{Deserialize, Serialize};

use super::{Cell, Experiment, Point};
use crate::algorithms::SearchInput;
use crate::run::{Lane, SavedLane, store};

/// Evaluations grow by one part in this many between the samples of a trace.
const GROWTH: u64 = 5;

pub struct Trial {
    pub cell: usize,
    lane: Lane,
    trace: Vec<Point>,
    sample_at: u64,
}

#[derive(Serialize, Deserialize)]
pub struct SavedTrial {
    cell: usize,
    lane: SavedLane,
    trace: Vec<Point>,
    sample_at: u64,
}

impl Trial {
    pub fn start(experiment: &Experiment, cell: usize) -> Self {
        let (began, place) = (Instant::now(), experiment.plan.place(cell));
        let (entry, problem) =
            (experiment.entries[place.variant], &experiment.problems[place.problem]);
        let parameters = &experiment.plan.variants[place.variant].parameters;
        let mut lane = Lane::start(
            entry,
            &SearchInput { problem, parameters, given: None },
            experiment.plan.seed_of(cell),
        );
        lane.seconds = began.elapsed().as_secs_f64();
        Self { cell, lane, trace: Vec::new(), sample_at: 1 }
    }

    pub fn restore(experiment: &Experiment, saved: SavedTrial) -> Result<Self, String> {
        let SavedTrial { cell, lane, trace, sample_at } = saved;
        let place = experiment.plan.place(cell);
        let problem = experiment.problems.get(place.problem).ok_or("a cell is not in the grid")?;
        let parameters = &experiment.plan.variants[place.variant].parameters;
        let lane = Lane::restore(experiment.entries[place.variant], problem, parameters, lane)?;
        Ok(Self { cell, lane, trace, sample_at })
    }

    pub fn save(&self) -> serde_json::Result<SavedTrial> {
        let Self { cell, sample_at, .. } = *self;
        Ok(SavedTrial { cell, lane: self.lane.save()?, trace: self.trace.clone(), sample_at })
    }

    /// Works until `end`, and gives the result if the budget ends first.
    pub fn advance(&mut self, experiment: &Experiment, end: Instant) -> Option<Cell> {
        let (plan, mut now) = (&experiment.plan, Instant::now());
        let problem = &experiment.problems[plan.place(self.cell).problem];
        while now < end {
            self.lane.step_until(problem, &plan.budget, self.lane.seconds, self.sample_at);
            let before = std::mem::replace(&mut now, Instant::now());
            self.lane.seconds += (now - before).as_secs_f64();
            let metrics = self.lane.metrics(problem);
            let ended = plan.budget.reached(&metrics, metrics.seconds).is_some();
            if ended || metrics.evaluations >= self.sample_at {
                self.sample_at = metrics.evaluations + (metrics.evaluations / GROWTH).max(10);
                if self.trace.last().is_none_or(|last| metrics.fitness < last.3) {
                    self.trace.push(Point::of(&metrics));
                }
            }
            if ended {
                return Some(Cell {
                    format: store::FORMAT,
                    plan: plan.fingerprint,
                    index: self.cell,
                    seed: plan.seed_of(self.cell),
                    metrics,
                    routes: self.lane.archive().best().solution.clone(),
                    front: self.lane.archive().front().trade_offs(),
                    trace: std::mem::take(&mut self.trace),
                });
            }
        }
        None
    }
}
