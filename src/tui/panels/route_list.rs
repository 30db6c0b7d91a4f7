//! Each route's length or duration, its stops and its use of limits, beside the map.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use super::window;
use crate::problem::{Lengths, Measure, Problem, Solution};
use crate::report::itinerary::{Itinerary, Usage};
use crate::report::plot::quantity;
use crate::report::text::one_line;
use crate::tui::render::theme::{self, Marker};

/// A wide list adds a bar of this width for each length.
pub const BAR_WIDTH: u16 = 9;

pub struct RouteList {
    columns: Vec<Column>,
    /// Each route's length or duration.
    costs: Vec<f64>,
    lengths: Lengths,
    measure: Measure,
}

/// Where each route's row was drawn.
pub type Rows = Vec<(Rect, usize)>;

/// How much a list says. A narrow one says less.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    Full,
    /// Shorter names, and no length beside a duration unless it has a limit.
    Limits,
    /// In place of the limits, the share that is used of the tightest.
    Share,
}

struct Column {
    title: String,
    /// Each as wide as the title, and whether it is at fault.
    cells: Vec<(String, bool)>,
}

impl Column {
    fn new(title: &str, least: usize, is_left: bool, cells: Vec<(String, bool)>) -> Self {
        let width =
            cells.iter().map(|cell| cell.0.width()).fold(least.max(title.len()), usize::max);
        let padded = |text: &str| {
            let padding = " ".repeat(width - text.width());
            if is_left { format!("{text}{padding}") } else { format!("{padding}{text}") }
        };
        let cells = cells.iter().map(|(text, is_broken)| (padded(text), *is_broken)).collect();
        Self { title: padded(title), cells }
    }

    /// `7h 42m/8h`, with the slashes in line. A broken limit is shown by `>` or `<` in their place.
    fn of_usages(title: &str, least: usize, usages: Vec<Usage>, detail: Detail) -> Self {
        let limits = |usage: &Usage| match usage.limits() {
            limits if limits.is_empty() || detail == Detail::Share => String::new(),
            limits if !usage.is_broken() => format!("/{limits}"),
            limits if usage.most.is_some_and(|most| usage.value > most) => format!(">{limits}"),
            limits => format!("<{limits}"),
        };
        let width = usages.iter().map(|usage| limits(usage).len()).max().unwrap_or(0);
        let cell = |usage: &Usage| {
            (format!("{}{:width$}", usage.brief(), limits(usage)), usage.is_broken())
        };
        Self::new(title, least, false, usages.iter().map(cell).collect())
    }
}

impl RouteList {
    /// With as much detail as fits in `room` columns.
    pub fn new(problem: &Problem, solution: &Solution, room: u16) -> Self {
        let routes = Itinerary::all(problem, solution);
        let costs: Vec<_> = routes.iter().map(|route| route.cost().value).collect();
        let (lengths, measure) = (Lengths::of(costs.iter().copied()), problem.fleet.measure());
        let mut list = Self { columns: Vec::new(), costs, lengths, measure };
        for detail in [Detail::Full, Detail::Limits, Detail::Share] {
            list.columns = columns(problem, &routes, detail);
            // What only the full list has is not worth a much smaller map.
            if list.width() <= if detail == Detail::Full { room * 3 / 4 } else { room } {
                break;
            }
        }
        list
    }

    pub fn width(&self) -> u16 {
        let columns: usize = self.columns.iter().map(|column| column.title.len() + 1).sum();
        (self.number_width() + columns + 1) as u16
    }

    /// The rows that the list needs, with its titles and its sums.
    pub fn height(&self) -> u16 {
        (self.costs.len() + 5).min(1000) as u16
    }

    fn number_width(&self) -> usize {
        self.costs.len().to_string().len()
    }

