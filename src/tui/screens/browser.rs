//! The list of live and saved runs.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossterm::event::{KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};

use super::compare::CompareScreen;
use super::open::open;
use super::screen::{Response, Role, Screen};
use crate::report::listing::{self, Item, TITLES, WORD_COLUMNS};
use crate::report::number::counted;
use crate::run::{Folder, RunError, View};
use crate::tui::input::keys::{Action, Direction, Scope};
use crate::tui::input::prompt::{self, Editing};
use crate::tui::panels::text_table::TextTable;
use crate::tui::panels::{self, header};
use crate::tui::render::theme::{self, Marker};

const REREAD_EVERY: Duration = Duration::from_secs(1);
const ORDERS: [&str; 5] = ["age", "name", "state", "instance", "best"];

pub struct Browser {
    runs: PathBuf,
    /// The runs that pass the filter, sorted.
    items: Vec<Item>,
    unfiltered: usize,
    error: Option<String>,
    read: Instant,
    selected: usize,
    marked: Vec<Folder>,
    filter: String,
    is_typing: bool,
    order: usize,
    rows: Vec<(Rect, usize)>,
}

impl Browser {
    pub fn new(runs: PathBuf) -> Self {
        let mut browser = Self {
            runs,
            items: Vec::new(),
            unfiltered: 0,
            error: None,
            read: Instant::now(),
            selected: 0,
            marked: Vec::new(),
            filter: String::new(),
            is_typing: false,
            order: 0,
            rows: Vec::new(),
        };
        browser.reread();
        browser
    }

    /// Reads the list again. The same run stays selected, even if its row changes.
    fn reread(&mut self) {
        let selected = self.items.get(self.selected).map(|item| item.folder.clone());
        let listed = listing::list(&self.runs);
        self.error = listed.as_ref().err().map(ToString::to_string);
        self.items = listed.unwrap_or_default();
        self.unfiltered = self.items.len();
        let filter = self.filter.to_lowercase();
        self.items.retain(|item| {
            let text = item
                .cells()
                .into_iter()
                .take(WORD_COLUMNS)
                .collect::<Vec<_>>()
                .join(" ")
                .to_lowercase();
            filter.split_whitespace().all(|word| text.contains(word))
        });
        let fitness =
            |item: &Item| item.summary.as_ref().and_then(|s| s.fitness).unwrap_or(f64::MAX);
        match ORDERS[self.order] {
            "name" => self.items.sort_by_cached_key(|item| item.name.to_lowercase()),
            "state" => self.items.sort_by_key(|item| item.state),
            "instance" => self.items.sort_by_cached_key(|item| item.cells().get(2).cloned()),
            "best" => self.items.sort_by(|a, b| fitness(a).total_cmp(&fitness(b))),
            _ => {}
        }
        let place = self.items.iter().position(|item| Some(&item.folder) == selected.as_ref());
        (self.selected, self.read) = (place.unwrap_or_default(), Instant::now());
    }

    fn act_on(&mut self, folder: Folder, action: Action) -> Result<Response, RunError> {
        match action {
            Action::Mark if self.marked.contains(&folder) => self.marked.retain(|m| *m != folder),
            Action::Mark => self.marked.push(folder),
            Action::Compare if self.marked.len() < 2 => {
                return Ok(Response::ShowMessage(
                    "Mark two or more runs with space, then press c.".into(),
                ));
            }
            Action::Compare => {
                let views = self.marked.iter().map(View::open).collect::<Result<_, _>>()?;
                return Ok(Response::Open(Box::new(CompareScreen::new(views))));
            }
            _ => {
                let mut screen = open(&folder, Role::Guest, None)?;
                return Ok(match (action == Action::Resume).then(|| screen.act(action)) {
                    Some(Response::ShowMessage(warning)) => Response::ShowMessage(warning),
                    _ => Response::Open(screen),
                });
            }
        }
        Ok(Response::Stay)
    }

    fn table(&self) -> Vec<Vec<String>> {
        let mut rows = vec![TITLES.map(String::from).to_vec()];
        rows[0][0].insert_str(0, "  ");
        rows.extend(self.items.iter().map(|item| {
            let mut cells = item.cells();
            let mark = self.marker(item).map_or(" ", |marker| marker.symbol);
            cells[0] = format!("{mark} {}", cells[0]);
            cells
        }));
        rows
    }

    /// A marked run shows the colour and symbol that it will have in the comparison.
    fn marker(&self, item: &Item) -> Option<Marker> {
        self.marked.iter().position(|marked| *marked == item.folder).map(Marker::nth)
    }

