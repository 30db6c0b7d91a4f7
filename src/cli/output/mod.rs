//! Printing, and writing files.

mod caller;
mod feasibility;
mod print;
pub mod report_folder;

pub use caller::with_caller;
pub use feasibility::{require_feasible, require_survivor};
pub use print::{file, json, lines, warn};
pub(crate) use print::{note, out};
