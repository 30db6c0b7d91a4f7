//! Mean ranks, with the critical difference shaded around the control (the paper's Fig. 12).

use super::drawing::{Anchor, Figure, rectangle};
use super::frame::Frame;
use super::style::{GREY, Pen, hue};
use crate::report::plot::axis::Axis;

/// Each row has a name, the number of its series and a mean rank. `shaded` is a range of ranks.
pub fn figure(title: &str, rows: &[(&str, usize, f64)], shaded: Option<[f64; 2]>) -> Figure {
    let (frame, worst) = (Frame::of_rows(rows.iter().map(|row| row.0)), rows.len() as f64);
    // There is room at the right for the last label.
    let axis = Axis::around([0.95 - 0.03 * worst, 1.1 * worst], false);
    let at = |rank: f64, up: f64| frame.at([axis.share(rank).clamp(0.0, 1.0), up]);
    let mut figure = frame.figure(title);
    if let Some([from, to]) = shaded {
        figure.area(&rectangle(at(from, 1.0), at(to, 0.0)), GREY, 0.18);
    }
    let ticks = axis.ticks(rows.len().clamp(4, 10)).into_iter();
    let ticks = ticks.filter(|&tick| tick.fract() == 0.0 && tick <= worst);
    let ticks: Vec<_> = ticks.map(|tick| (axis.share(tick), tick.to_string())).collect();
    frame.x_axis(&mut figure, "mean rank, lower is better", &ticks);
    for (row, &(name, series, rank)) in rows.iter().enumerate() {
        let (y, [left, _], [x, _]) =
            (frame.row(&mut figure, row, name), at(0.0, 0.0), at(rank, 0.0));
        figure.line(&[[left, y], [x, y]], Pen::solid(hue(series), 4.0));
        figure.marker(series, [x, y], 11.0);
        figure.label(&format!("{rank:.2}"), [x + 24.0, y], Anchor::Left);
    }
    figure
}
