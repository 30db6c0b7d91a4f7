//! Best fitness against effort, for several searches together.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::ZOOM_STEP;
use crate::report::axis::{Axis, Labeller};
use crate::report::number;
use crate::search::Metrics;
use crate::tui::input::keys::Action;
use crate::tui::render::plot::Plot;
use crate::tui::render::theme::{self, Marker};

/// Where a log axis of effort starts. From 1, the first few samples would take a third of its
/// width.
const FIRST_EVALUATIONS: f64 = 100.0;
const FIRST_SECONDS: f64 = 1e-4;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Effort {
    #[default]
    Evaluations,
    Time,
    Generations,
}

impl Effort {
    pub fn of(self, metrics: &Metrics) -> f64 {
        match self {
            Self::Evaluations => metrics.evaluations as f64,
            Self::Time => metrics.seconds,
            Self::Generations => metrics.generations as f64,
        }
    }

    /// Where a log axis starts.
    pub fn first(self) -> f64 {
        self.axis_properties().2
    }

    /// Its name, how its ticks are written, and where a log axis starts.
    fn axis_properties(self) -> (&'static str, Labeller, f64) {
        match self {
            Self::Evaluations => ("evaluations", number::compact, FIRST_EVALUATIONS),
            Self::Time => ("time", number::span, FIRST_SECONDS),
            Self::Generations => ("generation", number::compact, 1.0),
        }
    }
}

pub struct Curve {
    pub name: String,
    pub marker: Marker,
    /// Effort and fitness.
    pub points: Vec<[f64; 2]>,
    /// A range around the points: effort, low and high.
    pub band: Vec<[f64; 3]>,
}

#[derive(Default)]
pub struct Convergence {
    pub effort: Effort,
    linear_effort: bool,
    linear_fitness: bool,
    zoom_steps: i32,
}

impl Convergence {
    pub fn act(&mut self, action: Action) {
        match action {
            Action::NextEffort => {
                self.effort = match self.effort {
                    Effort::Evaluations => Effort::Time,
                    Effort::Time => Effort::Generations,
                    Effort::Generations => Effort::Evaluations,
                }
            }
            Action::LogEffort => self.linear_effort ^= true,
            Action::LogFitness => self.linear_fitness ^= true,
            Action::Zoom(direction) => {
                self.zoom_steps = (self.zoom_steps + direction.sign() as i32).clamp(0, 20)
            }
            Action::ResetZoom => self.zoom_steps = 0,
            _ => {}
        }
    }

    /// The description of the axes that follows the panel's title.
    pub fn detail(&self) -> Vec<Span<'static>> {
        let scale = |is_linear| if is_linear { "linear" } else { "log" };
        let (x, y) = (scale(self.linear_effort), scale(self.linear_fitness));
        let text = format!("best ({y}) by {} ({x})", self.effort.axis_properties().0);
        vec![Span::styled(text, theme::LABEL)]
    }

    pub fn curve<'a>(
        &self,
        name: &str,
        marker: Marker,
        metrics: impl Iterator<Item = &'a Metrics>,
    ) -> Curve {
        let points = metrics.map(|metrics| [self.effort.of(metrics), metrics.fitness]).collect();
        Curve { name: name.into(), marker, points, band: Vec::new() }
    }

    /// The selected curve is drawn over the others. Zooming closes in on the best values.
    pub fn draw(&self, curves: &[Curve], selected: usize, area: Rect, buffer: &mut Buffer) {
        let (title, labeller, first) = self.effort.axis_properties();
        let points = || curves.iter().flat_map(|curve| &curve.points);
        let last = points().map(|point| point[0]).fold(0.0, f64::max);
        let first = if self.linear_effort { 0.0 } else { first.min(last / 10.0) };
        let x = Axis::around([first, last], !self.linear_effort);
        let y = Axis::around(points().map(|point| point[1]), !self.linear_fitness);
        let y = y.part(0.0, ZOOM_STEP.powi(-self.zoom_steps)).part(-0.03, 1.02);
        let Some(plot) = Plot::frame([x.part(0.0, 1.01), y], title, labeller, area, buffer) else {
            return;
        };

        let mut order: Vec<_> = (0..curves.len()).collect();
        order.sort_by_key(|&index| index == selected);
        let path = |&index: &usize| {
            let Curve { marker, points, .. } = &curves[index];
            (marker.color, points.iter().map(|&point| plot.dot(point)).collect())
        };
        // Bands are hatched, since a cell has one colour and cannot be translucent.
        let hatching =
            order.iter().map(|&index| &curves[index]).flat_map(|Curve { marker, band, .. }| {
                let stroke = |&[effort, low, high]: &[f64; 3]| {
                    vec![plot.dot([effort, low]), plot.dot([effort, high])]
                };
                band.iter().map(move |range| (marker.color, stroke(range)))
            });
        plot.surface.draw(&hatching.chain(order.iter().map(path)).collect::<Vec<_>>(), buffer);
        for index in order {
            let Curve { marker, points, .. } = &curves[index];
            // Each curve gets a marker at its end and one partway. Curves often end together, so
            // the second is at a different effort for each.
            let midway = x.value(0.3 + 0.5 * index as f64 / curves.len() as f64);
            let midway = points.get(points.partition_point(|point| point[0] < midway));
            for &point in midway.into_iter().chain(points.last()) {
                plot.surface.write(plot.dot(point), marker.symbol, marker.style(), buffer);
            }
        }
        legend(curves, plot.surface.0, buffer);
    }
}

/// Draws the legend in the upper right corner, which falling curves leave empty.
fn legend(curves: &[Curve], area: Rect, buffer: &mut Buffer) {
    let value =
        |curve: &Curve| curve.points.last().map(|p| number::brief(p[1])).unwrap_or_default();
    let name_width =
        curves.iter().map(|curve| curve.name.chars().count()).max().unwrap_or_default();
    let value_width = curves.iter().map(|curve| value(curve).len()).max().unwrap_or_default();
    if curves.len() * 2 > area.height.into()
        || (name_width + value_width + 4) * 2 > area.width.into()
    {
        return;
    }
    for (curve, row) in curves.iter().zip(area.rows()) {
        let name = format!("{} {:name_width$} ", curve.marker.symbol, curve.name);
        let value = Span::styled(format!("{:>value_width$}", value(curve)), theme::LABEL);
        Line::from(vec![Span::styled(name, curve.marker.style()), value])
            .right_aligned()
            .render(row, buffer);
    }
}
