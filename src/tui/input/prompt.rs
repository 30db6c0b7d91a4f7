//! A line that the user types, in answer to a question.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::report::text::{one_line, printable, within};
use crate::tui::render::theme;

/// The question is cut to leave the answer this many columns.
const MIN_ANSWER_WIDTH: usize = 10;

pub enum Editing {
    InProgress,
    Done,
    Cancelled,
}

pub struct Prompt {
    question: String,
    /// Shown after the answer, while there is room.
    hint: &'static str,
    text: String,
    /// In bytes.
    cursor: usize,
}

impl Prompt {
    /// `text` is the answer so far.
    pub fn new(question: impl Into<String>, text: &str) -> Self {
        let hint = "enter accepts, esc cancels";
        Self { question: question.into(), hint, text: text.into(), cursor: text.len() }
    }

    pub fn with_hint(self, hint: &'static str) -> Self {
        Self { hint, ..self }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Takes the usual keys of a shell's line editor.
    pub fn edit(&mut self, key: KeyEvent) -> Editing {
        let (before, after) = self.text.split_at(self.cursor);
        let previous = self.cursor - before.chars().next_back().map_or(0, char::len_utf8);
        let next = self.cursor + after.chars().next().map_or(0, char::len_utf8);
        let word = before.trim_end().trim_end_matches(|c: char| !c.is_whitespace()).len();
        match (key.code, key.modifiers.contains(KeyModifiers::CONTROL)) {
            (KeyCode::Enter, _) => return Editing::Done,
            (KeyCode::Esc, _) => return Editing::Cancelled,
            (KeyCode::Left, _) => self.cursor = previous,
            (KeyCode::Right, _) => self.cursor = next,
            (KeyCode::Home, _) | (KeyCode::Char('a'), true) => self.cursor = 0,
            (KeyCode::End, _) | (KeyCode::Char('e'), true) => self.cursor = self.text.len(),
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => {
                self.erase(previous, self.cursor)
            }
            (KeyCode::Delete, _) => self.erase(self.cursor, next),
            (KeyCode::Char('w'), true) => self.erase(word, self.cursor),
            (KeyCode::Char('u'), true) => self.erase(0, self.cursor),
            (KeyCode::Char('k'), true) => self.erase(self.cursor, self.text.len()),
            (KeyCode::Char(typed), false) => {
                self.text.insert(self.cursor, typed);
                self.cursor += typed.len_utf8();
            }
            _ => {}
        }
        Editing::InProgress
    }

    fn erase(&mut self, from: usize, to: usize) {
        self.text.replace_range(from..to, "");
        self.cursor = from;
    }

    /// A long answer scrolls, to keep the cursor in sight.
    pub fn line(&self, width: u16) -> Line<'static> {
        let width = usize::from(width);
        let question = one_line(&self.question, width.saturating_sub(MIN_ANSWER_WIDTH));
        let room = width.saturating_sub(question.width() + 4);
        let shown = |text: &str| printable(&text.replace('\n', "¶"));
        let before: String = within(shown(&self.text[..self.cursor]).chars().rev(), room).collect();
        let after = shown(&self.text[self.cursor..]);
        let mut after = after.chars();
        let mut line = Line::from(vec![
            Span::styled(format!(" {question} "), theme::KEY),
            before.chars().rev().collect::<String>().into(),
            after.next().unwrap_or(' ').to_string().reversed(),
            after.collect::<String>().into(),
        ]);
        if line.width() + 2 + self.hint.width() <= width {
            line.push_span(Span::styled(format!("  {}", self.hint), theme::LABEL));
        }
        line
    }
}

#[test]
fn a_line_is_edited_by_character_and_scrolls_to_its_cursor() {
    let mut prompt = Prompt::new("Note:", "Zürich to 東京");
    for code in
        [KeyCode::Left, KeyCode::Backspace, KeyCode::Char('北'), KeyCode::Home, KeyCode::Delete]
    {
        prompt.edit(code.into());
    }
    assert_eq!(prompt.text(), "ürich to 北京");
    prompt.edit(KeyCode::End.into());
    assert_eq!(prompt.line(16).to_string(), " Note: to 北京 ");
    prompt.edit(KeyEvent::new(KeyCode::Char('w'), KeyModifiers::CONTROL));
    assert_eq!(prompt.text(), "ürich to ");
}
