//! The line under the header, which says whether a run is worth waiting for.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::report::assessment::Assessment;
use crate::tui::render::theme;

/// The facts in the fullest words that fit. If even the shortest do not, the last facts are dropped.
pub fn line(progress: &Assessment, width: u16) -> Line<'static> {
    let Some(best) = progress.best else { return Line::default() };
    let facts = progress.facts();
    let render = |brevities: &[usize]| {
        let best = Span::styled(progress.measure.brief(best), theme::STRONG);
        let name = format!(" {} ", progress.best_name());
        let mut line = Line::from(vec![Span::styled(name, theme::LABEL), best]);
        for (nth, (fact, &brevity)) in facts.iter().zip(brevities).enumerate() {
            let (before, after) = fact.wordings[brevity].split_once("{}").unwrap_or_default();
            let style = match nth {
                0 if progress.optimal => Style::new().fg(theme::GREEN).bold(),
                0 if progress.is_infeasible() => theme::WARNING,
                _ => theme::STRONG,
            };
            line.extend([
                Span::styled(format!(" · {before}"), theme::LABEL),
                Span::styled(fact.figure.clone(), style),
                Span::styled(after.to_owned(), theme::LABEL),
            ]);
        }
        line
    };
    let mut brevities = vec![0; facts.len()];
    loop {
        let line = render(&brevities);
        if line.width() <= width.into() || brevities.is_empty() {
            return line;
        }
        match brevities.iter_mut().rev().min().filter(|brevity| **brevity < 3) {
            Some(fullest) => *fullest += 1,
            None => drop(brevities.pop()),
        }
    }
}
