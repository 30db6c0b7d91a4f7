//! Grids of runs: plans, shards, the job that fills them, and their results.

mod bounds;
mod cell;
mod cell_run;
mod grid;
mod plan;
mod plan_file;
mod results;
mod shard;
mod shard_job;
pub mod slurm;
mod status;

pub use bounds::Bound;
pub use cell::{Cell, Point};
pub use grid::Grid;
pub use plan::{Experiment, Plan};
pub use plan_file::{Overrides, Preset, read_plan};
pub use shard::Shard;
pub use shard_job::ShardJob;
pub use status::ExperimentStatus;
