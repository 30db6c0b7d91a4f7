//! The list of live and saved runs, with a preview of the selected one.

mod columns;
mod controls;
mod details;
mod draw;
mod list;
mod pictures;
mod question;
mod state;

pub use state::Browser;