    pub fn draw(&self, picked: Option<usize>, area: Rect, buffer: &mut Buffer) -> Rows {
        let (height, count) = (usize::from(area.height), self.costs.len());
        let titles = self.columns.iter().map(|column| format!(" {}", column.title));
        let titles = " ".repeat(self.number_width()) + &titles.collect::<String>();
        let mut lines =
            Vec::from_iter((height != count).then(|| Line::styled(titles, theme::LABEL)));
        let room = height.saturating_sub(lines.len());
        let shown =
            window(picked.unwrap_or(0), count, room.saturating_sub(usize::from(count > room)));
        let rows = area.rows().skip(lines.len()).zip(shown.clone()).collect();
        let has_bars = area.width >= self.width() + BAR_WIDTH;
        lines.extend(shown.clone().map(|route| self.row(route, picked == Some(route), has_bars)));
        if shown.len() < count {
            lines.push(Line::styled(format!("n: {} more", count - shown.len()), theme::LABEL));
        }
        let Lengths { total, longest, .. } = self.lengths;
        let sums = [("total", total), ("longest", longest), ("ampl.", self.lengths.amplitude())];
        lines.extend((lines.len() + sums.len() < height).then(Line::default));
        for (name, value) in sums {
            let width = usize::from(self.width()) - 1 - name.len();
            let value = format!("{:>width$}", self.measure.brief(value));
            lines.push(Line::from(vec![Span::styled(name, theme::LABEL), value.into()]));
        }
        lines.into_iter().zip(area.rows()).for_each(|(line, row)| line.render(row, buffer));
        rows
    }

    fn row(&self, route: usize, is_picked: bool, has_bar: bool) -> Line<'static> {
        let marker = Marker::nth(route);
        let number = format!("{:>1$}", route + 1, self.number_width());
        let mut line = Line::from(Span::styled(number, marker.style().bold().reversed()));
        let style = if is_picked { marker.style().bold() } else { Style::new() };
        line.extend(self.columns.iter().map(|column| {
            let (text, is_broken) = &column.cells[route];
            Span::styled(format!(" {text}"), if *is_broken { theme::WARNING } else { style })
        }));
        let bar = (self.costs[route] / self.lengths.longest * f64::from(BAR_WIDTH - 1)).ceil();
        let bar = "━".repeat(if has_bar { bar as usize } else { 0 });
        line.extend([Span::styled(" ", style), Span::styled(bar, marker.style())]);
        line
    }
}

fn columns(problem: &Problem, routes: &[Itinerary], detail: Detail) -> Vec<Column> {
    let (fleet, mut columns) = (&problem.fleet, Vec::new());
    if fleet.has_names() {
        let width = match detail {
            Detail::Full => 20,
            Detail::Limits => 10,
            Detail::Share => 8,
        };
        let name = |route: &Itinerary| (one_line(&route.label(), width), !route.is_feasible);
        columns.push(Column::new("", 0, true, routes.iter().map(name).collect()));
    }
    let mut add = |title, least, usage: fn(&Itinerary) -> Usage| {
        columns.push(Column::of_usages(title, least, routes.iter().map(usage).collect(), detail));
    };
    let is_timed = fleet.measure() == Measure::Duration;
    let title = quantity::name(fleet.measure());
    add(if is_timed && detail == Detail::Share { "time" } else { title }, 6, |route| route.cost());
    let has_length = |route: &Itinerary| match detail {
        Detail::Full => route.has_distance(),
        Detail::Limits => route.length.most.is_some(),
        Detail::Share => false,
    };
    if is_timed && routes.iter().any(has_length) {
        add("length", 6, |route| route.length);
    }
    add("stops", 5, |route| route.count);
    if detail == Detail::Share && routes.iter().any(|route| route.tightest_share().is_some()) {
        // Rounded away from 100%, so that only a limit that is met exactly shows as that.
        let percent =
            |share: f64| if share > 1.0 { (share * 100.0).ceil() } else { (share * 100.0).floor() };
        let cell = |route: &Itinerary| {
            let share = route.tightest_share().map(|share| format!("{}%", percent(share)));
            (share.unwrap_or_default(), !route.is_feasible)
        };
        columns.push(Column::new("limit", 0, false, routes.iter().map(cell).collect()));
    }
    columns
}
