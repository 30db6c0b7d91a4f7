//! Finding, checking and writing routes.

pub mod check;
pub mod export;
pub mod generate;
pub mod solve;
