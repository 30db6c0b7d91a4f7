//! Box plots, one row for each sample.

use super::chart::{ticks, without_result};
use super::drawing::{Figure, polygon, rectangle};
use super::frame::Frame;
use super::style::{DARK, Pen, WHITE, hue};
use crate::problem::Measure;
use crate::report::plot::axis::Axis;
use crate::report::plot::quantity;
use crate::stats::{BoxPlot, mean};

/// Where the worst value is this many times the best, a linear axis would flatten the good boxes.
const MAX_LINEAR_RATIO: f64 = 1.3;
const HALF_HEIGHT: f64 = 18.0;
const THIN: Pen = Pen::solid(DARK, 2.0);

pub fn figure(
    title: &str,
    (quantity, measure): (&str, Measure),
    samples: &[(String, Vec<f64>)],
    higher_is_better: bool,
) -> Figure {
    let values = || samples.iter().flat_map(|(_, values)| values).copied();
    let least = values().fold(f64::INFINITY, f64::min);
    let is_wide = least > 0.0 && values().any(|value| value > MAX_LINEAR_RATIO * least);
    let (axis, note) = match (higher_is_better, is_wide) {
        (true, _) => (Axis::around(values(), false), "higher is better"),
        (false, false) => (Axis::around(values(), false), "lower is better"),
        (false, true) => (Axis::of_gaps(values(), least), quantity::GAP_SCALE),
    };
    let (axis, frame) =
        (axis.padded().measuring(measure), Frame::of_rows(samples.iter().map(|s| s.0.as_str())));
    let mut figure = frame.figure(title);
    if values().next().is_none() {
        return without_result(figure);
    }
    let wanted = (frame.width() / 170.0) as usize;
    frame.x_axis(&mut figure, &format!("{quantity}, {note}"), &ticks(axis, wanted));
    let x = |value: f64| frame.at([axis.share(value), 0.0])[0];
    for (nth, (name, values)) in samples.iter().enumerate() {
        let y = frame.row(&mut figure, nth, name);
        let Some(BoxPlot { quartiles, whiskers, outliers }) = BoxPlot::of(values) else { continue };
        let ([low, median, high], whiskers) = (quartiles.map(x), whiskers.map(x));
        let upright = |x: f64, half: f64| [[x, y - half], [x, y + half]];
        for (end, edge) in whiskers.into_iter().zip([low, high]) {
            figure.line(&[[end, y], [edge, y]], THIN);
            figure.line(&upright(end, HALF_HEIGHT / 2.0), THIN);
        }
        let outline = rectangle([low, y - HALF_HEIGHT], [high, y + HALF_HEIGHT]);
        figure.area(&outline, WHITE, 1.0);
        figure.area(&outline, hue(nth), 0.4);
        figure.line(&outline, THIN);
        figure.line(&upright(median, HALF_HEIGHT), Pen::solid(DARK, 5.0));
        let mut symbol = |value: f64, size: f64, corners: u8| {
            let mut outline = polygon([x(value), y], size, corners, 0.0);
            figure.area(&outline, WHITE, 1.0);
            outline.push(outline[0]);
            figure.line(&outline, THIN);
        };
        outliers.iter().for_each(|&value| symbol(value, 6.0, 16));
        symbol(mean(values), 7.5, 4);
    }
    figure
}