    fn draw_empty(&self, area: Rect, buffer: &mut Buffer) {
        if self.unfiltered > 0 {
            return panels::placeholder("No run matches the filter; esc clears it", area, buffer);
        }
        let lines = vec![
            Line::raw("No runs yet. Press q, and start one with"),
            Line::default(),
            Line::styled("mtsp run gsa100 -m 5", theme::KEY),
        ];
        Paragraph::new(lines)
            .centered()
            .render(area.centered_vertically(Constraint::Length(3)), buffer);
    }
}

impl Screen for Browser {
    fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        let count = counted(self.unfiltered, "run", "runs");
        let place = Span::styled(format!(" · {count} in {}", self.runs.display()), theme::LABEL);
        let warning =
            self.error.as_ref().or(self.items.get(self.selected).and_then(|i| i.error.as_ref()));
        let body = header::plain(" mtsp", place, warning.map(String::as_str), area, buffer);
        let mut detail = vec![format!("by {}", ORDERS[self.order])];
        detail.extend(
            (!self.filter.is_empty())
                .then(|| format!("· {} with {}", self.items.len(), self.filter)),
        );
        detail.extend((!self.marked.is_empty()).then(|| format!("· {} marked", self.marked.len())));
        panels::borders([body], buffer);
        let detail = detail.into_iter().map(|text| Span::styled(text, theme::LABEL)).collect();
        let inner = panels::title("Runs", detail, false, body, buffer);
        if self.items.is_empty() {
            self.rows.clear();
            return self.draw_empty(inner, buffer);
        }
        let style = |row: usize, column| match column {
            0 => self.marker(&self.items[row]).map_or(Style::new(), Marker::style),
            1 => Marker::of_state(self.items[row].state).style(),
            _ => Style::new(),
        };
        let table =
            TextTable { rows: &self.table(), words: WORD_COLUMNS, selected: Some(self.selected) };
        self.rows = table.draw(style, inner, buffer);
    }

    fn scopes(&self) -> Vec<Scope> {
        vec![Scope::Browser, Scope::Guest]
    }

    fn act(&mut self, action: Action) -> Response {
        let last = self.items.len().saturating_sub(1);
        match action {
            Action::Select(direction) => {
                self.selected = direction.step(self.selected, self.items.len())
            }
            Action::Jump(direction) => {
                self.selected = if direction == Direction::Forward { last } else { 0 }
            }
            Action::Page(direction) => {
                let rows = direction.sign() as isize * self.rows.len() as isize;
                self.selected = self.selected.saturating_add_signed(rows).min(last);
            }
            Action::Filter => self.is_typing = true,
            Action::Sort => {
                self.order = Direction::Forward.step(self.order, ORDERS.len());
                self.items.clear();
                self.reread();
            }
            Action::Back => {
                if std::mem::take(&mut self.filter).is_empty() {
                    self.marked.clear();
                }
                self.reread();
            }
            _ => {
                let Some(item) = self.items.get(self.selected) else { return Response::Stay };
                let response = self.act_on(item.folder.clone(), action);
                return response.unwrap_or_else(|error| Response::ShowMessage(error.to_string()));
            }
        }
        Response::Stay
    }

    fn mouse(&mut self, event: MouseEvent) -> Response {
        let cell = Position::new(event.column, event.row);
        match (event.kind, panels::at(&self.rows, cell)) {
            (MouseEventKind::Down(MouseButton::Left), Some(row)) => {
                // A second click opens.
                let again = std::mem::replace(&mut self.selected, row) == row;
                if again { self.act(Action::Open) } else { Response::Stay }
            }
            (MouseEventKind::ScrollUp, _) => self.act(Action::Select(Direction::Backward)),
            (MouseEventKind::ScrollDown, _) => self.act(Action::Select(Direction::Forward)),
            _ => Response::Stay,
        }
    }

    fn refresh(&mut self) -> bool {
        let is_due = self.read.elapsed() >= REREAD_EVERY;
        if is_due {
            self.reread();
        }
        is_due
    }

    fn prompt(&self) -> Option<Line<'static>> {
        self.is_typing.then(|| prompt::line("Filter:", &self.filter))
    }

    fn type_key(&mut self, key: KeyEvent) -> Response {
        let typed = prompt::edit(&mut self.filter, key);
        self.is_typing = matches!(typed, Editing::InProgress);
        if matches!(typed, Editing::Cancelled) {
            self.filter.clear();
        }
        self.reread();
        Response::Stay
    }
}
