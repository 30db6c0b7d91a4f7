//! The flags of every command that shows a screen.

use super::render::glyphs::Glyphs;
use super::render::theme::Colors;
use crate::search::Budget;

/// How the screen is drawn.
#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Screen")]
pub struct Display {
    /// The characters that draw plots [default: braille, or ascii outside a UTF-8 locale]
    #[arg(long, hide_short_help = true, value_enum, env = "MTSP_GLYPHS", hide_env = true)]
    pub(super) glyphs: Option<Glyphs>,
    /// How many colours to use [default: by TERM and NO_COLOR]
    #[arg(long, hide_short_help = true, value_enum, alias = "colours")]
    pub(super) colors: Option<Colors>,
    /// Time between updates; longer sends less over a slow link
    #[arg(long, hide_short_help = true, value_name = "TIME", default_value = "500ms", value_parser = Budget::parse_seconds)]
    pub(super) refresh: f64,
}
