//! The full-window views. Each implements [`screen::Screen`].

pub mod browser;
pub mod compare;
pub mod experiment;
pub mod fork;
pub mod open;
pub mod run;
pub mod screen;
