//! The paper's Tables 4 to 7, and the tables that add to them.

mod cells;
mod rank_tests;
mod results;
mod runs;
mod variants;

pub use cells::{SPREAD_TITLES, spread};
pub use rank_tests::{comparisons, rank_sum_tally, rank_sums, ranks};
pub use results::{averages, averages_with_spread, fronts, gains, results, sweep};
pub use runs::{ecdf, runs, targets_reached};
pub use variants::{default_parameters, fleets, problems, variants};
