//! What a run's checkpoint holds.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};

use super::checkpoint::{self, Restored};
use super::{Folder, Integrity, Result, RunError, Settings};
use crate::problem::Problem;
use crate::search::{AlgorithmRun, AppliedChange, Executor, RunningTime, SavedBound, SavedRun};

#[derive(Serialize, Deserialize)]
pub struct RunCheckpoint {
    seed: u64,
    elapsed: f64,
    log_bytes: u64,
    #[serde(rename = "lanes")]
    runs: Vec<SavedRun>,
    #[serde(default)]
    bound: SavedBound,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    changes: Vec<AppliedChange>,
}

/// A run as it was when it was saved.
pub struct RunState {
    pub executor: Executor,
    /// How much of the log had been written by then.
    pub log_bytes: u64,
}

impl checkpoint::Content for RunCheckpoint {
    fn is_packed(&self) -> bool {
        self.runs.iter().any(|run| run.is_packed)
    }
}

impl RunCheckpoint {
    pub fn of(executor: &Executor, seed: u64, log_bytes: u64) -> serde_json::Result<Self> {
        let runs = executor.runs.iter().map(|run| run.save(run.sampler.clone()));
        Ok(Self {
            seed,
            elapsed: executor.elapsed,
            bound: executor.bound.as_ref().map(|bound| bound.saved).unwrap_or_default(),
            log_bytes,
            changes: executor.lineup.changes.clone(),
            runs: runs.collect::<Result<_, _>>()?,
        })
    }

    /// The newest sound checkpoint, or `None` if the run has never been saved.
    pub fn restore(
        folder: &Folder,
        settings: &Settings,
        problem: &Problem,
    ) -> Result<Option<Restored<RunState>>> {
        let misfit = OnceCell::new();
        let restored = checkpoint::restore(folder, |saved: Self| {
            saved.validated(settings, problem).inspect_err(|cause| drop(misfit.set(cause.clone())))
        });
        match misfit.get().filter(|_| restored.is_err() && settings.integrity == Integrity::Edited)
        {
            None => restored,
            Some(cause) => Err(RunError::Refused(format!(
                "{} was edited, and no longer fits the checkpoint, which is intact ({cause}); undo \
                 the edit to resume, or give the change as flags of `mtsp fork`",
                folder.settings().display()
            ))),
        }
    }

    fn validated(self, settings: &Settings, problem: &Problem) -> Result<RunState, String> {
        let Self { seed, elapsed, log_bytes, runs, bound, changes } = self;
        let lineup = settings.lineup(&changes, problem)?;
        if seed != settings.seed || runs.len() != lineup.members.len() || elapsed < 0.0 {
            return Err("it has another seed or other algorithms than the run's settings".into());
        }
        let runs = lineup.members.iter().zip(runs).map(|(member, saved)| {
            AlgorithmRun::restore(member.spec, problem, &member.parameters, saved, |sampler| {
                sampler
            })
            .map_err(|cause| format!("{}: {cause}", member.spec.name))
        });
        let runs = runs.collect::<Result<_, _>>()?;
        // A bound on the problem as it was says nothing of an edited one.
        let bound =
            if settings.integrity == Integrity::Edited { SavedBound::default() } else { bound };
        let executor = Executor::new(problem, settings.budget, lineup, runs, elapsed, &RunningTime)
            .with_bound(settings.bound, bound);
        Ok(RunState { executor, log_bytes })
    }
}
