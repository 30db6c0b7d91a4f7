//! Each route's length and stops, beside the map.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::window;
use crate::problem::{Lengths, Problem, Solution};
use crate::report::number;
use crate::tui::render::theme::{self, Marker};

/// A wide list adds a bar of this width for each length.
pub const BAR_WIDTH: u16 = 9;

pub struct RouteList {
    /// Each route's length and number of stops.
    routes: Vec<(f64, usize)>,
    lengths: Lengths,
    length_width: usize,
}

/// Where each route's row was drawn.
pub type Rows = Vec<(Rect, usize)>;

impl RouteList {
    pub fn new(problem: &Problem, solution: &Solution) -> Self {
        let routes: Vec<_> = solution
            .routes()
            .enumerate()
            .map(|(route, s)| (problem.route_length(route, s), s.len()))
            .collect();
        let lengths = Lengths::of(routes.iter().map(|(length, _)| *length));
        let widths = routes.iter().map(|(length, _)| number::brief(*length).len());
        Self { length_width: widths.fold(6, usize::max), routes, lengths }
    }

    pub fn width(&self) -> u16 {
        (self.number_width() + self.length_width + 8) as u16
    }

    /// The rows that the list needs, with its titles and its sums.
    pub fn height(&self) -> u16 {
        (self.routes.len() + 5).min(1000) as u16
    }

    fn number_width(&self) -> usize {
        self.routes.len().to_string().len()
    }

    pub fn draw(&self, picked: Option<usize>, area: Rect, buffer: &mut Buffer) -> Rows {
        let (number_width, length_width) = (self.number_width(), self.length_width);
        let (height, count) = (usize::from(area.height), self.routes.len());
        let titles = format!("{:number_width$} {:>length_width$} stops", "", "length");
        let mut lines =
            Vec::from_iter((height != count).then(|| Line::styled(titles, theme::LABEL)));
        let room = height.saturating_sub(lines.len());
        let shown =
            window(picked.unwrap_or(0), count, room.saturating_sub(usize::from(count > room)));
        let rows = area.rows().skip(lines.len()).zip(shown.clone()).collect();
        for route in shown.clone() {
            let (marker, (length, stops)) = (Marker::nth(route), self.routes[route]);
            let numbers = format!(" {:>length_width$} {stops:>5} ", number::brief(length));
            let bar = (length / self.lengths.longest * f64::from(BAR_WIDTH - 1)).ceil() as usize;
            let bar = if area.width >= self.width() + BAR_WIDTH { bar } else { 0 };
            lines.push(Line::from(vec![
                Span::styled(
                    format!("{:>number_width$}", route + 1),
                    marker.style().bold().reversed(),
                ),
                Span::styled(
                    numbers,
                    if picked == Some(route) { marker.style().bold() } else { Default::default() },
                ),
                Span::styled("━".repeat(bar), marker.style()),
            ]));
        }
        if shown.len() < count {
            lines.push(Line::styled(format!("n: {} more", count - shown.len()), theme::LABEL));
        }
        let Lengths { total, longest, .. } = self.lengths;
        let sums = [("total", total), ("longest", longest), ("ampl.", self.lengths.amplitude())];
        lines.extend((lines.len() + sums.len() < height).then(Line::default));
        for (name, value) in sums {
            let width = usize::from(self.width()) - 1 - name.len();
            let value = format!("{:>width$}", number::brief(value));
            lines.push(Line::from(vec![Span::styled(name, theme::LABEL), value.into()]));
        }
        lines.into_iter().zip(area.rows()).for_each(|(line, row)| line.render(row, buffer));
        rows
    }
}
