//! Text, CSV, LaTeX and SVG from results.

pub mod axis;
mod budget;
pub mod comparison;
pub mod convergence;
pub mod export;
pub mod layout;
pub mod listing;
pub mod number;
pub mod progress;
pub mod result;
pub mod routes;
pub mod slurm;
pub mod study;
pub mod svg;
pub mod table;
pub mod text;
