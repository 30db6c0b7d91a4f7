//! Reading and writing other people's files, one file a format.
//!
//! `text` turns a file into lines, cells and numbers, and `container` unwraps workbooks, XML and
//! JSON. The parsers of `instance`, `fleet`, `solution` and `scores` build on those.

mod container;
mod error;
mod files;
mod fleet;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod input;
mod instance;
mod numbering;
mod scores;
mod solution;
mod text;

pub use crate::problem::suggestion;
pub use error::InputError;
pub use files::{folder_of, identity, write_whole};
pub use fleet::options::{FleetOptions, InstanceOptions};
pub use fleet::sources::restated;
pub use fleet::spec::FleetSpec;
pub use input::Input;
pub use instance::built_in::{is_built_in, is_stand_in};
pub use instance::file::InstanceFile;
pub use instance::options::{Distances, ReadOptions};
pub use instance::weights::of_square as matrix_instance;
pub use instance::{generated, read_instance};
pub use numbering::Numbering;
pub use scores::{Scores, read_scores};
pub use solution::file::{Candidate, Routes, SolutionFile};
pub use solution::fleet_json::NumberedFleet;
pub use solution::{read_solution, sol, tour};
pub use text::dialect::Dialect;
pub use text::source::Source;
