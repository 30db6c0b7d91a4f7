//! Means with their intervals and ranges, against the values of a parameter.

use super::chart::ticks;
use super::drawing::{Figure, rectangle};
use super::frame::Frame;
use super::style::{Pen, hue, text_width};
use crate::report::plot::axis::Axis;
use crate::report::sweep::{Point, Sweep};

const FRAME: Frame = Frame::PLOT;
const HALF_BAR: f64 = 10.0;

pub fn figure(title: &str, measure: &str, sweep: &Sweep) -> Figure {
    let points = sweep.series.iter().flat_map(|series| &series.points);
    let summaries = points.map(|p| &p.summary).chain(sweep.references.iter().map(|r| &r.summary));
    let ends = summaries.flat_map(|s| s.interval.into_iter().flatten().chain([s.min, s.max]));
    let (axis, (shares, note)) =
        (Axis::around(ends, false).padded().measuring(sweep.score_measure), places(sweep));
    let mut figure = FRAME.figure(title);
    let labels: Vec<_> = shares.iter().copied().zip(sweep.values.clone()).collect();
    FRAME.x_axis(&mut figure, &format!("{}{note}", sweep.parameter), &labels);
    let better = if sweep.higher_is_better { "higher is better" } else { "lower is better" };
    FRAME.y_axis(&mut figure, [measure, better], &ticks(axis, 6));

    let (count, mut key) = (sweep.series.len(), Vec::new());
    for (nth, reference) in (count..).zip(&sweep.references) {
        let (summary, pen) = (reference.summary, Pen { width: 3.0, ..Pen::series(nth) });
        let at = |across: f64, score: f64| FRAME.at([across, axis.share(score)]);
        if let Some([low, high]) = summary.interval {
            figure.area(&rectangle(at(0.0, high), at(1.0, low)), hue(nth), 0.12);
        }
        figure.line(&[at(0.0, summary.mean), at(1.0, summary.mean)], pen);
        figure.marker(nth, at(1.0, summary.mean), 9.0);
        key.push((reference.name.clone(), pen, Some(nth)));
    }
    // Series stand side by side, so that their bars do not hide each other.
    let closest = shares.windows(2).map(|pair| pair[1] - pair[0]).fold(0.25, f64::min);
    let spacing = (0.6 * closest / count as f64).min(0.022);
    for (nth, series) in sweep.series.iter().enumerate() {
        let shift = (nth as f64 - (count - 1) as f64 / 2.0) * spacing;
        let (mut means, solid) = (Vec::new(), Pen::solid(hue(nth), 3.0));
        for Point { value, summary, .. } in &series.points {
            let Some(&(share, _)) = labels.iter().find(|label| label.1 == *value) else { continue };
            let at = |score: f64, aside: f64| {
                let [x, y] = FRAME.at([share + shift, axis.share(score)]);
                [x + aside, y]
            };
            let range = rectangle(at(summary.max, -HALF_BAR), at(summary.min, HALF_BAR));
            figure.area(&range, hue(nth), 0.22);
            if let Some(interval) = summary.interval {
                figure.line(&interval.map(|end| at(end, 0.0)), solid);
                for end in interval {
                    figure.line(&[at(end, -HALF_BAR), at(end, HALF_BAR)], solid);
                }
            }
            means.push(at(summary.mean, 0.0));
        }
        let pen = if sweep.is_numeric() { Pen::series(nth) } else { solid };
        if sweep.is_numeric() {
            figure.line(&means, pen);
        }
        means.iter().for_each(|&place| figure.marker(nth, place, 9.0));
        key.insert(nth, (series.name.clone(), pen, Some(nth)));
    }
    FRAME.key(&mut figure, &key);
    figure
}

/// Each value's share of the axis, and what the axis title has to add. Values whose labels would
/// touch, such as 0.99 and 0.999 beside 0.5, are spaced evenly.
fn places(sweep: &Sweep) -> (Vec<f64>, &'static str) {
    let (axis, count) = (sweep.axis().part(-0.12, 1.12), sweep.values.len());
    let shares: Vec<_> = sweep.ticks().iter().map(|(x, _)| axis.share(*x)).collect();
    let label_width = sweep.values.iter().map(|value| text_width(value) + 8.0).fold(0.0, f64::max);
    let touch = shares.windows(2).any(|pair| (pair[1] - pair[0]) * FRAME.width() < label_width);
    let evenly = || (0..count).map(|nth| (nth as f64 + 0.5) / count as f64).collect();
    match (sweep.is_numeric() && count > 1, touch) {
        (false, _) => (evenly(), ""),
        (true, true) => (evenly(), " (values spaced evenly)"),
        (true, false) => (shares, if axis.is_log { " (log scale)" } else { "" }),
    }
}
