//! The key below a map.

use super::symbols;
use crate::problem::{Problem, Solution};
use crate::report::figure::drawing::{Anchor, Figure, WIDTH};
use crate::report::figure::style::{DARK, NORMAL, RED, SMALL, route_color, text_width};
use crate::report::itinerary::Itinerary;
use crate::report::text::one_line;
use crate::report::{number, violations};

const MARGIN: f64 = 130.0;
const MAX_LISTED: usize = 30;
const MAX_VIOLATIONS: usize = 5;
const MAX_KEY_COLUMNS: usize = 3;
const KEY_ROW: f64 = 45.0;

/// Lengthens the figure by each salesman's figures, the symbols, and what the routes break.
pub fn draw(figure: &mut Figure, problem: &Problem, solution: &Solution, unit: &str) {
    let itineraries = Itinerary::all(problem, solution);
    let entry = |itinerary: &Itinerary| {
        let summary = itinerary.summary(|length| number::length(length) + unit);
        format!("{}: {summary}", one_line(&itinerary.label(), 30))
    };
    let entries: Vec<_> = itineraries.iter().take(MAX_LISTED).map(entry).collect();
    let widest = entries.iter().map(|entry| text_width(entry)).fold(0.0, f64::max) * SMALL / NORMAL;
    let room = WIDTH - 2.0 * MARGIN;
    let columns = ((room / (widest + 50.0)) as usize).clamp(1, MAX_KEY_COLUMNS);
    for (route, entry) in entries.iter().enumerate() {
        let x = MARGIN + (route % columns) as f64 * room / columns as f64;
        let y = figure.height + (route / columns) as f64 * KEY_ROW;
        let color = if itineraries[route].is_feasible { DARK } else { RED };
        figure.colored_marker(route, [x, y], 10.0, route_color(route));
        figure.small_label(entry, [x + 28.0, y], Anchor::Left, color);
    }
    figure.height += entries.len().div_ceil(columns) as f64 * KEY_ROW;
    let has_ends = problem.fleet.salesmen.iter().any(|own| own.end != Some(own.start));
    if !problem.is_plain() {
        let y = figure.height;
        let start = if has_ends { "start" } else { "start and end" };
        symbols::start(figure, [MARGIN, y]);
        figure.small_label(start, [MARGIN + 28.0, y], Anchor::Left, DARK);
        if has_ends {
            symbols::end(figure, [MARGIN + 140.0, y], DARK);
            let end = "end of a route that does not return";
            figure.small_label(end, [MARGIN + 170.0, y], Anchor::Left, DARK);
        }
        figure.height += KEY_ROW;
    }
    for line in violations::messages(problem, solution, MAX_VIOLATIONS) {
        figure.small_label(
            &one_line(&line, 120),
            [MARGIN - 10.0, figure.height],
            Anchor::Left,
            RED,
        );
        figure.height += KEY_ROW;
    }
    figure.height += 20.0;
}
