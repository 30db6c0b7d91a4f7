//! How a run or an experiment is doing, in the terms that both share.

use crate::experiment::{Plan, Standing};
use crate::report::number;
use crate::report::result::experiment_progress;
use crate::run::{Folder, Result, State, Status};

pub struct Pulse {
    pub state: State,
    pub trouble: Option<String>,
    pub share: Option<f64>,
    pub progress: String,
    /// Whether a checkpoint holds all the work so far.
    pub is_saved: bool,
}

impl Pulse {
    pub fn read(folder: &Folder) -> Result<Self> {
        if !folder.is_experiment() {
            return Ok(Self::of_run(&Status::read(folder)?));
        }
        let plan = Plan::read(folder)?;
        let standing = Standing::read(folder, &plan);
        Ok(Self {
            state: standing.state,
            share: Some(standing.done as f64 / plan.cells() as f64),
            progress: experiment_progress(&standing, &plan),
            is_saved: standing.state != State::Running,
            trouble: standing.trouble,
        })
    }

    pub fn of_run(status: &Status) -> Self {
        let leader = status.leader().map(|row| {
            let fitness = number::length(row.reading.fitness);
            format!("  {} {fitness} by {}", status.objective.name(), row.algorithm)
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
