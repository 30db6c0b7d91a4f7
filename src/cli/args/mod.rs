//! The flags that several commands share.

mod instance;
mod parameters;
mod point;
mod runs_dir;
mod salesmen;
mod search;
mod start;
mod study_data;
mod typed;

pub use instance::{InstanceArgs, announce};
pub use parameters::ParameterArgs;
pub use point::{PointArg, row_named};
pub use runs_dir::{RunArg, RunsDir};
pub use salesmen::{choose_fewest, refuse_impossible};
pub use search::{Defaults, SearchArgs, SearchFlags};
pub use start::StartFor;
pub use study_data::StudyData;
pub use typed::Typed;
