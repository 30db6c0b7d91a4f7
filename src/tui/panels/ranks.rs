//! Mean ranks as bars, and what the tests say of them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use crate::report::study::Analysis;
use crate::tui::render::theme::{self, Marker};

const MIN_NAME_WIDTH: usize = 8;
/// The columns that a row needs beside its name, for the marker and the rank.
const OTHER_WIDTH: usize = 8;

/// `names` and `markers` are in the order of the analysis's algorithms.
pub fn draw(
    analysis: &Analysis,
    names: &[String],
    markers: &[Marker],
    area: Rect,
    buffer: &mut Buffer,
) {
    let (area, ranking) = (area.inner(Margin::new(1, 0)), analysis.ranking());
    let room = usize::from(area.width).saturating_sub(OTHER_WIDTH);
    let width =
        names.iter().map(|name| name.chars().count()).fold(MIN_NAME_WIDTH, usize::max).min(room);
    let room = room.saturating_sub(width + 1) as f64;
    for (&(name, rank), row) in ranking.iter().zip(area.rows()) {
        let variant =
            analysis.algorithms.iter().position(|other| other == name).unwrap_or_default();
        let (name, marker) = (&names[variant], markers[variant]);
        let bar = "━".repeat((room * rank / ranking.len() as f64).round() as usize);
        let spans = vec![
            Span::styled(format!("{} {name:width$.width$}", marker.symbol), marker.style()),
            Span::raw(format!(" {rank:5.2} ")),
            Span::styled(bar, marker.style()),
        ];
        Line::from(spans).render(row, buffer);
    }
    let taken = (ranking.len() as u16 + 1).min(area.height);
    let below = Rect { y: area.y + taken, height: area.height - taken, ..area };
    let gap = analysis
        .tests
        .as_ref()
        .map(|tests| format!("critical gap {:.2}", tests.critical_difference.control));
    let has_room = analysis.missing.is_empty() && below.height > 8;
    let sentences = analysis.conclusions.iter().filter(|_| has_room).cloned();
    let lines: Vec<_> = gap.into_iter().chain(sentences).map(Line::from).collect();
    Paragraph::new(lines).style(theme::LABEL).wrap(Wrap { trim: true }).render(below, buffer);
}
