//! A table of problems by algorithms, with each pair's mean score and finished repeats.
//! Where some runs are infeasible, the mean is of the others, and `2/3` says how many those are.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use super::window;
use crate::experiment::Grid;
use crate::report::assessment::INFEASIBLE;
use crate::report::number;
use crate::stats;
use crate::tui::render::theme::{self, Marker};

const MIN_WIDTH: u16 = 11;
const MAX_WIDTH: u16 = 24;

/// `selected` is a problem and an algorithm. Returns where each such pair was drawn.
pub fn draw(
    grid: &Grid,
    markers: &[Marker],
    selected: [usize; 2],
    area: Rect,
    buffer: &mut Buffer,
) -> Vec<(Rect, [usize; 2])> {
    let plan = grid.plan();
    let margin =
        plan.problems.iter().map(|case| case.name.width()).max().unwrap_or_default().min(20) as u16
            + 2;
    let room = area.width.saturating_sub(margin + 1);
    let names = plan.short_names();
    // A name is not cut, since those of a sweep differ only at their ends.
    let widest = names.iter().map(|name| name.width() + 3).max().unwrap_or_default();
    let least = (widest.min(room.into()) as u16).max(MIN_WIDTH);
    let variants = window(selected[1], markers.len(), (room / least).into());
    let width = (room / variants.len().max(1) as u16).min(MAX_WIDTH.max(least));
    let place = |nth: u16, y| Rect::new(area.x + margin + nth * width + 1, y, width - 1, 1);
    for (nth, variant) in (0..).zip(variants.clone()) {
        let title = format!("{} {}", markers[variant].symbol, names[variant]);
        Line::styled(title, markers[variant].style()).render(place(nth, area.y), buffer);
    }
    for (is_hidden, arrow, x) in [
        (variants.start > 0, "←", area.x + margin - 1),
        (variants.end < names.len(), "→", area.right().saturating_sub(1)),
    ] {
        if is_hidden && !variants.is_empty() {
            buffer.set_string(x, area.y, arrow, theme::LABEL);
        }
    }
    let problems =
        window(selected[0], plan.problems.len(), usize::from(area.height).saturating_sub(1));
    let mut places = Vec::new();
    for (y, problem) in (area.y + 1..).zip(problems) {
        let (pointer, style) =
            if problem == selected[0] { ("▸", theme::STRONG) } else { (" ", Style::new()) };
        buffer.set_stringn(
            area.x,
            y,
            format!("{pointer}{}", plan.problems[problem].name),
            margin.into(),
            style,
        );
        let scores = grid.scores(problem);
        let shares = grid.infeasible_shares(problem);
        let scored = scores.iter().zip(&shares).filter(|(runs, _)| !runs.is_empty());
        let fewest = scored.clone().map(|(_, share)| *share).fold(1.0, f64::min);
        let means =
            scored.filter(|(_, share)| **share == fewest).map(|(runs, _)| stats::mean(runs));
        let best = means.reduce(if grid.scores_fronts() { f64::max } else { f64::min });
        for (nth, variant) in (0..).zip(variants.clone()) {
            let (runs, cell) = (&scores[variant], place(nth, y));
            let mean = (!runs.is_empty()).then(|| stats::mean(runs));
            let finished = grid.runs(problem, variant).count();
            let show = |mean| match grid.scores_fronts() {
                true => number::compact(mean),
                false => grid.route_measure(problem).brief(mean),
            };
            let text = match mean.map(show) {
                None if finished > 0 => INFEASIBLE.into(),
                Some(mean) if runs.len() < finished => format!("{mean} {}/{finished}", runs.len()),
                mean => format!("{:>6}", mean.unwrap_or_default()),
            };
            let mut style = if mean == best && shares[variant] == fewest && mean.is_some() {
                markers[variant].style().bold()
            } else {
                Style::new()
            };
            if [problem, variant] == selected {
                style = style.reversed();
            }
            let bar = usize::from(cell.width).saturating_sub(text.len() + 1);
            let done = bar * finished / plan.repeats;
            let spans = vec![
                Span::styled(text, style),
                Span::styled(format!(" {}", "━".repeat(done)), markers[variant].style()),
                Span::styled("─".repeat(bar - done), theme::LINE),
            ];
            Line::from(spans).render(cell, buffer);
            places.push((cell, [problem, variant]));
        }
    }
    places
}
