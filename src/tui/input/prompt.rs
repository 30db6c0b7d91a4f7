//! A line that the user types.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};

use crate::tui::render::theme;

const MAX_LENGTH: usize = 60;

pub enum Editing {
    InProgress,
    Done,
    Cancelled,
}

pub fn edit(text: &mut String, key: KeyEvent) -> Editing {
    match key.code {
        KeyCode::Enter => return Editing::Done,
        KeyCode::Esc => return Editing::Cancelled,
        KeyCode::Backspace => drop(text.pop()),
        KeyCode::Char(typed) if text.len() < MAX_LENGTH => text.push(typed),
        _ => {}
    }
    Editing::InProgress
}

pub fn line(question: &str, text: &str) -> Line<'static> {
    Line::from(vec![
        Span::styled(format!(" {question} "), theme::KEY),
        text.to_owned().into(),
        " ".reversed(),
        Span::styled("  enter accepts, esc cancels", theme::LABEL),
    ])
}
