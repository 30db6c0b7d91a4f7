//! From flags, a fleet file and what an instance states to a [`Fleet`](crate::problem::Fleet).

mod cells;
mod columns;
mod file;
pub mod options;
mod row;
pub mod sources;
pub mod spec;
mod stops;
