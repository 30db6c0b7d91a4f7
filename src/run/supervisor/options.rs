//! The settings of a worker process.

use std::num::NonZeroUsize;

use serde::{Deserialize, Serialize};

use crate::options::{Flag, options};
use crate::search::Budget;

options! {
    /// How a worker uses the machine. Neither option changes a result, unless a time limit ends the
    /// search.
    #[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
    pub struct WorkerOptions {
        /// Threads to use [default: every core]
        threads: Option<NonZeroUsize> => Flag::PLAIN.of("N");
        /// Time between checkpoints [default: 30s]
        checkpoint_every: Option<f64> => Flag::PLAIN.of("TIME").rare(), by Budget::parse_seconds;
    }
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
