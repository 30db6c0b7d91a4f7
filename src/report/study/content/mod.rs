//! What a report says, section by section.

mod figures;
mod sections;
mod setup;

pub use sections::{of_grid, of_table};
