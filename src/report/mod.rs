//! Text, CSV, LaTeX, SVG and HTML from results.

pub mod assessment;
mod budget;
pub mod comparison;
pub mod diagnosis;
pub mod document;
pub mod export;
pub mod figure;
mod filter;
mod fleet_terms;
pub mod itinerary;
pub mod listing;
pub mod markup;
pub mod number;
pub mod plot;
pub mod result;
pub mod routes;
pub mod slurm;
pub mod study;
pub mod sweep;
pub mod table;
pub mod text;
pub mod violations;
