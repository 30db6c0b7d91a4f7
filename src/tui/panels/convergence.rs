//! Best fitness against effort, for several searches together.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use super::ZOOM_STEP;
use crate::problem::Measure;
use crate::report::comparison::Band;
use crate::report::number;
use crate::report::plot::axis::{Axis, Labeller};
use crate::report::plot::convergence::{self, Level};
use crate::run::{Sample, View};
use crate::search::{AppliedChange, Metrics};
use crate::stats::Summary;
use crate::tui::input::keys::Action;
use crate::tui::render::canvas::Dot;
use crate::tui::render::plot::Plot;
use crate::tui::render::theme::{self, Marker};

/// Where a log axis of effort starts. From 1, the first few samples would take a third of its
/// width.
const FIRST_EVALUATIONS: f64 = 100.0;
const FIRST_SECONDS: f64 = 1e-4;
/// The axis of effort moves in steps of this factor, so that a live chart is seldom sent anew.
const EFFORT_STEP: f64 = 1.15;
/// For each level: its symbol in the legend, and the length of its dashes in dots.
const DASHES: [(&str, f64); 2] = [("╌", 3.0), ("┈", 0.0)];
/// The legend goes beside the plot if that leaves the plot this many columns.
const MIN_WIDTH_BESIDE_LEGEND: u16 = 54;
/// With more curves than this, only the selected one has its band drawn.
const MAX_BANDS: usize = 3;
/// The distance between the dots that fill a band.
const STIPPLE_STEP: usize = 3;
/// A band is sampled at this many efforts on a log scale, and as many on a linear one.
const BAND_STEPS: u8 = 80;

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
    /// Empty to leave it out of the legend.
    pub name: String,
    pub marker: Marker,
    /// Effort and fitness.
    pub points: Vec<[f64; 2]>,
    /// A range around the points: effort, low and high.
    pub band: Vec<[f64; 3]>,
    /// The points at which its search was changed.
    pub changes: Vec<[f64; 2]>,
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
        let x = scale(self.linear_effort);
        let y = if self.linear_fitness { "best (linear)" } else { "gap to best" };
        let text = format!("{y} by {} ({x})", self.effort.axis_properties().0);
        vec![Span::styled(text, theme::LABEL)]
    }

    pub fn curve<'a>(
        &self,
        name: &str,
        marker: Marker,
        metrics: impl Iterator<Item = &'a Metrics>,
    ) -> Curve {
        let feasible = metrics.filter(|metrics| metrics.is_feasible());
        let points = feasible.map(|metrics| [self.effort.of(metrics), metrics.fitness]).collect();
        Curve { name: name.into(), marker, points, band: Vec::new(), changes: Vec::new() }
    }

    /// Marks on an algorithm's curve the changes that concern it, each at the last sample before it.
    pub fn marked<'a>(
        &self,
        curve: Curve,
        changes: impl Iterator<Item = &'a AppliedChange>,
        name: &str,
        samples: &[Sample],
    ) -> Curve {
        let place = |made: &AppliedChange| {
            let before = samples.partition_point(|sample| sample.elapsed <= made.elapsed);
            let metrics = samples.get(before.saturating_sub(1))?.metrics;
            Some([self.effort.of(&metrics), metrics.fitness])
        };
        Curve {
            changes: changes.filter(|made| made.concerns(name)).filter_map(place).collect(),
            ..curve
        }
    }

    /// The mean of several runs, in a band from the best of them to the worst.
    pub fn band<'a>(
        &self,
        name: &str,
        marker: Marker,
        runs: impl Iterator<Item = &'a View>,
    ) -> Curve {
        let band = Band::new(runs, |metrics| self.effort.of(metrics));
        let [first, last] = band.efforts();
        let inner = (1..BAND_STEPS).map(|step| f64::from(step) / f64::from(BAND_STEPS));
        let least = first.max(self.effort.first()).min(last);
        let inner = inner.flat_map(|share| [last * share, least * (last / least).powf(share)]);
        let mut efforts: Vec<_> = inner.chain([first, last]).collect();
        efforts.sort_by(f64::total_cmp);
        let at = |effort| {
            let Summary { mean, min, max, .. } = band.at(effort)?;
            Some(([effort, mean], [effort, min, max]))
        };
        let (points, band) = efforts.into_iter().filter_map(at).unzip();
        Curve { name: name.into(), marker, points, band, changes: Vec::new() }
    }

    /// The selected curve is drawn over the others. Zooming closes in on the best values.
    pub fn draw(
        &self,
        curves: &[Curve],
        levels: &[Level],
        selected: usize,
        measure: Measure,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        if curves.iter().all(|curve| curve.points.is_empty()) {
            return super::placeholder(super::NOTHING_FEASIBLE, area, buffer);
        }
        let area = legend(curves, levels, measure, area, buffer);
        let (title, labeller, least) = self.effort.axis_properties();
        let ends = curves.iter().filter_map(|curve| Some(curve.points.last()?[0]));
        let ends = ends.map(|end| EFFORT_STEP.powf(end.log(EFFORT_STEP).ceil()));
        let (first, last) =
            (convergence::first_effort(ends.clone(), least), ends.fold(0.0, f64::max));
        let later_part = |Curve { name, marker, points, band, changes }: &Curve| Curve {
            changes: changes
                .iter()
                .map(|&[effort, fitness]| [effort.max(first), fitness])
                .collect(),
            name: name.clone(),
            marker: *marker,
            points: convergence::from_effort(points, first),
            band: convergence::from_effort(band, first),
        };
        let curves: Vec<_> = curves.iter().map(later_part).collect();
        let x = Axis::around([first, last], !self.linear_effort);
        let fitnesses = curves.iter().flat_map(|curve| &curve.points).map(|point| point[1]);
        let fitnesses = fitnesses.chain(curves.iter().filter_map(|c| Some(c.band.last()?[1])));
        let y =
            convergence::fitness_axis(fitnesses, levels, !self.linear_fitness).measuring(measure);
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
        let shown = order.iter().filter(|&&index| index == selected || curves.len() <= MAX_BANDS);
        let stipples =
            shown.map(|&index| &curves[index]).flat_map(|Curve { marker, band, .. }| {
                stipple(band, &plot).into_iter().map(|dot| (marker.color, vec![dot]))
            });
        let dashes = levels.iter().zip(DASHES).flat_map(|(level, (_, dash))| {
            let [_, y] = plot.dot([first, level.fitness]);
            let starts = (0..plot.surface.0.width).step_by(3).map(|cell| f64::from(cell) * 2.0);
            starts.map(move |x| (theme::GREY, vec![[x, y], [x + dash, y]]))
        });
        let paths: Vec<_> = dashes.chain(stipples).chain(order.iter().map(path)).collect();
        plot.surface.draw(&paths, buffer);
        for index in order {
            let Curve { marker, points, changes, .. } = &curves[index];
            for &point in changes {
                let [x, y] = plot.dot(point);
                let dot = [x, y.clamp(0.0, plot.surface.extent()[1].max(0.0))];
                plot.surface.write(dot, theme::CHANGE.symbol, marker.style().bold(), buffer);
            }
            // Each curve gets a marker at its end and one partway. Curves often end together, so
            // the second is at a different effort for each.
            let midway = x.value(0.3 + 0.5 * index as f64 / curves.len() as f64);
            let midway = points.get(points.partition_point(|point| point[0] < midway));
            for &point in midway.into_iter().chain(points.last()) {
                plot.surface.write(plot.dot(point), marker.symbol, marker.style(), buffer);
            }
        }
    }
}

