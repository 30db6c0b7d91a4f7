//! How a run or an experiment is doing, in the terms that both share.

use crate::experiment::{ExperimentStatus, Plan};
use crate::report::assessment::Assessment;
use crate::report::number;
use crate::report::result::experiment_progress;
use crate::run::{Folder, Result, State, Status};

pub struct JobStatus {
    pub state: State,
    pub trouble: Option<String>,
    pub share: Option<f64>,
    pub progress: String,
    /// Whether a checkpoint holds all the work so far.
    pub is_saved: bool,
}

impl JobStatus {
    pub fn read(folder: &Folder) -> Result<Self> {
        if !folder.is_experiment() {
            let mut status = Status::read(folder)?;
            status.recover_gains(folder, |_| true);
            return Ok(Self::of_run(&status));
        }
        let plan = Plan::read(folder)?;
        Ok(Self::of_experiment(ExperimentStatus::read(folder, &plan), plan.cells()))
    }

    pub fn of_experiment(status: ExperimentStatus, cells: usize) -> Self {
        Self {
            state: status.state,
            share: Some(status.done as f64 / cells as f64),
            progress: experiment_progress(&status, cells),
            is_saved: status.state != State::Running && !status.has_unsaved_work,
            trouble: status.trouble,
        }
    }

    pub fn of_run(status: &Status) -> Self {
        let leader = status.leader().map(|row| {
            let fitness = status.measure.text(row.metrics.fitness);
            let facts = Assessment::of(status).text(3);
            format!("  {} {fitness} by {}{facts}", status.objective.name(), row.algorithm)
        });
        Self {
            state: status.state,
            trouble: status.trouble.clone(),
            share: status.share(),
            progress: number::clock(status.elapsed) + &leader.unwrap_or_default(),
            is_saved: status.saved_elapsed == Some(status.elapsed),
        }
    }
}
