//! A search whose results are all in memory.

use super::{Result, RunError, Settings, State, Status, View};
use crate::problem::{Archive, Problem};
use crate::search::{LogEntry, Metrics, Standing};

/// All that is known of a search. `archives` and `logs` are in the order of the status's rows.
pub struct Solved {
    pub settings: Settings,
    pub problem: Problem,
    pub status: Status,
    pub archives: Vec<Archive>,
    /// The samples, without routes and fronts.
    pub logs: Vec<Vec<LogEntry>>,
}

impl From<View> for Solved {
    fn from(view: View) -> Self {
        let (logs, View { settings, problem, status, archives, .. }) = (view.logs(), view);
        Self { settings, problem, status, archives, logs }
    }
}

impl Solved {
    /// Searches without a folder until the budget ends or `is_interrupted`, and shows `observe` how
    /// it goes.
    pub fn search(
        settings: Settings,
        problem: Problem,
        mut observe: impl FnMut(&Status),
        is_interrupted: &dyn Fn() -> bool,
    ) -> Result<Self> {
        let status_of = |standing: &Standing| Status {
            elapsed: standing.elapsed,
            rows: standing.rows.clone(),
            lower_bound: standing.lower_bound,
            advice: standing.advice.clone(),
            changes: standing.changes.clone(),
            ..Status::new(&settings)
        };
        let (setup, threads) = (settings.setup(&problem)?, settings.worker.threads());
        let standing = setup
            .solve(threads, |standing| observe(&status_of(standing)), is_interrupted)
            .map_err(RunError::io("start", "a thread"))?;
        let (status, Standing { archives, logs, .. }) = (status_of(&standing), standing);
        let has_ended = status.rows.iter().all(|row| row.ended.is_some());
        let early = logs.iter().flatten().filter(|sample| sample.elapsed <= status.elapsed / 2.0);
        let status = Status {
            state: if has_ended { State::Finished } else { State::Stopped },
            halfway: early.map(|sample| sample.metrics).min_by(Metrics::rank),
            lower_bound: status.lower_bound.or_else(|| problem.lower_bound()),
            ..status
        };
        Ok(Self { settings, problem, status, archives, logs })
    }

    /// The archive of the algorithm with the best solution.
    pub fn leader(&self) -> &Archive {
        &self.archives[self.status.leader_index().unwrap_or(0)]
    }
}
