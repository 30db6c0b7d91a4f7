//! Rank tests, corrections for many comparisons, and summaries.

pub mod adjust;
mod box_plot;
mod ecdf;
mod friedman;
mod normal;
mod rank_sum;
mod ranks;
mod summary;

pub use box_plot::BoxPlot;
pub use ecdf::ecdf;
pub use friedman::{Comparison, RankTests};
pub use rank_sum::RankSum;
pub use ranks::{mean_ranks, ranks};
pub use summary::{Summary, mean, quartiles};
