//! The mean result against a varied parameter, with a bar of one deviation each way.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use unicode_width::UnicodeWidthStr;

use crate::experiment::Variant;
use crate::report::plot::axis::Axis;
use crate::report::sweep::{Point, Series, Sweep};
use crate::stats::Summary;
use crate::tui::render::canvas::Dot;
use crate::tui::render::plot::Plot;
use crate::tui::render::theme::{self, Marker};

/// Series are drawn this many dots apart, so that their bars do not hide each other.
const SERIES_GAP: f64 = 2.0;
/// All series together take at most this share of the plot's width.
const MAX_SPREAD: f64 = 0.14;

/// Each point has the marker of its variant, as in the other panels.
pub struct SweepChart<'a> {
    pub sweep: &'a Sweep,
    pub variants: &'a [Variant],
    pub markers: &'a [Marker],
    /// A variant.
    pub selected: usize,
    /// Whether the axis of scores is fitted to the selected series rather than to all.
    pub fits_selection: bool,
}

/// The name of a line, and the score at which the line ends.
struct Label {
    text: String,
    style: Style,
    score: f64,
}

impl SweepChart<'_> {
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) {
        let Sweep { series, references, parameter, .. } = self.sweep;
        if series.iter().all(|series| series.points.is_empty()) {
            return super::placeholder("No results yet", area, buffer);
        }
        let (y, labels) = (self.score_axis().measuring(self.sweep.score_measure), self.labels());
        let widest = labels.iter().map(|label| label.text.width() + 2).max().unwrap_or_default();
        let margin = widest.min(usize::from(area.width) / 3) as u16;
        let room = if self.sweep.is_numeric() { 0.08 } else { 0.2 };
        let axes = [self.sweep.axis().part(-room, 1.0 + room), y];
        let left = Rect { width: area.width - margin, ..area };
        let Some(plot) = Plot::frame_with_ticks(axes, parameter, self.sweep.ticks(), left, buffer)
        else {
            return;
        };

        let gap = SERIES_GAP.min(MAX_SPREAD * plot.surface.extent()[0] / series.len() as f64);
        let dot = |nth: usize, point: &Point, score: f64| {
            let [x, y] = plot.dot([point.x, score]);
            [(x + gap * (nth as f64 - (series.len() - 1) as f64 / 2.0)).round(), y]
        };
        let mut paths: Vec<(Color, Vec<Dot>)> = Vec::new();
        for reference in references {
            let [_, y] = plot.dot([1.0, reference.summary.mean]);
            let dots = (0..plot.surface.0.width).step_by(2).map(|cell| [f64::from(cell) * 2.0, y]);
            paths.extend(dots.map(|dot| (self.markers[reference.variant].color, vec![dot])));
        }
        let mut points = Vec::new();
        for (nth, series) in series.iter().enumerate() {
            let color = if self.is_selected(series) { Color::Reset } else { theme::FAINT };
            let line = series.points.iter().map(|point| dot(nth, point, point.summary.mean));
            paths.extend(self.sweep.is_numeric().then(|| (color, line.collect())));
            points.extend(series.points.iter().map(|point| (nth, point)));
        }
        points.sort_by_key(|(_, point)| point.variant == self.selected);
        for &(nth, point) in &points {
            let ends = bar(&point.summary).map(|score| dot(nth, point, score));
            paths.push((self.markers[point.variant].color, ends.to_vec()));
        }
        plot.surface.draw(&paths, buffer);
        for (nth, point) in points {
            let marker = self.markers[point.variant];
            let style = match point.variant == self.selected {
                true => marker.style().reversed(),
                false => marker.style(),
            };
            plot.surface.write(dot(nth, point, point.summary.mean), marker.symbol, style, buffer);
        }
        let beside = Rect { x: left.right(), width: margin, ..plot.surface.0 };
        draw_labels(labels, y, beside, buffer);
    }

    fn is_selected(&self, series: &Series) -> bool {
        series.points.iter().any(|point| point.variant == self.selected)
    }

    /// Spans the bars. It takes in a reference only if that leaves them a third of its height.
    fn score_axis(&self) -> Axis {
        let all = &self.sweep.series;
        let only = all.iter().find(|series| self.fits_selection && self.is_selected(series));
        let points = only.map_or(&all[..], std::slice::from_ref).iter().flat_map(|s| &s.points);
        let ends = points.flat_map(|point| bar(&point.summary));
        let own = Axis::around(ends.clone(), false);
        let means = self.sweep.references.iter().map(|reference| reference.summary.mean);
        let near = means.filter(|&mean| only.is_none() && (-1.0..=2.0).contains(&own.share(mean)));
        Axis::around(ends.chain(near), false).part(-0.05, 1.05)
    }

    /// None if there is only one line.
    fn labels(&self) -> Vec<Label> {
        let Sweep { series, references, parameter, .. } = self.sweep;
        let of_series = series.iter().filter_map(|series| {
            let last = series.points.last()?;
            Some(Label {
                text: self.variants[last.variant].short_name(Some(parameter)),
                style: if self.is_selected(series) { theme::STRONG } else { theme::LABEL },
                score: last.summary.mean,
            })
        });
        let of_references = references.iter().map(|reference| Label {
            text: self.variants[reference.variant].short_name(None),
            style: self.markers[reference.variant].style(),
            score: reference.summary.mean,
        });
        of_series.chain(of_references).filter(|_| series.len() + references.len() > 1).collect()
    }
}

fn bar(summary: &Summary) -> [f64; 2] {
    [-1.0, 1.0].map(|side| summary.mean + side * summary.deviation.unwrap_or_default())
}

/// Writes each label as near its line's end as the others allow. An arrow marks a line that lies
/// beyond the axis.
fn draw_labels(mut labels: Vec<Label>, y: Axis, area: Rect, buffer: &mut Buffer) {
    labels.sort_by(|a, b| b.score.total_cmp(&a.score));
    // Where rows are short, the lowest scores keep their labels.
    let labels = &labels[labels.len().saturating_sub(area.height.into())..];
    let mut free_from = 0;
    for (nth, Label { text, style, score }) in labels.iter().enumerate() {
        let share = y.share(*score);
        let wanted = ((1.0 - share) * f64::from(area.height)) as u16;
        let row = wanted.max(free_from).min(area.height - (labels.len() - nth) as u16);
        let arrow = if share > 1.0 {
            "↑"
        } else if share < 0.0 {
            "↓"
        } else {
            " "
        };
        buffer.set_stringn(
            area.x,
            area.y + row,
            format!("{arrow}{text}"),
            area.width.into(),
            *style,
        );
        free_from = row + 1;
    }
}
