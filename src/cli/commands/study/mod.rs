//! Experiments and their statistics.

pub mod experiment;
pub mod report;
pub mod rerun;
pub mod stats;
