//! The screen of one run, live or saved.

mod controls;
mod draw;
mod question;
mod snapshot;
mod state;
mod table;
mod timeline;

pub use state::RunScreen;
