//! A row for each algorithm. The column titles sit on the panel's border.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::snapshot::Snapshot;
use crate::problem::Objective;
use crate::report::assessment::Assessment;
use crate::report::number::{compact, count};
use crate::run::{Sample, State};
use crate::search::{Limit, Metrics};
use crate::tui::panels::{self, sparkline};
use crate::tui::render::theme::{self, Marker};

const NAME_WIDTH: u16 = 12;
const MIN_SPARKLINE: u16 = 6;
/// From this width on, titles and counts are written out.
const WIDE: u16 = 140;
/// With this many lines for each algorithm, the sparklines go above its numbers.
const STACKED: u16 = 3;
/// The columns that are then kept free before the gaps, for their title.
const STACKED_SPACE: u16 = 3;
/// A narrow screen keeps this many columns, however short that makes the sparklines.
const KEPT_COLUMNS: usize = 4;

type Heights = fn(&[Sample], &Metrics, u16) -> Vec<f64>;

#[derive(Clone, Copy)]
struct Sparkline {
    heights: Heights,
    title: &'static str,
    /// Samples up to this moment are left out.
    after: f64,
}

struct Column {
    title: &'static str,
    cells: Vec<String>,
    width: u16,
    /// The sparkline to the right of the column.
    sparkline: Option<Sparkline>,
}

pub struct Table<'a> {
    pub snapshots: &'a [Snapshot<'a>],
    pub selected: usize,
    pub objective: Objective,
    pub is_present: bool,
    pub progress: Assessment,
    /// The moment that is shown, and the one after which averages can be compared with the best.
    pub elapsed: f64,
    pub averages_after: f64,
}

