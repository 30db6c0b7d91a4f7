//! The library's public items. They wrap the inner types, so that those stay free to change.

mod adapter;
mod algorithm;
mod error;
mod instance;
mod problem;
mod salesman;
mod search;
mod solution;
mod solver;

pub use adapter::register;
pub use algorithm::Algorithm;
pub use error::Error;
pub use instance::Instance;
pub use problem::{Objective, Problem};
pub use salesman::Salesman;
pub use search::{Fitness, Search};
pub use solution::Solution;
pub use solver::{Progress, Solver};
