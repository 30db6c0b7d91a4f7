//! Text, CSV, LaTeX and SVG from results.

pub mod number;
pub mod result;
pub mod text;
