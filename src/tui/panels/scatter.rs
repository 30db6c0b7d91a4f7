//! Fronts of total against amplitude.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::ZOOM_STEP;
use crate::problem::{Measure, TradeOff, non_dominated};
use crate::report::number;
use crate::report::plot::axis::Axis;
use crate::tui::input::keys::Action;
use crate::tui::render::plot::Plot;
use crate::tui::render::theme::{self, Marker};

pub struct Series {
    pub marker: Marker,
    pub points: Vec<TradeOff>,
}

#[derive(Default)]
pub struct Scatter {
    /// Whether the axes are fitted to the selected front rather than to all fronts.
    fits_selection: bool,
    zoom_steps: i32,
    plot: Plot,
}

impl Scatter {
    pub fn act(&mut self, action: Action) {
        match action {
            Action::Zoom(direction) => {
                self.zoom_steps = (self.zoom_steps + direction.sign() as i32).clamp(0, 16)
            }
            Action::FitSelection => self.fits_selection ^= true,
            _ => *self = Self::default(),
        }
    }

    pub fn is_zoomed(&self) -> bool {
        self.fits_selection || self.zoom_steps > 0
    }

    /// `marked` is the point to highlight, and the centre of any zoom.
    pub fn draw(
        &mut self,
        fronts: &[Series],
        selected: usize,
        marked: Option<TradeOff>,
        measure: Measure,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        if marked.is_none() && fronts.iter().all(|front| front.points.is_empty()) {
            return super::placeholder(super::NOTHING_FEASIBLE, area, buffer);
        }
        let axes = self.axes(fronts, selected, marked).map(|axis| axis.measuring(measure));
        let title = if axes[0].is_log { "total, log" } else { "total" };
        let Some(plot) = Plot::frame(axes, title, number::compact, area, buffer) else { return };
        self.plot = plot;
        let joint = non_dominated(fronts.iter().flat_map(|front| front.points.iter().copied()));
        let line = joint.iter().map(|&point| plot.dot(point)).collect();
        plot.surface.draw(&[(theme::GREY, line)], buffer);

        let mut marks: Vec<_> = (fronts.iter().enumerate())
            .flat_map(|(index, front)| front.points.iter().map(move |point| (index, *point)))
            .collect();
        marks.sort_by_cached_key(|(index, point)| (*index == selected, joint.contains(point)));
        for (index, point) in marks {
            let marker = fronts[index].marker;
            let style = if joint.contains(&point) { marker.style().bold() } else { marker.style() };
            plot.surface.write(plot.dot(point), marker.symbol, style, buffer);
        }
        if let (Some(point), Some(Series { marker, .. })) = (marked, fronts.get(selected)) {
            plot.surface.write(plot.dot(point), marker.symbol, marker.style().reversed(), buffer);
        }
    }

    /// The front and the point nearest to a click.
    pub fn nearest(&self, fronts: &[Series], cell: Position) -> Option<(usize, usize)> {
        let click = self.plot.surface.dot(cell);
        let distance = |&(front, point): &(usize, usize)| {
            let dot = self.plot.dot(fronts[front].points[point]);
            (dot[0] - click[0]).hypot(dot[1] - click[1])
        };
        let points =
            (0..fronts.len()).flat_map(|f| (0..fronts[f].points.len()).map(move |p| (f, p)));
        points.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    fn axes(&self, fronts: &[Series], selected: usize, marked: Option<TradeOff>) -> [Axis; 2] {
        let framed =
            fronts.iter().enumerate().filter(|(i, _)| !self.fits_selection || *i == selected);
        let points: Vec<_> =
            framed.flat_map(|(_, front)| front.points.iter().copied()).chain(marked).collect();
        let values = |side: usize| points.iter().map(move |point| point[side]);
        let axes = [Axis::for_totals(values(0)), Axis::around(values(1), false)];
        let centre = marked.or_else(|| fronts.get(selected)?.points.first().copied());
        [0, 1].map(|side| {
            let centre = centre.map_or(0.0, |point| point[side]);
            axes[side].part(-0.03, 1.03).zoomed(ZOOM_STEP.powi(self.zoom_steps), centre)
        })
    }
}
