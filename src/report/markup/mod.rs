//! Puts text into HTML, LaTeX and Markdown so that it stays text.

pub mod html;
pub mod latex;
pub mod markdown;
