//! Figures. Each is drawn once, as a list of shapes, and written as SVG or as TikZ.

pub mod boxes;
pub mod chart;
mod drawing;
mod frame;
pub mod map;
pub mod ranks;
mod style;
pub mod svg;
pub mod sweep;
pub mod tikz;

pub use drawing::Figure;
pub use style::{hue, route_color};
