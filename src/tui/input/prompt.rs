//! A line that the user types.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};

use crate::tui::render::theme;

const MAX_LENGTH: usize = 60;

pub enum Typed {
    More,
    Done,
    Cancelled,
}

pub fn edit(text: &mut String, key: KeyEvent) -> Typed {
    match key.code {
        KeyCode::Enter => return Typed::Done,
        KeyCode::Esc => return Typed::Cancelled,
        KeyCode::Backspace => drop(text.pop()),
        KeyCode::Char(typed) if text.len() < MAX_LENGTH => text.push(typed),
        _ => {}
    }
    Typed::More
}

pub fn line(question: &str, text: &str) -> Line<'static> {
    Line::from(vec![
        Span::styled(format!(" {question} "), theme::KEY),
        text.to_owned().into(),
        " ".reversed(),
        Span::styled("  enter accepts, esc cancels", theme::LABEL),
    ])
}
