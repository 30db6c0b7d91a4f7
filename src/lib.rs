//! The multiple travelling salesman problem: algorithms, saved runs and a terminal interface.
//!
//! The stable interface is the `mtsp` command and its JSON. [`main`] runs that command.

mod algorithms;
mod cli;
mod experiment;
mod formats;
mod problem;
mod report;
mod run;
mod search;
mod stats;
mod tui;

pub use cli::main;
#[doc(hidden)]
pub use run::copies::measured_share;
#[cfg(feature = "simulation")]
#[doc(hidden)]
pub use run::simulation::simulate;