impl Table<'_> {
    /// Returns where each algorithm's row was drawn, for mouse clicks.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) -> Vec<(Rect, usize)> {
        let mut columns = self.columns(area.width >= WIDE);
        let taken = |columns: &[Column]| {
            NAME_WIDTH + columns.iter().map(|column| column.width + 1).sum::<u16>()
        };
        let spare = |columns: &[Column]| area.width.saturating_sub(taken(columns) + 3) / 2;
        let height = (area.height / self.snapshots.len().max(1) as u16).max(1);
        let is_stacked = height >= STACKED;
        let is_crowded = |columns: &[Column]| match is_stacked {
            true => taken(columns) + STACKED_SPACE >= area.width,
            false => spare(columns) < MIN_SPARKLINE,
        };
        while is_crowded(&columns) && columns.len() > KEPT_COLUMNS {
            columns.pop();
        }
        let sparkline_width = if is_stacked { STACKED_SPACE } else { spare(&columns).max(2) };
        let shown =
            panels::window(self.selected, self.snapshots.len(), (area.height / height).into());
        let rows = (0..).map(|nth| Rect { y: area.y + nth * height, height, ..area });
        let rows: Vec<_> = rows.zip(shown).collect();
        let leader = self
            .snapshots
            .iter()
            .filter(|snapshot| snapshot.metrics.is_feasible())
            .map(|snapshot| snapshot.metrics.fitness)
            .fold(f64::INFINITY, f64::min);

        let mut x = area.x + NAME_WIDTH + 1;
        for (nth, column) in columns.iter().enumerate() {
            // The long title of the gaps reaches back over the sparkline before it.
            let is_too_long = column.title.len() as u16 > column.width + sparkline_width;
            let title = column.title.replace("gap to", if is_too_long { "vs" } else { "gap to" });
            let start = x + column.width - title.len() as u16 - 1;
            let title = Span::styled(format!(" {title} "), theme::LABEL);
            panels::overwrite(
                title.into(),
                Rect::new(start, area.y - 1, area.right().saturating_sub(start), 1),
                buffer,
            );
            for &(row, index) in &rows {
                let metrics = &self.snapshots[index].metrics;
                let style = match (nth, metrics.is_feasible()) {
                    (0, true) if metrics.fitness == leader => theme::STRONG,
                    (0 | 2, false) => theme::WARNING,
                    _ => Style::new(),
                };
                let cell = Rect::new(x, row.bottom() - 1, column.width, 1).intersection(area);
                Line::styled(column.cells[index].as_str(), style)
                    .right_aligned()
                    .render(cell, buffer);
            }
            x += column.width + 1;
            let Some(Sparkline { heights, title, after }) = column.sparkline else { continue };
            let reach = if nth == 0 { 3 } else { 10 };
            if usize::from(sparkline_width) > title.len() + reach && !is_stacked {
                buffer.set_string(x, area.y - 1, format!("{title} "), theme::LINE);
            }
            for &(row, index) in &rows {
                let Snapshot { marker, samples, metrics, .. } = &self.snapshots[index];
                let samples = &samples[samples.partition_point(|s| s.elapsed <= after)..];
                let half = area.width.saturating_sub(NAME_WIDTH + 1) / 2;
                let place = match is_stacked {
                    true => Rect::new(
                        area.x + NAME_WIDTH + 1 + nth as u16 * half,
                        row.y,
                        half - 1,
                        height - 1,
                    ),
                    false => Rect { x, width: sparkline_width, ..row },
                };
                let heights = heights(samples, metrics, place.width);
                sparkline::draw(&heights, marker.style(), place.intersection(area), buffer);
            }
            x += if is_stacked { nth as u16 * STACKED_SPACE } else { sparkline_width + 1 };
        }
        for &(row, index) in &rows {
            self.name(index).render(Rect::new(row.x, row.bottom() - 1, NAME_WIDTH + 1, 1), buffer);
        }
        rows
    }

    fn name(&self, index: usize) -> Line<'_> {
        let Snapshot { row, marker, .. } = &self.snapshots[index];
        let is_selected = index == self.selected;
        let state = match (row.ended, row.held) {
            (Some(_), _) if row.error.is_some() => Some(State::Failed),
            (Some(Limit::Dropped), _) => Some(State::Stopped),
            (Some(_), _) => Some(State::Finished),
            (None, held) => held.then_some(State::Paused),
        };
        let state = state.filter(|_| self.is_present).map(Marker::of_state);
        let style = if is_selected { marker.style().bold() } else { marker.style() };
        let mut line = Line::from(Span::styled(if is_selected { "▸" } else { " " }, theme::STRONG));
        let name =
            if row.is_steered { format!("{:.7}*", row.algorithm) } else { row.algorithm.clone() };
        line.push_span(Span::styled(format!("{} {name:<8.8}", marker.symbol), style));
        line.extend(state.map(|state| Span::styled(state.symbol, state.style())));
        line
    }

    /// The columns, most important first: a narrow screen drops the last ones.
    fn columns(&self, is_wide: bool) -> Vec<Column> {
        let column = |[long, short]: [&'static str; 2],
                      least: Option<usize>,
                      cell: &dyn Fn(&Snapshot) -> String| {
            let title = if is_wide { long } else { short };
            let least = least.unwrap_or(title.len().max(6));
            let cell = |snapshot: &Snapshot| {
                if snapshot.routes.is_some() { cell(snapshot) } else { String::new() }
            };
            let cells: Vec<_> = self.snapshots.iter().map(cell).collect();
            let width = cells.iter().map(String::len).fold(least, usize::max);
            Column { title, cells, width: width as u16 + 2 * u16::from(is_wide), sparkline: None }
        };
        let generations = |s: &Snapshot| match is_wide || s.metrics.generations < 100_000 {
            true => count(s.metrics.generations),
            false => compact(s.metrics.generations as f64),
        };
        let speed =
            |s: &Snapshot| compact(s.metrics.evaluations as f64 / s.metrics.seconds.max(1e-9));
        let temperature = |s: &Snapshot| s.metrics.temperature.map(compact).unwrap_or_default();
        let brief = |value| self.progress.measure.brief(value);
        let has_average = self.elapsed > self.averages_after;
        let average =
            |s: &Snapshot| if has_average { brief(s.metrics.average) } else { "-".into() };
        let progress = &self.progress;
        let mut columns = vec![
            column(["best"; 2], None, &|s| brief(s.metrics.fitness)),
            column(["average", "avg"], None, &average),
            column([progress.gap_to.title(); 2], Some(6), &|s| progress.gap_text(&s.metrics)),
            column(["last gain"; 2], Some(9), &|s| progress.last_gain_text(s.last_improvement)),
            column(["generation", "gen"], None, &generations),
            column(["evals/s"; 2], None, &speed),
            column(["amplitude", "ampl"], Some(7), &|s| brief(s.metrics.amplitude)),
            column(["temperature", "temp"], (!is_wide).then_some(5), &temperature),
        ];
        columns[0].sparkline = Some(Sparkline {
            heights: sparkline::whole_run,
            title: "whole run",
            after: f64::NEG_INFINITY,
        });
        columns[1].sparkline = Some(Sparkline {
            heights: sparkline::recent,
            title: "recent",
            after: self.averages_after,
        });
        if self.snapshots.iter().all(|snapshot| snapshot.metrics.temperature.is_none()) {
            columns.pop();
        }
        let total = column(["total"; 2], None, &|s| brief(s.metrics.total));
        match self.objective {
            Objective::Total => {}
            // Here `best` already shows the amplitude, so its column shows the total instead.
            Objective::Amplitude if !is_wide => columns[6] = total,
            _ if is_wide => columns.insert(6, total),
            _ => {}
        }
        columns
    }
}
