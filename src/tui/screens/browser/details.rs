//! The words of the preview: the selected run's note and settings, as the listing has them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use crate::report::listing::{Item, Summary};
use crate::report::number::{self, counted};
use crate::report::text::{one_line, printable};
use crate::tui::render::theme;

pub fn draw(item: &Item, area: Rect, buffer: &mut Buffer) {
    let area = area.inner(Margin::new(1, 0));
    let mut lines = item.note.as_deref().map(|note| note_lines(note, area)).unwrap_or_default();
    match &item.summary {
        Some(summary) => lines.extend(settings(summary)),
        None => lines.push(Line::raw(printable(item.error.as_deref().unwrap_or_default()))),
    }
    Paragraph::new(lines).wrap(Wrap { trim: true }).render(area, buffer);
}

/// A long note is cut to about a third of the panel, so that the settings stay in sight.
fn note_lines(note: &str, area: Rect) -> Vec<Line<'static>> {
    let (width, rows) = (usize::from(area.width).max(1), usize::from(area.height / 3).max(1));
    let needed: usize = note.lines().map(|line| line.chars().count() / width + 1).sum();
    let line =
        |text: &str| Line::styled(one_line(text, width * rows), Style::new().fg(theme::ORANGE));
    if needed <= rows { note.lines().map(line).collect() } else { vec![line(note)] }
}

/// What tells runs apart comes first, since a small screen cuts off the end.
fn settings(summary: &Summary) -> Vec<Line<'static>> {
    let labelled = |label: &str, text: &str| {
        Line::from(vec![Span::styled(format!("{label} "), theme::LABEL), printable(text).into()])
    };
    let mut problem = match summary.salesmen {
        Some(m) => vec![summary.instance.clone(), counted(m, "salesman", "salesmen")],
        None => vec![summary.problems.join(", ")],
    };
    problem.extend([summary.objective.name().into(), format!("seed {}", summary.seed)]);
    let mut lines = vec![Line::raw(printable(&problem.join(" · ")))];
    lines.extend(summary.parent.as_ref().map(|parent| labelled("fork of", parent)));
    if !summary.changed.is_empty() {
        lines.push(labelled("changed", &summary.changed.join(", ")));
    }
    if let Some((done, cells)) = summary.done.zip(summary.cells) {
        lines.push(labelled("done", &format!("{done} of {}", counted(cells, "run", "runs"))));
    }
    if let Some((fitness, leader)) = summary.fitness.zip(summary.algorithm.as_ref()) {
        let name = summary.progress.map_or("best", |progress| progress.best_name());
        let measure = summary.progress.map(|progress| progress.measure).unwrap_or_default();
        let mut line = labelled(name, "");
        line.extend([measure.brief(fitness).bold(), printable(&format!(" by {leader}")).into()]);
        let facts = summary.progress.iter().flat_map(|progress| progress.facts());
        line.extend(facts.map(|f| format!(", {}", f.wordings[2].replace("{}", &f.figure)).into()));
        lines.push(line);
    }
    let (elapsed, created) = (summary.elapsed, summary.created.with_timezone(&chrono::Local));
    lines.extend([
        labelled("budget", &summary.budget.to_string()),
        labelled("algorithms", &summary.algorithms.join(", ")),
        labelled("ran", &format!("{} from {}", number::span(elapsed), created.format("%F %R"))),
    ]);
    lines
}
