//! A small bar chart in a table row.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::run::Sample;
use crate::search::Metrics;

const BARS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
/// Heights follow the logarithm of the gap to the present best. Gaps below this share of it, or of
/// the largest gap, are about linear.
const LINEAR_SHARE_OF_BEST: f64 = 0.003;
const LINEAR_SHARE_OF_RANGE: f64 = 0.1;

/// The best fitness over the whole run, as heights from 0 to 1. Effort grows with the cube of the
/// position, which shows the early fall and still leaves a fifth of the width to the later half.
///
/// While the routes are infeasible it shows their violation. After that, infeasible samples are at
/// full height.
pub fn whole_run(samples: &[Sample], now: &Metrics, width: u16) -> Vec<f64> {
    let value = |at: &Metrics| match (now.is_feasible(), at.is_feasible()) {
        (true, true) => at.fitness,
        (true, false) => f64::INFINITY,
        (false, _) => at.violation,
    };
    let gap = |column: u16| {
        let evaluations = now.evaluations as f64 * (f64::from(column) / f64::from(width)).powi(3);
        let after = samples.partition_point(|s| s.metrics.evaluations as f64 <= evaluations);
        let then = samples.get(after.saturating_sub(1)).map(|sample| &sample.metrics);
        then.filter(|then| now.improves_on(then)).map_or(0.0, |then| value(then) - value(now))
    };
    let gaps: Vec<_> = (1..width).map(gap).chain([0.0]).collect();
    let range = gaps.iter().copied().filter(|gap| gap.is_finite()).fold(1e-100, f64::max);
    let linear =
        (LINEAR_SHARE_OF_BEST * value(now)).clamp(1e-4 * range, LINEAR_SHARE_OF_RANGE * range);
    let height = |gap: f64| (gap / linear).ln_1p() / (range / linear).ln_1p();
    gaps.into_iter().map(|gap| if gap > 0.0 { height(gap).min(1.0) } else { 0.0 }).collect()
}

/// The average fitness in the latest samples, as heights from 0 to 1. The scale reaches down to the
/// best fitness, so that the noise of a converged population is not magnified to full height.
pub fn recent(samples: &[Sample], now: &Metrics, width: u16) -> Vec<f64> {
    let latest = &samples[samples.len().saturating_sub(width.into())..];
    let values: Vec<_> = latest.iter().map(|sample| sample.metrics.average).collect();
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    let range = values.iter().copied().fold(least, f64::max) - now.fitness.min(least);
    let height = |value: f64| if range > least * 1e-9 { (value - least) / range } else { 0.0 };
    values.into_iter().map(height).collect()
}

/// Draws the bars. The tallest stops short of the top, so that it does not touch the row above.
pub fn draw(heights: &[f64], style: Style, area: Rect, buffer: &mut Buffer) {
    let tallest = f64::from(area.height) * 8.0 - 2.0 * f64::from(area.height.min(2));
    for (height, column) in heights.iter().zip(area.columns()) {
        let mut eighths = 1 + (height.clamp(0.0, 1.0) * tallest).round() as usize;
        for y in (column.top()..column.bottom()).rev() {
            buffer.set_string(column.x, y, BARS[eighths.min(8)], style);
            eighths = eighths.saturating_sub(8);
        }
    }
}
