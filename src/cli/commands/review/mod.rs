//! Looking at saved runs.

pub mod compare;
pub mod list;
pub mod show;
