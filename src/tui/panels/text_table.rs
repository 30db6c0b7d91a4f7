//! Rows of text in columns, with the titles on the panel's first line.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::window;
use crate::tui::render::theme;

const GAP: usize = 2;
/// When room is short, text columns are cut down to this width before any column is dropped.
const MIN_WIDTH: usize = 11;

pub struct TextTable<'a> {
    /// The titles, then the rows.
    pub rows: &'a [Vec<String>],
    /// How many leading columns hold text, which is left-aligned and may be cut. Numbers are never
    /// cut.
    pub words: usize,
    pub selected: Option<usize>,
}

impl TextTable<'_> {
    /// `style` takes a row and a column. Returns where each visible row was drawn.
    pub fn draw(
        &self,
        style: impl Fn(usize, usize) -> Style,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Vec<(Rect, usize)> {
        let Some((titles, rows)) = self.rows.split_first() else { return Vec::new() };
        let area = Rect { x: area.x + 1, width: area.width.saturating_sub(2), ..area };
        let widths = self.widths(area.width.into());
        let shown = window(
            self.selected.unwrap_or(0),
            rows.len(),
            usize::from(area.height).saturating_sub(1),
        );
        if let Some(first) = area.rows().next() {
            self.draw_row(titles, &widths, |_| theme::LABEL, first, buffer);
        }
        let places: Vec<_> = area.rows().skip(1).zip(shown).collect();
        for &(place, row) in &places {
            let is_selected = self.selected == Some(row);
            let style =
                |column| if is_selected { style(row, column).bold() } else { style(row, column) };
            self.draw_row(&rows[row], &widths, style, place, buffer);
            if is_selected {
                buffer.set_string(place.x - 1, place.y, "▸", theme::KEY);
            }
        }
        places
    }

    fn widths(&self, room: usize) -> Vec<usize> {
        let width = |column| {
            self.rows.iter().filter_map(|row| row.get(column)).map(|c: &String| c.width()).max()
        };
        let mut widths: Vec<usize> = (0..).map_while(width).map(|width| width.min(room)).collect();
        while widths.iter().map(|width| width + GAP).sum::<usize>() > room + GAP {
            match widths.iter_mut().take(self.words).max().filter(|width| **width > MIN_WIDTH) {
                Some(widest) => *widest -= 1,
                None => drop(widths.pop()),
            }
        }
        widths
    }

    fn draw_row(
        &self,
        cells: &[String],
        widths: &[usize],
        style: impl Fn(usize) -> Style,
        place: Rect,
        buffer: &mut Buffer,
    ) {
        let mut x = place.x;
        for (column, (cell, &width)) in cells.iter().zip(widths).enumerate() {
            let indent = if column < self.words { 0 } else { width.saturating_sub(cell.width()) };
            buffer.set_stringn(x + indent as u16, place.y, cell, width, style(column));
            if cell.width() > width && width > 0 {
                buffer.set_string(x + width as u16 - 1, place.y, "…", style(column));
            }
            x += (width + GAP) as u16;
        }
    }
}
