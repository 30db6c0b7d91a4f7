//! What the supervisor needs from the work that it supervises.

use std::time::Duration;

use chrono::{DateTime, Utc};

use super::checkpoint::Content;
use super::{Control, State, WorkerOptions};
use crate::run::store::Durability;
use crate::run::{Folder, Result};

/// Work that advances in short slices and can be saved between any two: a run, or a shard of an
/// experiment.
pub trait Job {
    /// What a checkpoint holds.
    type Saved: Content;

    /// Applies the requests other than pause and stop, and says whether they changed anything.
    fn apply(&mut self, _requests: &Control) -> bool {
        false
    }

    /// Whether a request waits for the next checkpoint.
    fn needs_saving(&self) -> bool {
        false
    }

    /// Writes to this folder from now on, to which its own has been moved.
    fn move_to(&mut self, folder: Folder);

    fn is_finished(&self) -> bool;

    /// False when all the work that is left has been paused piece by piece.
    fn can_advance(&self) -> bool {
        !self.is_finished()
    }

    /// Works for about `length`. The supervisor has spent `overhead` seconds since the last slice.
    fn advance(&mut self, length: Duration, threads: usize, overhead: f64);

    /// The state to resume from. First makes durable whatever that state refers to, such as a log.
    fn checkpoint(&mut self) -> Result<Self::Saved>;

    /// Writes the latest results for viewers. `Durable` comes right after a checkpoint.
    fn write_results(&mut self, durability: Durability) -> Result<()>;

    fn write_status(&mut self, worker: &WorkerStatus, durability: Durability) -> Result<()>;
}

/// The supervisor's part of a status file.
#[derive(Clone)]
pub struct WorkerStatus {
    pub state: State,
    /// Why the job failed, or why it cannot be saved.
    pub trouble: Option<String>,
    /// When the latest checkpoint was written.
    pub saved: Option<DateTime<Utc>>,
}

/// A job as it was read from its folder.
pub struct Opened<J> {
    pub job: J,
    pub options: WorkerOptions,
    /// When the checkpoint that it goes on from was written.
    pub saved: Option<DateTime<Utc>>,
    /// The newest checkpoint could not be used.
    pub checkpoint_is_damaged: bool,
    pub warnings: Vec<String>,
}
