//! What keys, the mouse and the passing of time do to the run screen.

use crossterm::event::{KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::moment;
use super::state::{Panel, RunScreen};
use super::timeline::Timeline;
use crate::run::{Budget, Control, State, WorkerOptions, remote};
use crate::tui::input::keys::{Action, Scope, Way};
use crate::tui::input::prompt::{self, Typed};
use crate::tui::panels;
use crate::tui::screens::screen::{Role, Screen, Step};

/// The first instants, when most of the gain comes, get more frames.
const OPENING_SECONDS: f64 = 2.0;

impl RunScreen {
    fn select(&mut self, lane: usize) {
        (self.selected, self.chosen) = (Some(lane), None);
    }

    /// Moves along the selected front. Only the present front has routes.
    fn choose(&mut self, way: Way) {
        let lane = self.selected();
        let Some(archive) = self.view.archives.get(lane) else { return };
        let (members, from) =
            (archive.front().members(), self.chosen.as_ref().unwrap_or(archive.best()));
        let next = match way {
            Way::On => members.iter().find(|m| m.lengths.total > from.lengths.total),
            Way::Back => members.iter().rfind(|m| m.lengths.total < from.lengths.total),
        };
        self.chosen = Some(next.unwrap_or(from).clone());
        (self.selected, self.timeline) = (Some(lane), Timeline::default());
    }

    fn zoom(&mut self, panel: Panel, action: Action, about: Option<Position>) {
        match panel {
            Panel::Convergence => self.convergence.act(action),
            Panel::Scatter => self.scatter.act(action),
            Panel::Map | Panel::Table => self.map.act(action, about),
        }
    }

    fn move_focus(&mut self, way: Way) {
        let mut panels = vec![Panel::Table, Panel::Map, Panel::Scatter, Panel::Convergence];
        panels
            .retain(|panel| self.enlarged.is_some() || self.places.iter().any(|(p, _)| p == panel));
        let place = panels.iter().position(|&panel| panel == self.active()).unwrap_or_default();
        self.focus = panels.get(way.step(place, panels.len())).copied().unwrap_or(Panel::Table);
        self.enlarged = self.enlarged.and(Some(self.focus));
    }

    /// Undoes the latest kind of narrowing; with none left, a guest leaves.
    fn back(&mut self) -> Step {
        let undone = self.enlarged.take().is_some()
            || self.picked_route.take().is_some()
            || self.chosen.take().is_some()
            || self.timeline.leave_the_past()
            || std::mem::replace(&mut self.focus, Panel::Table) != Panel::Table;
        if undone || self.role == Role::Owner { Step::Stay } else { Step::Leave }
    }

    fn request(&self, change: impl FnOnce(&mut Control)) -> Step {
        Step::after(Control::change(&self.view.folder, change).map(|()| None))
    }

    fn pause_one(&mut self) -> Step {
        self.selected = Some(self.selected());
        let name = &self.view.settings.algorithms[self.selected()];
        self.request(|control| match control.held.contains(name) {
            true => control.held.retain(|held| held != name),
            false => control.held.push(name.clone()),
        })
    }

    fn resume(&mut self, budget: Option<Budget>) -> Step {
        self.timeline = Timeline::default();
        Step::after(remote::go_on(&self.view.folder, budget, WorkerOptions::default()))
    }

    fn click(&mut self, cell: Position) {
        let Some(panel) = self.panel_at(cell) else { return };
        self.focus = panel;
        match panel {
            Panel::Table => {
                panels::at(&self.table_rows, cell).into_iter().for_each(|lane| self.select(lane));
            }
            Panel::Map => {
                let route = panels::at(&self.route_rows, cell);
                self.picked_route =
                    if route == self.picked_route { None } else { route.or(self.picked_route) };
                self.dragged_from = Some(cell);
            }
            Panel::Scatter => {
                let fronts = moment::fronts(&moment::lanes(&self.view, self.timeline.moment()));
                let Some((lane, point)) = self.scatter.nearest(&fronts, cell) else { return };
                self.select(lane);
                let members = self.view.archives[lane].front().members();
                self.chosen =
                    members.get(point).filter(|_| self.timeline.moment().is_none()).cloned();
            }
            Panel::Convergence => {}
        }
    }

    fn panel_at(&self, cell: Position) -> Option<Panel> {
        self.places.iter().rfind(|(_, area)| area.contains(cell)).map(|(panel, _)| *panel)
    }
}

impl Screen for RunScreen {
    fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        self.draw_all(area, buffer);
    }

    fn scopes(&self) -> Vec<Scope> {
        let particular = match self.active() {
            Panel::Table => None,
            Panel::Map => Some(Scope::Map),
            Panel::Scatter => Some(Scope::Scatter),
            Panel::Convergence => Some(Scope::Chart),
        };
        let mut scopes = self.help_scopes();
        scopes.retain(|&scope| scope != Scope::Map && Some(scope) != particular);
        scopes.splice(2..2, particular);
        scopes
    }

    fn help_scopes(&self) -> Vec<Scope> {
        let state = self.view.status.state;
        let life = if state.has_worker() {
            [Scope::Live, Scope::Race]
        } else {
            [Scope::Saved, Scope::Halted]
        };
        let panels =
            [Scope::Run, Scope::Panels, Scope::Map, Scope::Scatter, Scope::Chart, Scope::Timeline];
        [&life[..], &panels, &[self.role.scope(state)]].concat()
    }

    fn act(&mut self, action: Action) -> Step {
        let (end, is_paused) = (self.view.status.elapsed, self.view.status.state == State::Paused);
        match action {
            Action::StopAndLeave => return Step::Stop,
            Action::Stop => {
                return Step::after(remote::ask_to_stop(&self.view.folder).map(|()| None));
            }
            Action::Pause => return self.request(|control| control.toggle_pause(is_paused)),
            Action::PauseOne => return self.pause_one(),
            Action::Resume if self.view.status.state == State::Finished => {
                self.more_time = Some(String::new());
            }
            Action::Resume => return self.resume(None),
            Action::Back => return self.back(),
            Action::Select(way) => self.select(way.step(self.selected(), self.view.archives.len())),
            Action::Choose(way) => self.choose(way),
            Action::Focus(way) => self.move_focus(way),
            Action::Enlarge => self.enlarged = self.enlarged.xor(Some(self.focus)),
            Action::Convergence => {
                self.enlarged =
                    Some(Panel::Convergence).filter(|&chart| self.enlarged != Some(chart));
            }
            Action::Zoom(_) | Action::ResetZoom => self.zoom(self.active(), action, None),
            Action::FitSelection => self.scatter.act(action),
            Action::PanAcross(_) | Action::PanDown(_) => self.map.act(action, None),
            Action::Route(way) => {
                // One place more than there are routes stands for none.
                let none = self.view.problem.salesmen;
                let next = way.step(self.picked_route.unwrap_or(none), none + 1);
                self.picked_route = Some(next).filter(|&route| route != none);
            }
            Action::Scrub(_) | Action::Jump(_) | Action::Play => {
                self.chosen = None;
                self.timeline.act(action, &self.view.history, end);
            }
            _ => self.convergence.act(action),
        }
        Step::Stay
    }

    fn mouse(&mut self, event: MouseEvent) -> Step {
        let cell = Position::new(event.column, event.row);
        let way = if event.kind == MouseEventKind::ScrollUp { Way::On } else { Way::Back };
        match (event.kind, self.dragged_from) {
            (MouseEventKind::Drag(MouseButton::Left), Some(from)) => {
                let moved = |from: u16, to: u16| f64::from(to) - f64::from(from);
                self.map.pan([-2.0 * moved(from.x, cell.x), 4.0 * moved(from.y, cell.y)]);
                self.dragged_from = Some(cell);
            }
            (
                MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left),
                _,
            ) => match self.timeline.click(cell, &self.view.history, self.view.status.elapsed) {
                true => self.chosen = None,
                false => self.click(cell),
            },
            (MouseEventKind::ScrollUp | MouseEventKind::ScrollDown, _) => match self.panel_at(cell)
            {
                Some(Panel::Table) => return self.act(Action::Select(way.reversed())),
                Some(panel) => self.zoom(panel, Action::Zoom(way), Some(cell)),
                None => {}
            },
            _ => self.dragged_from = None,
        }
        Step::Stay
    }

    fn refresh(&mut self) -> bool {
        let refreshed = self.view.refresh();
        self.view.follow_log();
        let error = refreshed.as_ref().err().map(ToString::to_string);
        let played = self.timeline.play_on(&self.view.history, self.view.status.elapsed);
        (std::mem::replace(&mut self.read_error, error) != self.read_error)
            | refreshed.unwrap_or_default()
            | played
    }

    fn is_animated(&self) -> bool {
        let status = &self.view.status;
        self.timeline.is_playing()
            || (status.state == State::Running && status.elapsed < OPENING_SECONDS)
    }

    fn prompt(&self) -> Option<Line<'static>> {
        Some(prompt::line("Run for how much longer (90s, 10m)?", self.more_time.as_ref()?))
    }

    fn type_key(&mut self, key: KeyEvent) -> Step {
        let mut text = self.more_time.take().unwrap_or_default();
        match prompt::edit(&mut text, key) {
            Typed::More => self.more_time = Some(text),
            Typed::Cancelled => {}
            Typed::Done => {
                return match Budget::parse_seconds(&text) {
                    Ok(seconds) => {
                        self.resume(Some(self.view.status.budget_with_more_time(seconds)))
                    }
                    Err(reason) => Step::Tell(reason),
                };
            }
        }
        Step::Stay
    }
}
