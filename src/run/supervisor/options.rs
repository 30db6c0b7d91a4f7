//! The settings of a worker process.

use std::num::NonZeroUsize;

use serde::{Deserialize, Serialize};

use crate::search::Budget;

/// How a worker uses the machine. Neither option changes a result, unless a time limit ends the
/// search.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, clap::Args)]
pub struct WorkerOptions {
    /// Threads to use [default: every core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Time between checkpoints [default: 30s]
    #[arg(long, value_name = "TIME", value_parser = Budget::parse_seconds)]
    pub checkpoint_every: Option<f64>,
}

impl WorkerOptions {
    pub fn or(self, other: Self) -> Self {
        Self {
            threads: self.threads.or(other.threads),
            checkpoint_every: self.checkpoint_every.or(other.checkpoint_every),
        }
    }

    pub fn threads(&self) -> usize {
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }

    pub fn seconds_between_checkpoints(&self) -> f64 {
        self.checkpoint_every.unwrap_or(30.0)
    }
}
