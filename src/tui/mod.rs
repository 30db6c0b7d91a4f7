//! The terminal interface. It reads run folders and leaves requests; it never steps an algorithm.

mod app;
mod axis;
mod browser;
mod canvas;
mod compare_screen;
mod glyphs;
mod help;
mod keys;
mod painter;
mod panels;
mod plot;
mod prompt;
mod run_screen;
mod screen;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;

use crate::run::Budget;
pub use app::{Farewell, show};
pub use browser::Browser;
pub use compare_screen::CompareScreen;
pub use run_screen::{Role, RunScreen};

/// How the screen is drawn.
#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Screen")]
pub struct Display {
    /// The characters that draw plots [default: braille, or ascii outside a UTF-8 locale]
    #[arg(long, value_enum, env = "MTSP_GLYPHS", hide_env = true)]
    glyphs: Option<glyphs::Glyphs>,
    /// How many colours to use [default: by TERM and NO_COLOR]
    #[arg(long, value_enum, alias = "colours")]
    colors: Option<theme::Colors>,
    /// Time between updates; longer sends less over a slow link
    #[arg(long, value_name = "TIME", default_value = "500ms", value_parser = Budget::parse_seconds)]
    refresh: f64,
}
