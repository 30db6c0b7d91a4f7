//! Grids of runs: plans, shards, the worker that fills them, and their results.

mod cell;
mod grid;
mod plan;
mod plan_file;
mod results;
mod shard;
pub mod slurm;
mod status;
mod trial;
mod worker;

pub use cell::{Cell, Point};
pub use grid::Grid;
pub use plan::{Experiment, Plan};
pub use plan_file::{Overrides, Preset, read_plan};
pub use shard::Shard;
pub use status::ExperimentStatus;
pub use worker::Worker;
