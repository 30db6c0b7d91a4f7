//! Mean ranks as bars, and what the tests say of them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use crate::report::study::Analysis;
use crate::tui::render::theme::{self, Marker};

const NAME_WIDTH: usize = 8;

pub fn draw(analysis: &Analysis, markers: &[Marker], area: Rect, buffer: &mut Buffer) {
    let (area, ranking) = (area.inner(Margin::new(1, 0)), analysis.ranking());
    let room = usize::from(area.width).saturating_sub(NAME_WIDTH + 9) as f64;
    for (&(name, rank), row) in ranking.iter().zip(area.rows()) {
        let marker =
            markers[analysis.algorithms.iter().position(|other| other == name).unwrap_or_default()];
        let bar = "━".repeat((room * rank / ranking.len() as f64).round() as usize);
        let spans = vec![
            Span::styled(
                format!("{} {name:NAME_WIDTH$.NAME_WIDTH$}", marker.symbol),
                marker.style(),
            ),
            Span::raw(format!("{rank:5.2} ")),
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
