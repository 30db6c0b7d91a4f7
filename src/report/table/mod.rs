//! One table as text, Markdown, CSV and LaTeX. Names are escaped for each.

mod data;
mod fit;
pub mod latex;

pub use data::{Table, Value};
