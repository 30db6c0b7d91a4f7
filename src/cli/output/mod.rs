//! Printing, and writing files.

mod destination;
mod print;
pub mod report_folder;

pub use destination::Destination;
pub use print::{file, json, lines, warn};
pub(crate) use print::{note, out};