/// The dots that fill a band. They are sparse, since a cell has one colour and cannot be
/// translucent, and the curves have to show through.
fn stipple(band: &[[f64; 3]], plot: &Plot) -> Vec<Dot> {
    let ends = |&[effort, low, high]: &[f64; 3]| [low, high].map(|end| plot.dot([effort, end]));
    let (band, [right, top]) = (Vec::from_iter(band.iter().map(ends)), plot.surface.extent());
    let mut dots = Vec::new();
    for x in (0..=right as u32).step_by(STIPPLE_STEP).map(f64::from) {
        let next = band.partition_point(|[low, _]| low[0] <= x);
        let Some([[_, low], [_, high]]) = band.get(next).filter(|_| next > 0) else { continue };
        let rows = (0..=top as u32).step_by(STIPPLE_STEP).map(f64::from);
        dots.extend(rows.filter(|y| low < y && y < high).chain([*low, *high]).map(|y| [x, y]));
    }
    dots
}

/// Draws the legend beside the plot, or above it without the curves' values. Returns the area that
/// is left for the plot.
fn legend(
    curves: &[Curve],
    levels: &[Level],
    measure: Measure,
    area: Rect,
    buffer: &mut Buffer,
) -> Rect {
    let curves: Vec<_> = curves.iter().filter(|curve| !curve.name.is_empty()).collect();
    let of_curves = curves.iter().map(|Curve { name, marker, points, .. }| {
        let value = points.last().map(|point| measure.brief(point[1])).unwrap_or_default();
        (format!("{} {name}", marker.symbol), marker.style(), value)
    });
    let of_levels = levels.iter().zip(DASHES).map(|(level, (symbol, _))| {
        (format!("{symbol} {}", level.name), theme::LABEL, measure.brief(level.fitness))
    });
    let entries: Vec<_> = of_curves.chain(of_levels).collect();
    let widths = entries.iter().map(|(name, _, value)| name.width() + value.len() + 2);
    let width = widths.max().unwrap_or_default().min(area.width.into()) as u16;
    let fits_beside =
        area.width >= MIN_WIDTH_BESIDE_LEGEND + width && entries.len() <= area.height.into();
    if fits_beside && !curves.is_empty() {
        let beside = Rect { x: area.right() - width, width: width.saturating_sub(1), ..area };
        for ((name, style, value), row) in entries.into_iter().zip(beside.rows()) {
            Line::styled(value, theme::LABEL).right_aligned().render(row, buffer);
            Span::styled(name, style).render(row, buffer);
        }
        return Rect { width: area.width - width, ..area };
    }
    let mut lines: Vec<Line> = Vec::new();
    for (nth, (name, style, value)) in entries.into_iter().enumerate() {
        let value = if nth < curves.len() { String::new() } else { format!(" {value}") };
        let entry = Span::styled(format!(" {name}{value}"), style);
        match lines.last_mut().filter(|line| line.width() + entry.width() <= area.width.into()) {
            Some(line) => line.push_span(entry),
            None => lines.push(entry.into()),
        }
    }
    let height = (lines.len() as u16).min(area.height / 4);
    let above = Rect { height, ..area };
    lines.into_iter().zip(above.rows()).for_each(|(line, row)| line.render(row, buffer));
    Rect { y: area.y + height, height: area.height - height, ..area }
}
