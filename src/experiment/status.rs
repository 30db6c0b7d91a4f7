//! How far an experiment has come, from its shards' small status files.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::Plan;
use crate::run::{Folder, Holder, State, store};

/// One shard's status, or all of theirs together.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ExperimentStatus {
    pub state: State,
    pub trouble: Option<String>,
    /// Finished cells: for a shard, those in its own results file.
    pub done: usize,
    /// Running time without pauses, in seconds.
    pub elapsed: f64,
    pub seconds_left: Option<f64>,
    pub saved: Option<DateTime<Utc>>,
    /// A living worker has done work since its latest checkpoint.
    #[serde(default)]
    pub has_unsaved_work: bool,
}

impl ExperimentStatus {
    pub const UNSTARTED: Self = Self {
        state: State::Stopped,
        trouble: None,
        done: 0,
        elapsed: 0.0,
        seconds_left: None,
        saved: None,
        has_unsaved_work: false,
    };

    pub fn read(folder: &Folder, plan: &Plan) -> Self {
        let shards = folder.shards().into_iter().map(|shard| Self::of_shard(&shard));
        let together = shards.fold(Self::UNSTARTED, |all, one| Self {
            state: all.state.min(one.state),
            trouble: all.trouble.or(one.trouble),
            done: all.done.saturating_add(one.done),
            elapsed: all.elapsed.max(one.elapsed),
            seconds_left: [all.seconds_left, one.seconds_left]
                .into_iter()
                .flatten()
                .reduce(f64::max),
            saved: all.saved.max(one.saved),
            has_unsaved_work: all.has_unsaved_work || one.has_unsaved_work,
        });
        let done = together.done;
        together.with_done(done, plan)
    }

    /// The status only repeats the results file, so one that cannot be read loses nothing.
    pub fn of_shard(folder: &Folder) -> Self {
        let holder = Holder::of(folder);
        let mut status: Self = store::read(&folder.status()).unwrap_or(Self::UNSTARTED);
        if status.state.has_worker() {
            status.state = holder.true_state(status.state);
            status.trouble = holder.trouble.or(status.trouble);
        }
        status.has_unsaved_work &= status.state.has_worker();
        status.seconds_left.take_if(|_| !status.state.has_worker());
        status
    }

    pub fn with_done(self, done: usize, plan: &Plan) -> Self {
        let state = match self.state {
            state if state.has_worker() => state,
            _ if done >= plan.cells() => State::Finished,
            State::Finished => State::Stopped,
            state => state,
        };
        Self { state, done: done.min(plan.cells()), ..self }
    }
}
