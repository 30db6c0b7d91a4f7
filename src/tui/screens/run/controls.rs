//! What keys, the mouse and the passing of time do to the run screen.

use crossterm::event::{KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::question::Question;
use super::snapshot;
use super::state::{Panel, RunScreen};
use super::timeline::Timeline;
use crate::report::assessment::INFEASIBLE;
use crate::run::{Control, State, WorkerOptions, remote};
use crate::tui::input::keys::{Action, Direction, Scope};
use crate::tui::input::prompt::{Editing, Prompt};
use crate::tui::panels;
use crate::tui::screens::screen::{Response, Role, Screen};

/// A run's first seconds are drawn at the animation rate, since the fitness falls fastest then.
const ANIMATED_SECONDS: f64 = 2.0;

impl RunScreen {
    fn select(&mut self, algorithm: usize) {
        (self.selected, self.chosen) = (Some(algorithm), None);
    }

    /// Chooses the next point of the selected front. This also returns the timeline to the present,
    /// because the log does not keep the routes of earlier fronts.
    fn choose(&mut self, direction: Direction) {
        let algorithm = self.selected();
        let Some(archive) = self.view.archives.get(algorithm) else { return };
        let (members, from) =
            (archive.front().members(), self.chosen.as_ref().unwrap_or(archive.best()));
        let next = match direction {
            Direction::Forward => members.iter().find(|m| m.lengths.total > from.lengths.total),
            Direction::Backward => members.iter().rfind(|m| m.lengths.total < from.lengths.total),
        };
        self.chosen = Some(next.unwrap_or(from).clone()).filter(|_| !members.is_empty());
        (self.selected, self.timeline) = (Some(algorithm), Timeline::default());
    }

    fn zoom(&mut self, panel: Panel, action: Action, about: Option<Position>) {
        match panel {
            Panel::Convergence => self.convergence.act(action),
            Panel::Scatter => self.scatter.act(action),
            Panel::Map | Panel::Table => self.map.act(action, about),
            Panel::Why => {}
        }
    }

    fn move_focus(&mut self, direction: Direction) {
        let mut panels = vec![Panel::Table, Panel::Map, Panel::Scatter, Panel::Convergence];
        panels
            .retain(|panel| self.enlarged.is_some() || self.places.iter().any(|(p, _)| p == panel));
        let place = panels.iter().position(|&panel| panel == self.active()).unwrap_or_default();
        self.focus =
            panels.get(direction.step(place, panels.len())).copied().unwrap_or(Panel::Table);
        self.enlarged = self.enlarged.and(Some(self.focus));
    }

    /// Handles Esc: undoes one enlargement or selection. If there is none, a guest leaves.
    fn back(&mut self) -> Response {
        let undone = self.enlarged.take().is_some()
            || self.picked_route.take().is_some()
            || self.chosen.take().is_some()
            || self.timeline.return_to_present()
            || std::mem::replace(&mut self.focus, Panel::Table) != Panel::Table;
        if undone || self.role == Role::Owner { Response::Stay } else { Response::Leave }
    }

    fn request(&self, change: impl FnOnce(&mut Control)) -> Response {
        Response::from_result(Control::change(&self.view.folder, change).map(|()| None))
    }

    fn pause_one(&mut self) -> Response {
        self.selected = Some(self.selected());
        let Some(row) = self.view.status.rows.get(self.selected()) else { return Response::Stay };
        let name = &row.algorithm;
        self.request(|control| match control.held.contains(name) {
            true => control.held.retain(|held| held != name),
            false => control.held.push(name.clone()),
        })
    }

    fn resume(&mut self) -> Response {
        self.timeline = Timeline::default();
        Response::from_result(remote::go_on(&self.view.folder, None, WorkerOptions::default()))
    }

    fn click(&mut self, cell: Position) {
        let Some(panel) = self.panel_at(cell) else { return };
        self.focus = panel;
        match panel {
            Panel::Table => {
                panels::at(&self.table_rows, cell)
                    .into_iter()
                    .for_each(|algorithm| self.select(algorithm));
            }
            Panel::Map => {
                let route = panels::at(&self.route_rows, cell);
                self.picked_route =
                    if route == self.picked_route { None } else { route.or(self.picked_route) };
                self.dragged_from = Some(cell);
            }
            Panel::Scatter => {
                let fronts =
                    snapshot::fronts(&snapshot::snapshots(&self.view, self.timeline.moment()));
                let Some((algorithm, point)) = self.scatter.nearest(&fronts, cell) else { return };
                self.select(algorithm);
                let members = self.view.archives[algorithm].front().members();
                self.chosen =
                    members.get(point).filter(|_| self.timeline.moment().is_none()).cloned();
            }
            Panel::Convergence | Panel::Why => {}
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
            Panel::Table | Panel::Why => None,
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
        let by_state = if state.has_worker() {
            [Scope::Live, Scope::LiveRun]
        } else {
            [Scope::Saved, Scope::Resumable]
        };
        let panels =
            [Scope::Run, Scope::Panels, Scope::Map, Scope::Scatter, Scope::Chart, Scope::Timeline];
        [&by_state[..], &panels, &[self.role.scope(state)]].concat()
    }

    fn act(&mut self, action: Action) -> Response {
        let (end, is_paused) = (self.view.status.elapsed, self.view.status.state == State::Paused);
        match action {
            Action::StopAndLeave => return Response::Stop,
            Action::Stop => {
                return Response::from_result(
                    remote::ask_to_stop(&self.view.folder).map(|()| None),
                );
            }
            Action::Pause => return self.request(|control| control.toggle_pause(is_paused)),
            Action::PauseOne => return self.pause_one(),
            Action::Resume if self.view.status.state == State::Finished => {
                self.question = Some(Question::more_time());
            }
            Action::Resume => return self.resume(),
            Action::Fork => self.question = Some(self.fork_question()),
            Action::Why => {
                self.enlarged = Some(Panel::Why).filter(|&why| self.enlarged != Some(why))
            }
            Action::Set => self.question = Some(Question::change("")),
            Action::Apply => match self.advice() {
                Some(advice) => self.question = Some(Question::change(&advice.flags.join(" "))),
                None => {
                    return Response::ShowMessage(
                        "There is no advice now. e changes any setting.".into(),
                    );
                }
            },
            Action::Back => return self.back(),
            Action::Select(direction) => {
                self.select(direction.step(self.selected(), self.view.archives.len()))
            }
            Action::Choose(direction) => self.choose(direction),
            Action::Focus(direction) => self.move_focus(direction),
            Action::Enlarge => self.enlarged = self.enlarged.xor(Some(self.focus)),
            Action::Convergence => {
                self.enlarged =
                    Some(Panel::Convergence).filter(|&chart| self.enlarged != Some(chart));
            }
            Action::Zoom(_) | Action::ResetZoom => self.zoom(self.active(), action, None),
            Action::FitSelection => self.scatter.act(action),
            Action::PanHorizontally(_) | Action::PanVertically(_) => self.map.act(action, None),
            Action::Route(direction) => {
                // The index after the last route means that no route is picked.
                let none = self.view.problem.salesmen;
                let next = direction.step(self.picked_route.unwrap_or(none), none + 1);
                self.picked_route = Some(next).filter(|&route| route != none);
            }
            Action::Scrub(_) | Action::Jump(_) | Action::Play => {
                self.chosen = None;
                self.timeline.act(action, &self.view.history, end);
            }
            _ => self.convergence.act(action),
        }
        Response::Stay
    }

    fn mouse(&mut self, event: MouseEvent) -> Response {
        let cell = Position::new(event.column, event.row);
        let direction = if event.kind == MouseEventKind::ScrollUp {
            Direction::Forward
        } else {
            Direction::Backward
        };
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
                Some(Panel::Table) => return self.act(Action::Select(direction.reversed())),
                Some(panel) => self.zoom(panel, Action::Zoom(direction), Some(cell)),
                None => {}
            },
            _ => self.dragged_from = None,
        }
        Response::Stay
    }

    fn refresh(&mut self) -> bool {
        let refreshed = self.view.refresh();
        self.view.follow_log();
        let error = refreshed.as_ref().err().map(ToString::to_string);
        let played = self.timeline.advance_playback(&self.view.history, self.view.status.elapsed);
        (std::mem::replace(&mut self.read_error, error) != self.read_error)
            | refreshed.unwrap_or_default()
            | played
    }

    fn watched(&self) -> Option<(State, String)> {
        let (status, name) = (&self.view.status, self.view.folder.name());
        let label = match status.leader().is_some_and(|row| row.metrics.is_feasible()) {
            true if status.is_optimal() => "optimal",
            true => "best",
            false => INFEASIBLE,
        };
        let brief = |fitness| status.measure.brief(fitness);
        let best = status.leader().map(|row| format!("{label} {} - ", brief(row.metrics.fitness)));
        Some((status.state, best.unwrap_or_default() + &name))
    }

    fn is_animated(&self) -> bool {
        let status = &self.view.status;
        self.timeline.is_playing()
            || (status.state == State::Running && status.elapsed < ANIMATED_SECONDS)
    }

    fn prompt(&self) -> Option<&Prompt> {
        self.question.as_ref().map(|question| &question.prompt)
    }

    fn type_key(&mut self, key: KeyEvent) -> Response {
        let Some(mut question) = self.question.take() else { return Response::Stay };
        match question.prompt.edit(key) {
            Editing::InProgress => self.question = Some(question),
            Editing::Cancelled => {}
            Editing::Done => {
                self.timeline = Timeline::default();
                return question.answer(&self.view).unwrap_or_else(|reason| {
                    self.question = Some(question);
                    Response::ShowMessage(reason)
                });
            }
        }
        Response::Stay
    }
}
