//! Lays out the browser: the list above, and the preview below.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Direction::{Horizontal, Vertical};
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};

use super::pictures::Places;
use super::state::Browser;
use super::{columns, details};
use crate::report::number::counted;
use crate::report::text::one_line;
use crate::tui::panels::text_table::TextTable;
use crate::tui::panels::{self, header, split};
use crate::tui::render::theme::{self, Marker};

/// A narrower preview has no convergence chart.
const WIDTH_FOR_CHART: u16 = 76;
/// In a preview this tall, the chart goes below the words.
const ROWS_FOR_STACK: u16 = 26;

impl Browser {
    pub(super) fn draw_all(&mut self, area: Rect, buffer: &mut Buffer) {
        let list = &self.list;
        let count = counted(list.all.len(), "run", "runs");
        let place = Span::styled(format!(" · {count} in {}", list.runs.display()), theme::LABEL);
        let warning = list.error.as_ref().or(list.selection().and_then(|item| item.error.as_ref()));
        let body = header::plain(" mtsp", place, warning.map(String::as_str), area, buffer);
        let Some(item) = list.selection().filter(|_| self.has_preview) else {
            self.pictures.close();
            panels::borders([body], buffer);
            return self.draw_list(body, buffer);
        };
        // The titles and two borders come on top of the runs.
        let rows = (list.all.len() + 3).min(usize::from(body.height / 2 + 1)) as u16;
        let [top, preview] = split(body, Vertical, [Length(rows), Fill(1)]);
        let has_pictures = item.summary.is_some() && !item.folder.is_experiment();
        let [words, map, chart] = arrange(preview, has_pictures);
        panels::borders([top, words, map, chart].into_iter().filter(|a| !a.is_empty()), buffer);

        let state = Span::styled(item.state.name(), Marker::of_state(item.state).style());
        let name = one_line(&item.name, usize::from(words.width).saturating_sub(state.width() + 5));
        details::draw(item, panels::title(&name, vec![state], false, words, buffer), buffer);
        if has_pictures {
            let inside = |area: Rect| area.inner(Margin::new(1, 1));
            let places = Places { map: inside(map), chart: inside(chart) };
            let is_derived = self.pictures.draw(item, places, buffer).is_some_and(|d| d.is_derived);
            let detail = is_derived.then(|| Span::styled("derived layout", theme::LABEL));
            panels::title("Routes", Vec::from_iter(detail), false, map, buffer);
            if !chart.is_empty() {
                let detail = Span::styled("gap to best", theme::LABEL);
                panels::title("Convergence", vec![detail], false, chart, buffer);
            }
        } else {
            self.pictures.close();
        }
        self.draw_list(top, buffer);
    }

    fn draw_list(&mut self, area: Rect, buffer: &mut Buffer) {
        let (list, shown) = (&self.list, self.list.shown().len());
        let detail = [
            Some(format!("by {}", list.order())),
            (!list.filter().is_empty()).then(|| format!("· {shown} with {}", list.filter())),
            (!list.marked.is_empty()).then(|| format!("· {} marked", list.marked.len())),
        ];
        let detail = detail.into_iter().flatten().map(|text| Span::styled(text, theme::LABEL));
        let inner = panels::title("Runs", detail.collect(), false, area, buffer);
        if shown == 0 {
            self.rows.clear();
            return self.draw_empty(inner, buffer);
        }
        let style = |row: usize, column| match (column, list.item(row)) {
            (0, Some(item)) => list.marker(item).map_or(Style::new(), Marker::style),
            (1, Some(item)) => Marker::of_state(item.state).style(),
            _ => Style::new(),
        };
        let (rows, words) = columns::table(list, inner.width.saturating_sub(2).into());
        let table = TextTable { rows: &rows, words, selected: Some(list.selected) };
        self.rows = table.draw(style, inner, buffer);
    }

    fn draw_empty(&self, area: Rect, buffer: &mut Buffer) {
        if !self.list.all.is_empty() {
            return panels::placeholder("No run matches the filter; esc clears it", area, buffer);
        }
        let lines = vec![
            Line::raw("No runs yet. Press q, and start one with"),
            Line::default(),
            Line::styled("mtsp run gsa100 -m 5", theme::KEY),
        ];
        Paragraph::new(lines).centered().render(area.centered_vertically(Length(3)), buffer);
    }
}

/// The panels of the words, the map and the chart. One that is left out is empty.
fn arrange(preview: Rect, has_pictures: bool) -> [Rect; 3] {
    if !has_pictures {
        return [preview, Rect::ZERO, Rect::ZERO];
    }
    if preview.width < WIDTH_FOR_CHART {
        let [words, map] = split(preview, Horizontal, [Fill(2), Fill(1)]);
        return [words, map, Rect::ZERO];
    }
    if preview.height < ROWS_FOR_STACK {
        return split(preview, Horizontal, [Fill(9), Fill(7), Fill(8)]);
    }
    let [left, map] = split(preview, Horizontal, [Fill(1), Fill(1)]);
    let [words, chart] = split(left, Vertical, [Fill(2), Fill(3)]);
    [words, map, chart]
}
