//! A search with a run's settings and status but no folder: what `solve` and the library do.

use super::{Result, RunError, Settings, State, Status};
use crate::problem::{Archive, Problem};
use crate::search::{BoundMode, Metrics, Solve, Standing};

/// A search that has ended. `archives` and `logs` are in the order of the status's rows.
pub struct Solved {
    pub status: Status,
    pub archives: Vec<Archive>,
    pub logs: Vec<Vec<(f64, Metrics)>>,
}

impl Solved {
    /// Searches until the budget ends or `is_interrupted`, and shows `observe` how it goes.
    pub fn search(
        settings: &Settings,
        problem: &Problem,
        prove: bool,
        mut observe: impl FnMut(&Status),
        is_interrupted: &dyn Fn() -> bool,
    ) -> Result<Self> {
        let status_of = |standing: &Standing| Status {
            elapsed: standing.elapsed,
            rows: standing.rows.clone(),
            lower_bound: standing.lower_bound,
            ..Status::new(settings)
        };
        let solve = Solve {
            problem,
            algorithm: &settings.algorithms[0],
            given: settings.start.as_ref(),
            budget: settings.budget,
            threads: settings.worker.threads(),
        };
        let bound = if prove { BoundMode::Prove } else { BoundMode::Within };
        let start = settings.starter(problem, bound)?;
        let standing = solve
            .run(start, |standing| observe(&status_of(standing)), is_interrupted)
            .map_err(RunError::io("start", "a thread"))?;
        let (status, Standing { archives, logs, .. }) = (status_of(&standing), standing);
        let has_ended = status.rows.iter().all(|row| row.ended.is_some());
        let early = logs.iter().flatten().filter(|(elapsed, _)| *elapsed <= status.elapsed / 2.0);
        let status = Status {
            state: if has_ended { State::Finished } else { State::Stopped },
            halfway: early.map(|(_, metrics)| *metrics).min_by(Metrics::rank),
            lower_bound: status.lower_bound.or_else(|| problem.lower_bound()),
            ..status
        };
        Ok(Self { status, archives, logs })
    }

    /// The archive of the algorithm with the best solution.
    pub fn leader(&self) -> &Archive {
        &self.archives[self.status.leader_index().unwrap_or(0)]
    }
}
