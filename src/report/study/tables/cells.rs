//! What the tables of a study share: rows that begin with names, and a mean with its spread.

use crate::report::table::{Table, Value};
use crate::stats::Summary;

pub const SPREAD_TITLES: [&str; 3] = ["deviation", "95% low", "95% high"];

pub fn titled(
    caption: String,
    first: &str,
    algorithms: impl IntoIterator<Item = impl Into<String>>,
) -> Table {
    Table::new(
        caption,
        [first.to_owned()].into_iter().chain(algorithms.into_iter().map(Into::into)),
    )
}

pub fn row(names: &[&str], numbers: impl IntoIterator<Item = Value>) -> Vec<Value> {
    names.iter().copied().map(Value::text).chain(numbers).collect()
}

/// The values under [`SPREAD_TITLES`]. They are blank for fewer than two runs.
pub fn spread(summary: Option<Summary>, show: impl Fn(f64) -> String) -> [Value; 3] {
    let end = |end: usize| Some(summary?.interval?[end]);
    [summary.and_then(|s| s.deviation), end(0), end(1)].map(|value| Value::optional(value, &show))
}

/// `mean ± margin (deviation)` in one cell, of which CSV has the mean.
pub fn mean_with_spread(summary: &Summary, show: impl Fn(f64) -> String) -> Value {
    Value::with(summary.mean, |mean| match summary.interval.zip(summary.deviation) {
        Some(([_, high], deviation)) => {
            format!("{} ± {} ({})", show(mean), show(high - mean), show(deviation))
        }
        None => show(mean),
    })
}

/// Explains [`mean_with_spread`] in a caption.
pub const SPREAD_NOTATION: &str = "mean ± half its 95% interval (standard deviation)";
