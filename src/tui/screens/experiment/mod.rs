//! The screen of an experiment: the grid filling in, the ranks so far, median convergence, and
//! the result against a varied parameter.

mod controls;
mod draw;
mod state;

pub use state::ExperimentScreen;
