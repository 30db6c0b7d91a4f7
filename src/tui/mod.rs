//! The terminal interface. It reads run folders and leaves requests; it never steps an algorithm.

mod app;
mod browser;
mod canvas;
mod compare_screen;
mod experiment_screen;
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

use crate::experiment::Grid;
use crate::run::{Budget, Folder, RunError, View};
pub use app::{Exit, show};
pub use browser::Browser;
pub use compare_screen::CompareScreen;
use experiment_screen::ExperimentScreen;
use run_screen::RunScreen;
pub use screen::Role;
use screen::Screen;
pub use terminal::{is_available, is_dumb, why_unavailable};

/// The screen of a run or an experiment.
pub fn open(folder: &Folder, role: Role) -> Result<Box<dyn Screen>, RunError> {
    Ok(match folder.is_experiment() {
        true => Box::new(ExperimentScreen::new(Grid::open(folder)?, role)),
        false => Box::new(RunScreen::new(View::open(folder)?, role)),
    })
}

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
