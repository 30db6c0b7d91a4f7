//! Rank tests, corrections for many comparisons, and summaries.

pub mod adjust;
mod friedman;
mod normal;
mod rank_sum;
mod ranks;
mod summary;

pub use friedman::{Comparison, RankTests};
pub use rank_sum::RankSum;
pub use ranks::{mean_ranks, ranks};
pub use summary::{Summary, mean, quartiles};
