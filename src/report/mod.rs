//! Text, CSV, LaTeX and SVG from results.

pub mod comparison;
pub mod listing;
pub mod number;
pub mod result;
pub mod text;
