//! The terminal interface. It reads run folders and leaves requests; it never steps an algorithm.
//!
//! `app` is the event loop. It looks a key up in `input`, hands the action to one of the `screens`,
//! lets that screen draw its `panels`, and has `render` turn the frame into text for the `terminal`.

mod app;
mod input;
mod options;
mod panels;
mod render;
mod screens;
mod terminal;
#[cfg(test)]
mod tests;

pub use app::{Exit, show};
pub use options::Display;
pub use screens::browser::Browser;
pub use screens::compare::CompareScreen;
pub use screens::open::open;
pub use screens::screen::Role;
pub use terminal::{is_available, is_dumb, why_unavailable};
