//! Text, CSV, LaTeX and SVG from results.

mod budget;
pub mod comparison;
pub mod export;
pub mod listing;
pub mod number;
pub mod plot;
pub mod progress;
pub mod result;
pub mod routes;
pub mod slurm;
pub mod study;
pub mod svg;
pub mod sweep;
pub mod table;
pub mod text;
