//! Printing, and writing files.

mod destination;
mod feasibility;
mod print;
pub mod report_folder;

pub use destination::Destination;
pub use feasibility::require_feasible;
pub use print::{file, json, lines, warn};
pub(crate) use print::{note, out};
