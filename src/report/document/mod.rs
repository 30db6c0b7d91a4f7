//! A document of sections, tables and figures, and its renderings in Markdown, LaTeX and HTML.

mod files;
mod html;
mod latex;
mod markdown;
mod model;

pub use files::{File, files};
pub use model::{Block, Document, Section};
