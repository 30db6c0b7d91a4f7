//! The geometry of plots, which the screen and the figures share.

pub mod axis;
pub mod convergence;
pub mod layout;
pub mod quantity;
