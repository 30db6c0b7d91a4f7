//! One file a command.

pub mod completions;
pub mod live;
pub mod review;
pub mod routes;
pub mod study;
