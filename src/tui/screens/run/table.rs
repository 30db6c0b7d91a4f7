//! A row for each algorithm. The column titles sit on the panel's border.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::snapshot::Snapshot;
use crate::problem::Objective;
use crate::report::number::{brief, compact, count};
use crate::run::State;
use crate::search::Metrics;
use crate::tui::panels::{self, sparkline};
use crate::tui::render::theme::{self, Marker};

const NAME_WIDTH: u16 = 12;
const MIN_SPARKLINE: u16 = 4;
/// From this width on, titles and counts are written out.
const WIDE: u16 = 110;

type Heights = fn(&[crate::run::Sample], &Metrics, u16) -> Vec<f64>;

struct Column {
    title: &'static str,
    cells: Vec<String>,
    width: u16,
    /// The sparkline to the right of the column, and its title.
    sparkline: Option<(Heights, &'static str)>,
}

pub struct Table<'a> {
    pub snapshots: &'a [Snapshot<'a>],
    pub selected: usize,
    pub objective: Objective,
    pub is_present: bool,
}

impl Table<'_> {
    /// Returns where each algorithm's row was drawn, for mouse clicks.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) -> Vec<(Rect, usize)> {
        let mut columns = self.columns(area.width >= WIDE);
        let spare = |columns: &[Column]| {
            let taken: u16 = columns.iter().map(|column| column.width + 1).sum();
            area.width.saturating_sub(NAME_WIDTH + taken + 3) / 2
        };
        while spare(&columns) < MIN_SPARKLINE && columns.len() > 3 {
            columns.pop();
        }
        let sparkline_width = spare(&columns).max(2);
        let height = (area.height / self.snapshots.len().max(1) as u16).max(1);
        let shown =
            panels::window(self.selected, self.snapshots.len(), (area.height / height).into());
        let rows = (0..).map(|nth| Rect { y: area.y + nth * height, height, ..area });
        let rows: Vec<_> = rows.zip(shown).collect();
        let leader = self
            .snapshots
            .iter()
            .map(|snapshot| snapshot.metrics.fitness)
            .fold(f64::INFINITY, f64::min);

        let mut x = area.x + NAME_WIDTH + 1;
        for (nth, column) in columns.iter().enumerate() {
            let title = Span::styled(format!(" {} ", column.title), theme::LABEL);
            let start = x + column.width - column.title.len() as u16 - 1;
            panels::overwrite(
                title.into(),
                Rect::new(start, area.y - 1, area.right().saturating_sub(start), 1),
                buffer,
            );
            for &(row, index) in &rows {
                let leads = nth == 0 && self.snapshots[index].metrics.fitness == leader;
                let style = if leads { theme::STRONG } else { Style::new() };
                let cell = Rect::new(x, row.bottom() - 1, column.width, 1).intersection(area);
                Line::styled(column.cells[index].as_str(), style)
                    .right_aligned()
                    .render(cell, buffer);
            }
            x += column.width + 1;
            let Some((heights, covers)) = column.sparkline else { continue };
            if usize::from(sparkline_width) > covers.len() + 3 {
                buffer.set_string(x, area.y - 1, format!("{covers} "), theme::LINE);
            }
            for &(row, index) in &rows {
                let Snapshot { marker, samples, metrics, .. } = &self.snapshots[index];
                let place = Rect { x, width: sparkline_width, ..row }.intersection(area);
                sparkline::draw(
                    &heights(samples, metrics, sparkline_width),
                    marker.style(),
                    place,
                    buffer,
                );
            }
            x += sparkline_width + 1;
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
            (Some(_), _) => Some(State::Finished),
            (None, held) => held.then_some(State::Paused),
        };
        let state = state.filter(|_| self.is_present).map(Marker::of_state);
        let style = if is_selected { marker.style().bold() } else { marker.style() };
        let mut line = Line::from(Span::styled(if is_selected { "▸" } else { " " }, theme::STRONG));
        line.push_span(Span::styled(format!("{} {:<8}", marker.symbol, row.algorithm), style));
        line.extend(state.map(|state| Span::styled(state.symbol, state.style())));
        line
    }

    /// The columns, most important first: a narrow screen drops the last ones.
    fn columns(&self, is_wide: bool) -> Vec<Column> {
        let column = |[long, short]: [&'static str; 2],
                      least: usize,
                      cell: &dyn Fn(&Metrics) -> String| {
            let title = if is_wide { long } else { short };
            let cell = |snapshot: &Snapshot| {
                if snapshot.routes.is_some() { cell(&snapshot.metrics) } else { String::new() }
            };
            let cells: Vec<_> = self.snapshots.iter().map(cell).collect();
            let width = cells.iter().map(String::len).fold(least.max(title.len()), usize::max);
            Column { title, cells, width: width as u16 + 2 * u16::from(is_wide), sparkline: None }
        };
        let generations = |r: &Metrics| match is_wide || r.generations < 100_000 {
            true => count(r.generations),
            false => compact(r.generations as f64),
        };
        let speed = |r: &Metrics| compact(r.evaluations as f64 / r.seconds.max(1e-9));
        let temperature = |r: &Metrics| r.temperature.map(compact).unwrap_or_default();
        let mut columns = vec![
            column(["best"; 2], 6, &|r| brief(r.fitness)),
            column(["average", "avg"], 6, &|r| brief(r.average)),
            column(["amplitude", "ampl"], 6, &|r| brief(r.amplitude)),
            column(["generation", "gen"], 6, &generations),
            column(["evals/s"; 2], 6, &speed),
            column(["temperature", "temp"], 6, &temperature),
        ];
        columns[0].sparkline = Some((sparkline::whole_run, "whole run"));
        columns[1].sparkline = Some((sparkline::recent, "recent"));
        if self.snapshots.iter().all(|snapshot| snapshot.metrics.temperature.is_none()) {
            columns.pop();
        }
        let total = column(["total"; 2], 6, &|r| brief(r.total));
        match self.objective {
            Objective::Total => {}
            // Here `best` already shows the amplitude, so its column shows the total instead.
            Objective::Amplitude if !is_wide => columns[2] = total,
            _ if is_wide => columns.insert(2, total),
            _ => {}
        }
        columns
    }
}
