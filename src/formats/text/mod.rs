//! From a file to its lines, cells and numbers, each with its position for error messages.

mod bytes;
pub mod dialect;
pub mod duration;
pub mod number;
pub mod sheet;
pub mod source;
pub mod title;
