//! Several runs together: results, settings, maps, fronts and convergence.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Direction::{Horizontal, Vertical};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::screen::{Response, Screen};
use crate::report::comparison::Comparison;
use crate::report::number;
use crate::run::View;
use crate::tui::input::keys::{Action, Direction, Scope};
use crate::tui::panels::convergence::Convergence;
use crate::tui::panels::map::Map;
use crate::tui::panels::scatter::{Scatter, Series};
use crate::tui::panels::text_table::TextTable;
use crate::tui::panels::{self, header, split};
use crate::tui::render::theme::{self, Marker};

const MIN_MAP_WIDTH: u16 = 16;

#[derive(Clone, Copy, PartialEq)]
enum Panel {
    Results,
    Settings,
    Maps,
    Fronts,
    Convergence,
}

const PANELS: [Panel; 5] =
    [Panel::Results, Panel::Settings, Panel::Maps, Panel::Fronts, Panel::Convergence];

pub struct CompareScreen {
    views: Vec<View>,
    comparison: Comparison,
    selected: usize,
    focus: Panel,
    is_enlarged: bool,
    maps: Vec<Map>,
    scatter: Scatter,
    convergence: Convergence,
    places: Vec<(Rect, Panel)>,
    rows: Vec<(Rect, usize)>,
}

impl CompareScreen {
    pub fn new(mut views: Vec<View>) -> Self {
        views.iter_mut().for_each(View::follow_log);
        Self {
            comparison: Comparison::of(&views),
            selected: 0,
            focus: Panel::Results,
            is_enlarged: false,
            maps: views.iter().map(|view| Map::new(&view.problem.instance)).collect(),
            scatter: Scatter::default(),
            convergence: Convergence::default(),
            places: Vec::new(),
            rows: Vec::new(),
            views,
        }
    }

    /// Places the panels that fit. One that does not is shown enlarged when it gets the focus.
    fn arrange(&self, body: Rect) -> Vec<(Rect, Panel)> {
        let is_wide = body.width >= 130;
        let rows =
            self.views.len().max(if is_wide { self.comparison.differences.len() } else { 0 });
        let height = (rows as u16 + 3).min(body.height / 3 + 1);
        let [top, below] = split(body, Vertical, [Length(height), Fill(1)]);
        let mut places = vec![(top, Panel::Results)];
        if is_wide {
            let [results, settings] = split(top, Horizontal, [Fill(1), Fill(1)]);
            places = vec![(results, Panel::Results), (settings, Panel::Settings)];
        }
        let mut charts = below;
        if below.height >= 14 {
            let [maps, rest] = split(below, Vertical, [Fill(1), Fill(1)]);
            places.push((maps, Panel::Maps));
            charts = rest;
        }
        let [fronts, convergence] = split(charts, Horizontal, [Fill(1), Fill(1)]);
        places.extend([(fronts, Panel::Fronts), (convergence, Panel::Convergence)]);
        match self.is_enlarged || places.iter().all(|(_, panel)| *panel != self.focus) {
            true => vec![(body, self.focus)],
            false => places,
        }
    }

    fn title(&self, panel: Panel) -> (&'static str, Vec<Span<'static>>) {
        let note = |text: String| Span::styled(text, theme::LABEL);
        match panel {
            Panel::Results => {
                let reference = self.comparison.reference.map(|point| point.map(number::brief));
                (
                    "Results",
                    Vec::from_iter(
                        reference.map(|[x, y]| note(format!("hypervolume up to {x}, {y}"))),
                    ),
                )
            }
            Panel::Settings => ("Settings that differ", Vec::new()),
            Panel::Maps => ("Best routes", Vec::new()),
            Panel::Fronts => ("Total against amplitude", Vec::new()),
            Panel::Convergence => ("Convergence", self.convergence.detail()),
        }
    }

    fn draw_panel(&mut self, panel: Panel, area: Rect, buffer: &mut Buffer) {
        let marker =
            |nth: usize, is_name| if is_name { Marker::nth(nth).style() } else { Style::new() };
        match panel {
            Panel::Results => {
                let mut rows = self.comparison.results(number::brief);
                for (nth, row) in rows.iter_mut().skip(1).enumerate() {
                    row[0] = format!("{} {}", Marker::nth(nth).symbol, row[0]);
                }
                let table = TextTable { rows: &rows, words: 2, selected: Some(self.selected) };
                self.rows = table.draw(|row, column| marker(row, column == 0), area, buffer);
            }
            Panel::Settings if self.comparison.differences.is_empty() => {
                panels::placeholder("The settings are the same", area, buffer);
            }
            Panel::Settings => {
                let table = TextTable {
                    rows: &self.comparison.settings(),
                    words: usize::MAX,
                    selected: None,
                };
                table.draw(|_, column| marker(column.saturating_sub(1), column > 0), area, buffer);
            }
            Panel::Maps => self.draw_maps(area, buffer),
            Panel::Fronts => {
                let runs = self.comparison.runs.iter().enumerate();
                let series = runs.map(|(nth, run)| Series {
                    marker: Marker::nth(nth),
                    points: run.front.clone(),
                });
                self.scatter.draw(&series.collect::<Vec<_>>(), self.selected, None, area, buffer);
            }
            Panel::Convergence => {
                let curves = self.views.iter().enumerate().map(|(nth, view)| {
                    let leader = view.status.leader_index().unwrap_or_default();
                    let metrics =
                        view.history.until(leader, f64::INFINITY).iter().map(|s| &s.metrics);
                    let metrics = metrics.chain(view.status.leader().map(|row| &row.metrics));
                    self.convergence.curve(&view.folder.name(), Marker::nth(nth), metrics)
                });
                self.convergence.draw(
                    &curves.collect::<Vec<_>>(),
                    &[],
                    self.selected,
                    area,
                    buffer,
                );
            }
        }
    }

