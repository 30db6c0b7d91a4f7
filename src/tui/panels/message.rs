//! The answer to a key, at the foot of the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::report::text::printable;
use crate::tui::render::theme;

/// Covers as many of the area's last rows as the text needs.
pub fn draw(text: &str, area: Rect, buffer: &mut Buffer) {
    let mut lines: Vec<String> = Vec::new();
    for word in printable(text).split(' ').map(|word| format!(" {word}")) {
        match lines.last_mut().filter(|line| line.width() + word.width() <= area.width.into()) {
            Some(line) => line.push_str(&word),
            None => lines.push(word),
        }
    }
    for (line, row) in lines.into_iter().rev().zip(area.rows().rev()) {
        Clear.render(row, buffer);
        Line::styled(line, theme::STRONG).render(row, buffer);
    }
}
