//! Sends a terminal the cells that changed, and nothing when none did.
//!
//! ratatui's own backend writes on every frame and cannot send the 16 basic colours.

use std::fmt::Write;

use ratatui::buffer::Buffer;
use ratatui::style::Modifier;
use unicode_width::UnicodeWidthStr;

use super::glyphs::Glyphs;
use super::theme::Colors;
use crate::report::text::printable;

pub struct Painter {
    glyphs: Glyphs,
    colors: Colors,
    shown: Buffer,
    title: String,
}

impl Painter {
    pub fn new(glyphs: Glyphs, colors: Colors) -> Self {
        Self { glyphs, colors, shown: Buffer::default(), title: String::new() }
    }

    /// Makes the next frame start from a cleared screen.
    pub fn invalidate(&mut self) {
        self.shown = Buffer::default();
    }

    /// The text that sets the terminal's title, or nothing if it has this one.
    pub fn retitle(&mut self, title: String) -> String {
        if title == self.title {
            return String::new();
        }
        // Outside UTF-8, a byte of a wider character could end the sequence.
        let shown = match self.glyphs {
            Glyphs::Ascii => printable(&deunicode::deunicode(&printable(&title))),
            _ => printable(&title),
        };
        self.title = title;
        format!("\x1b]2;{shown}\x1b\\")
    }

    /// The text that turns the last frame into this one.
    pub fn paint(&mut self, mut frame: Buffer) -> String {
        self.glyphs.apply(&mut frame);
        let mut text = String::new();
        if self.shown.area != frame.area {
            self.shown = Buffer::empty(frame.area);
            text.push_str("\x1b[0m\x1b[2J");
        }
        let (mut cursor, mut pen) = (None, None);
        for (x, y, cell) in self.shown.diff(&frame) {
            // Writing to a `String` cannot fail.
            let _ = match cursor {
                Some((column, row)) if row == y && column == x => Ok(()),
                Some((column, row)) if row == y && column < x => {
                    write!(text, "\x1b[{}C", x - column)
                }
                _ => write!(text, "\x1b[{};{}H", y + 1, x + 1),
            };
            let is_blank = cell.symbol() == " " && cell.modifier.is_empty();
            let pen_is_plain = pen.is_some_and(|(_, modifier)| modifier == Modifier::empty());
            if pen != Some((cell.fg, cell.modifier)) && !(is_blank && pen_is_plain) {
                pen = Some((cell.fg, cell.modifier));
                let on = |modifier, code| if cell.modifier.contains(modifier) { code } else { "" };
                let (bold, reversed) = (on(Modifier::BOLD, ";1"), on(Modifier::REVERSED, ";7"));
                let color = Some(self.colors.code(cell.fg)).filter(|code| code != "39");
                let color = color.map(|code| format!(";{code}")).unwrap_or_default();
                let _ = write!(text, "\x1b[0{bold}{reversed}{color}m");
            }
            text.push_str(cell.symbol());
            cursor = Some((x + cell.symbol().width() as u16, y));
        }
        self.shown = frame;
        text
    }
}
