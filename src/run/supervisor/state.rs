//! The states of a run, an experiment or a shard.

use serde::{Deserialize, Serialize};

/// An experiment is in the first of these states that any of its shards is in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum State {
    Running,
    Paused,
    /// Its worker died.
    Interrupted,
    Failed,
    Stopped,
    Finished,
}

impl State {
    pub fn has_worker(self) -> bool {
        matches!(self, Self::Running | Self::Paused)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Running => "running",
            Self::Paused => "paused",
            Self::Interrupted => "interrupted",
            Self::Failed => "failed",
            Self::Stopped => "stopped",
            Self::Finished => "finished",
        }
    }
}
