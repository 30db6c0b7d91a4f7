//! Sends a terminal the cells that changed, and nothing when none did.
//!
//! ratatui's own backend writes on every frame and cannot send the 16 basic colours.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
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
        let mut changes = self.shown.diff(&frame);
        let mut shortest = self.encode(&changes);
        // Colour by colour is often shorter than row by row. Wide characters overlap their
        // neighbours, so they have to keep their order.
        let is_narrow = |cell: &Cell| cell.symbol().width() == 1;
        if changes.iter().all(|&(x, y, cell)| is_narrow(cell) && is_narrow(&self.shown[(x, y)])) {
            changes.sort_by_key(|(_, _, cell)| (color_index(cell.fg), cell.modifier.bits()));
            shortest = std::cmp::min_by_key(shortest, self.encode(&changes), String::len);
        }
        self.shown = frame;
        text + &shortest
    }

    fn encode(&self, changes: &[(u16, u16, &Cell)]) -> String {
        let (mut text, mut cursor, mut pen) = (String::new(), None, None);
        for &(x, y, cell) in changes {
            // Writing to a `String` cannot fail.
            let _ = match cursor {
                Some((column, row)) if row == y && column == x => Ok(()),
                Some((column, row)) if row == y && column + 1 == x => write!(text, "\x1b[C"),
                Some((column, row)) if row == y && column < x => {
                    write!(text, "\x1b[{}C", x - column)
                }
                _ => write!(text, "\x1b[{};{}H", y + 1, x + 1),
            };
            let is_blank = cell.symbol() == " " && cell.modifier.is_empty();
            let keeps_modifier = pen.is_some_and(|(_, modifier)| modifier == cell.modifier);
            if pen != Some((cell.fg, cell.modifier)) && !(is_blank && keeps_modifier) {
                pen = Some((cell.fg, cell.modifier));
                let on = |modifier, code| if cell.modifier.contains(modifier) { code } else { "" };
                let (bold, reversed) = (on(Modifier::BOLD, ";1"), on(Modifier::REVERSED, ";7"));
                let _ = match self.colors.code(cell.fg).as_str() {
                    "39" => write!(text, "\x1b[0{bold}{reversed}m"),
                    color if keeps_modifier => write!(text, "\x1b[{color}m"),
                    color => write!(text, "\x1b[0{bold}{reversed};{color}m"),
                };
            }
            text.push_str(cell.symbol());
            cursor = Some((x + cell.symbol().width() as u16, y));
        }
        text
    }
}

fn color_index(color: Color) -> Option<u8> {
    if let Color::Indexed(index) = color { Some(index) } else { None }
}
