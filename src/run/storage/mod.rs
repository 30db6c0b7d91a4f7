//! Folders, and files that a crash or a full disk cannot leave half written.

pub mod catalog;
mod folder;
mod log;
pub mod store;

pub use folder::{Folder, slug};
pub use log::{LogReader, LogWriter};
