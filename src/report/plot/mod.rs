//! The geometry of plots, which the screen and the SVG figures share.

pub mod axis;
pub mod convergence;
pub mod layout;
