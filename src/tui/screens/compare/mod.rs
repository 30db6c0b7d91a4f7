//! Several runs together: results, settings, maps, fronts and convergence.

mod controls;
mod draw;
mod state;

pub use state::CompareScreen;
