//! The arguments that several commands share.

mod runs_dir;
mod study_data;

pub use runs_dir::{RunArg, RunsDir};
pub use study_data::StudyData;

use crate::formats::Input;

#[derive(clap::Args)]
pub struct InstanceArg {
    /// A table of points, a distance matrix, a TSPLIB or .vrp file, or - for standard input.
    /// Built in: europe, swiss (two depots, shifts), and gsa10, 30, 50, 70 and 100, stand-ins for
    /// the paper's instances
    instance: std::path::PathBuf,
}

impl InstanceArg {
    pub fn input(&self) -> Input {
        (&self.instance).into()
    }
}