    fn draw_maps(&mut self, area: Rect, buffer: &mut Buffer) {
        let shown =
            panels::window(self.selected, self.views.len(), (area.width / MIN_MAP_WIDTH).into());
        let places = Layout::horizontal(shown.clone().map(|_| Fill(1))).spacing(1).split(area);
        for (nth, place) in shown.zip(places.iter()) {
            let (view, marker) = (&self.views[nth], Marker::nth(nth));
            let [map, caption] = place.layout(&Layout::vertical([Fill(1), Length(1)]));
            let name = format!("{} {}", marker.symbol, view.folder.name());
            Line::styled(name, marker.style()).centered().render(caption, buffer);
            if let Some(leader) = view.status.leader_index() {
                let routes = &view.archives[leader].best().solution;
                self.maps[nth].draw(&view.problem.instance, routes, None, map, buffer);
            }
        }
    }
}

impl Screen for CompareScreen {
    fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        let differing: Vec<_> =
            self.comparison.differences.iter().map(|d| d.setting.as_str()).collect();
        let detail = match differing.is_empty() {
            true => " · same settings".into(),
            false => format!(" · differing in {}", differing.join(", ")),
        };
        let subject = format!(" Comparing {}", number::counted(self.views.len(), "run", "runs"));
        let warning = (!self.comparison.comparable).then(|| self.comparison.warnings.join(" "));
        let detail = Span::styled(detail, theme::LABEL);
        let body = header::plain(&subject, detail, warning.as_deref(), area, buffer);
        self.places = self.arrange(body);
        panels::borders(self.places.iter().map(|(area, _)| *area), buffer);
        for (area, panel) in self.places.clone() {
            let (name, detail) = self.title(panel);
            let inner = panels::title(name, detail, panel == self.focus, area, buffer);
            self.draw_panel(panel, inner, buffer);
        }
    }

    fn scopes(&self) -> Vec<Scope> {
        let map = (self.focus == Panel::Maps).then_some(Scope::Map);
        let others = [Scope::Compare, Scope::Panels, Scope::Chart, Scope::Scatter, Scope::Guest];
        map.into_iter().chain(others).collect()
    }

    fn act(&mut self, action: Action) -> Response {
        match (action, self.focus) {
            (Action::Select(direction), _) => {
                self.selected = direction.step(self.selected, self.views.len())
            }
            (Action::Focus(direction), focus) => {
                self.focus = PANELS[direction.step(focus as usize, PANELS.len())]
            }
            (Action::Enlarge, _) => self.is_enlarged ^= true,
            (Action::Back, _) if self.is_enlarged => self.is_enlarged = false,
            (Action::Back, Panel::Results) => return Response::Leave,
            (Action::Back, _) => self.focus = Panel::Results,
            (Action::FitSelection, _) | (Action::Zoom(_) | Action::ResetZoom, Panel::Fronts) => {
                self.scatter.act(action)
            }
            (Action::NextEffort | Action::LogEffort | Action::LogFitness, _)
            | (_, Panel::Convergence) => self.convergence.act(action),
            _ => self.maps.iter_mut().for_each(|map| map.act(action, None)),
        }
        Response::Stay
    }

    fn mouse(&mut self, event: MouseEvent) -> Response {
        let cell = Position::new(event.column, event.row);
        let Some(panel) = panels::at(&self.places, cell) else { return Response::Stay };
        let action = match event.kind {
            MouseEventKind::ScrollUp => Some(Action::Zoom(Direction::Forward)),
            MouseEventKind::ScrollDown => Some(Action::Zoom(Direction::Backward)),
            MouseEventKind::Down(MouseButton::Left) => None,
            _ => return Response::Stay,
        };
        self.focus = panel;
        if panel == Panel::Results {
            self.selected = panels::at(&self.rows, cell).unwrap_or(self.selected);
        }
        action.map_or(Response::Stay, |action| self.act(action))
    }

    fn refresh(&mut self) -> bool {
        let mut changed = false;
        for view in &mut self.views {
            changed |= view.refresh().unwrap_or_default();
            view.follow_log();
        }
        if changed {
            self.comparison = Comparison::of(&self.views);
        }
        changed
    }
}
