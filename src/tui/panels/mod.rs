//! The panels that screens are made of, one a file.

pub mod convergence;
pub mod facts;
pub mod grid;
pub mod header;
pub mod help;
pub mod map;
pub mod message;
pub mod ranks;
pub mod route_list;
pub mod scatter;
pub mod sparkline;
pub mod sweep;
pub mod text_table;
pub mod why;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Direction, Layout, Position, Rect, Spacing};
use ratatui::style::Style;
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};

use super::render::theme;

/// One notch of the wheel or one press of `+` magnifies this much.
pub const ZOOM_STEP: f64 = 1.5;

/// Stands in for a plot, since infeasible routes are never plotted.
const NOTHING_FEASIBLE: &str = "No feasible routes found";

/// Splits an area into panels that share their borders.
pub fn split<const N: usize>(
    area: Rect,
    direction: Direction,
    sizes: [Constraint; N],
) -> [Rect; N] {
    area.layout(&Layout::new(direction, sizes).spacing(Spacing::Overlap(1)))
}

/// Draws the borders of all panels before any title, since neighbours share them.
pub fn borders(areas: impl IntoIterator<Item = Rect>, buffer: &mut Buffer) {
    let block = Block::bordered().border_type(BorderType::Rounded).border_style(theme::LINE);
    let block = block.merge_borders(MergeStrategy::Fuzzy);
    areas.into_iter().for_each(|area| (&block).render(area, buffer));
}

/// Writes a panel's title on its border, and gives the area inside.
pub fn title(
    name: &str,
    detail: Vec<Span>,
    is_focused: bool,
    area: Rect,
    buffer: &mut Buffer,
) -> Rect {
    let style = if is_focused { theme::KEY.reversed() } else { theme::STRONG };
    let mut line = Line::from(Span::styled(format!(" {name} "), style));
    for span in detail {
        let gap = if is_focused && line.spans.len() == 1 { " " } else { "" };
        line.push_span(Span::styled(format!("{gap}{} ", span.content), span.style));
    }
    overwrite(line, Rect::new(area.x + 1, area.y, area.width.saturating_sub(2), 1), buffer);
    Block::bordered().inner(area)
}

/// Draws a line without taking on the colour of what it covers.
pub fn overwrite(line: Line, area: Rect, buffer: &mut Buffer) {
    line.spans.iter().fold(area.x, |x, span| {
        let style = Style::reset().patch(span.style);
        let room = area.right().saturating_sub(x).into();
        buffer.set_stringn(x, area.y, &span.content, room, style).0
    });
}

/// The item under a cell, given where each was drawn. Where areas overlap, the last one wins.
pub fn at<T: Copy>(places: &[(Rect, T)], cell: Position) -> Option<T> {
    places.iter().rfind(|(area, _)| area.contains(cell)).map(|(_, what)| *what)
}

/// Which rows of a list to show so that the selected one is among them.
pub fn window(selected: usize, count: usize, rows: usize) -> std::ops::Range<usize> {
    let first = selected.saturating_sub(rows / 2).min(count.saturating_sub(rows));
    first..count.min(first + rows)
}

/// A note in the middle of an empty panel.
pub fn placeholder(text: &str, area: Rect, buffer: &mut Buffer) {
    let line = Line::styled(text, theme::LABEL).centered();
    line.render(area.centered_vertically(Constraint::Length(1)), buffer);
}
