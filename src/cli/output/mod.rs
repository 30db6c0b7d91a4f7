//! Printing, and writing files.

mod destination;
mod feasibility;
mod print;
pub mod report_folder;

pub use destination::Destination;
pub use feasibility::{require_feasible, require_survivor};
#[cfg(feature = "hosted")]
pub use print::collecting_notes;
pub use print::{file, json, lines, warn, write_note};
pub(crate) use print::{note, out};
