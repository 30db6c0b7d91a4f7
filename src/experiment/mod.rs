//! Grids of runs: plans, shards, the job that fills them, and their results.

mod bounds;
mod cell;
mod cell_run;
mod grid;
mod plan;
mod planning;
mod results;
mod shard;
mod shard_job;
pub mod slurm;
mod status;
mod variant;

pub use bounds::Bound;
pub use cell::{Cell, Point};
pub use cell_run::{TRACE_GROWTH, TRACE_MIN_GAP};
pub use grid::Grid;
pub use plan::{Experiment, Plan};
pub use planning::{Overrides, Preset, Subject, is_plan, make_plan};
pub use shard::Shard;
pub use shard_job::ShardJob;
pub use status::ExperimentStatus;
pub use variant::Variant;
