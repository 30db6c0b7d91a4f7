//! The top line: what is running, and how far it has come.

use chrono::{DateTime, Utc};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use crate::report::number;
use crate::run::State;
use crate::tui::render::theme::{self, Marker};

pub struct Header<'a> {
    /// The parts of the title, most important first: a narrow screen drops the last ones.
    pub subject: &'a [String],
    pub state: State,
    pub progress: String,
    pub share: Option<f64>,
    pub saved: Option<DateTime<Utc>>,
    pub warning: Option<&'a str>,
}

impl Header<'_> {
    /// Returns the area below the header.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) -> Rect {
        let row = Rect { height: 1, ..area };
        let mut subject = Line::from(" ");
        for (index, part) in self.subject.iter().enumerate() {
            subject.extend((index > 0).then_some(Span::styled(" · ", theme::LINE)));
            subject.push_span(Span::styled(
                part,
                if index == 0 { theme::STRONG } else { Default::default() },
            ));
        }
        let fits = |status: &Line| subject.width() + status.width() < area.width.into();
        let choices = [(24, true), (12, true), (6, true), (0, true), (6, false)];
        let mut choices = choices.into_iter().map(|(bar, saved)| self.status(bar, saved));
        let status = choices.find(fits).unwrap_or_else(|| self.status(0, false));
        while subject.spans.len() > 2 && subject.width() + status.width() > area.width.into() {
            subject.spans.truncate(subject.spans.len() - 2);
        }
        subject.render(
            Rect { width: area.width.saturating_sub(status.width() as u16), ..row },
            buffer,
        );
        status.right_aligned().render(row, buffer);
        draw_warning(self.warning, Rect { y: area.y + 1, height: area.height - 1, ..area }, buffer)
    }

    fn status(&self, bar_width: usize, with_saved: bool) -> Line<'static> {
        let marker = Marker::of_state(self.state);
        let state = format!(" {} {}", marker.symbol, self.state.name());
        let mut line = Line::from(Span::styled(state, marker.style().bold()));
        line.push_span(format!("  {} ", self.progress));
        if let Some(share) = self.share.filter(|_| bar_width > 0 && self.state != State::Finished) {
            let done = ((share * bar_width as f64).round() as usize).min(bar_width);
            line.push_span(Span::styled("━".repeat(done), marker.style()));
            line.push_span(Span::styled("─".repeat(bar_width - done) + " ", theme::LINE));
        }
        let saved = match (self.saved, self.state) {
            (Some(saved), State::Running) => {
                let age = (Utc::now() - saved).num_seconds().max(0) as f64;
                format!(" saved {:>3} ago ", number::span(age))
            }
            (Some(_), State::Paused | State::Stopped | State::Finished) => " saved ".into(),
            _ => String::new(),
        };
        line.extend(
            (with_saved && self.warning.is_none()).then_some(Span::styled(saved, theme::LABEL)),
        );
        line
    }
}

/// The top line of a screen that has no progress to show. Gives the area left below.
pub fn plain(
    subject: &str,
    detail: Span,
    warning: Option<&str>,
    area: Rect,
    buffer: &mut Buffer,
) -> Rect {
    Line::from(vec![Span::styled(subject, theme::STRONG), detail]).render(area, buffer);
    draw_warning(warning, Rect { y: area.y + 1, height: area.height - 1, ..area }, buffer)
}

/// Shows the warning, if there is one, on up to two lines. Returns the area below it.
fn draw_warning(warning: Option<&str>, area: Rect, buffer: &mut Buffer) -> Rect {
    let Some(warning) = warning else { return area };
    let room = usize::from(area.width) * 3 / 2;
    let letters: Vec<_> = warning.chars().collect();
    // A long message is cut in the middle, where its path is, to keep the cause at its end.
    let text: String = match letters.len() > room {
        true => letters[..20]
            .iter()
            .chain(&['…'])
            .chain(&letters[letters.len() + 21 - room..])
            .collect(),
        false => warning.into(),
    };
    let height = if letters.len() + 4 > area.width.into() { 2 } else { 1 };
    let paragraph = Paragraph::new(format!(" ! {text}")).style(theme::WARNING);
    paragraph.wrap(Wrap { trim: false }).render(Rect { height, ..area }, buffer);
    Rect { y: area.y + height, height: area.height - height, ..area }
}
