//! A small bar chart in a table row.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::report::axis::Axis;
use crate::run::Sample;
use crate::search::Metrics;

const BARS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
/// How much the heights near the best are stretched, so that late gains show beside early ones.
const STRETCH: f64 = 12.0;
/// Where the log axis of evaluations starts. Earlier samples would take much of its width.
const FIRST_EVALUATIONS: f64 = 500.0;

/// The best fitness over the whole run, on a log axis of effort, as heights from 0 to 1.
pub fn whole_run(samples: &[Sample], now: &Metrics, width: u16) -> Vec<f64> {
    let end = now.evaluations as f64;
    let effort = Axis::around([FIRST_EVALUATIONS.min(end / 10.0), end], true);
    let at = |column: u16| {
        let evaluations = effort.value(f64::from(column) / f64::from(width - 1));
        let after = samples.partition_point(|s| s.metrics.evaluations as f64 <= evaluations);
        samples.get(after.saturating_sub(1)).map_or(now.fitness, |sample| sample.metrics.fitness)
    };
    let values: Vec<_> = (0..width.saturating_sub(1)).map(at).chain([now.fitness]).collect();
    let stretched = |height: f64| (STRETCH * height).ln_1p() / STRETCH.ln_1p();
    heights(&values, now.fitness, now.fitness).map(stretched).collect()
}

/// The average fitness in the latest samples, as heights from 0 to 1. The scale reaches down to the
/// best fitness, so that the noise of a converged population is not magnified to full height.
pub fn recent(samples: &[Sample], now: &Metrics, width: u16) -> Vec<f64> {
    let latest = &samples[samples.len().saturating_sub(width.into())..];
    let values: Vec<_> = latest.iter().map(|sample| sample.metrics.average).collect();
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    heights(&values, least, now.fitness).collect()
}

fn heights(values: &[f64], floor: f64, best: f64) -> impl Iterator<Item = f64> {
    let range = values.iter().copied().fold(floor, f64::max) - best.min(floor);
    values.iter().map(move |value| if range > floor * 1e-9 { (value - floor) / range } else { 0.0 })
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
