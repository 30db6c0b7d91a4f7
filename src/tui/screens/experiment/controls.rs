//! Keys, the mouse, and news from the workers.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::state::{ExperimentScreen, PANELS, Panel};
use crate::report::study::{Analysis, Question};
use crate::run::{Control, State, WorkerOptions, remote};
use crate::tui::input::keys::{Action, Direction, Scope};
use crate::tui::panels;
use crate::tui::screens::screen::{Response, Role, Screen};

impl Screen for ExperimentScreen {
    fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        self.draw_all(area, buffer);
    }

    fn scopes(&self) -> Vec<Scope> {
        let state = self.grid.status.state;
        let life = match state {
            State::Finished => None,
            _ => Some(if state.has_worker() { Scope::Live } else { Scope::Resumable }),
        };
        let others =
            [Scope::Grid, Scope::Panels, Scope::Chart, Scope::Scatter, self.role.scope(state)];
        let crossed = (self.grid.plan().varied_flags().len() > 1).then_some(Scope::CrossedSweep);
        life.into_iter().chain(crossed).chain(others).collect()
    }

    fn act(&mut self, action: Action) -> Response {
        let (folder, [problem, variant]) = (&self.grid.folder, &mut self.selected);
        match (action, self.focus) {
            (Action::StopAndLeave, _) => return Response::Stop,
            (Action::Stop, _) => {
                return Response::from_result(remote::ask_to_stop(folder).map(|()| None));
            }
            (Action::Pause, _) => {
                return Response::from_result(
                    Control::change(folder, |c| c.toggle_pause(false)).map(|()| None),
                );
            }
            (Action::Resume, _) => {
                return Response::from_result(remote::go_on(
                    folder,
                    None,
                    WorkerOptions::default(),
                ));
            }
            (Action::Select(direction), _) => {
                *problem = direction.step(*problem, self.grid.plan().problems.len())
            }
            (Action::Choose(direction), _) => {
                *variant = direction.step(*variant, self.grid.variants().len())
            }
            (Action::Focus(direction), focus) => {
                let next = |panel: Panel| PANELS[direction.step(panel as usize, PANELS.len())];
                self.focus = match next(focus) {
                    Panel::Sweep if self.swept().is_none() => next(Panel::Sweep),
                    panel => panel,
                }
            }
            (Action::NextParameter, _) => {
                let count = self.grid.plan().varied_flags().len();
                self.parameter = Direction::Forward.step(self.parameter, count);
            }
            (Action::FitSelection, _)
                if self.places.iter().any(|place| place.1 == Panel::Sweep) =>
            {
                self.fits_series ^= true
            }
            (Action::Enlarge, _) => self.is_enlarged ^= true,
            (Action::Back, _) if self.is_enlarged => self.is_enlarged = false,
            (Action::Back, Panel::Grid) if self.role == Role::Guest => return Response::Leave,
            (Action::Back, _) => self.focus = Panel::Grid,
            (Action::FitSelection, _) | (Action::Zoom(_) | Action::ResetZoom, Panel::Fronts) => {
                self.scatter.act(action)
            }
            _ => self.convergence.act(action),
        }
        Response::Stay
    }

    fn mouse(&mut self, event: MouseEvent) -> Response {
        let cell = Position::new(event.column, event.row);
        let Some(panel) = panels::at(&self.places, cell) else { return Response::Stay };
        let direction = match event.kind {
            MouseEventKind::ScrollUp => Direction::Forward,
            MouseEventKind::ScrollDown => Direction::Backward,
            MouseEventKind::Down(MouseButton::Left) => {
                (self.focus, self.selected) =
                    (panel, panels::at(&self.cells, cell).unwrap_or(self.selected));
                return Response::Stay;
            }
            _ => return Response::Stay,
        };
        self.focus = panel;
        self.act(if panel == Panel::Grid {
            Action::Select(direction.reversed())
        } else {
            Action::Zoom(direction)
        })
    }

    fn watched(&self) -> Option<(State, String)> {
        let (name, done) = (self.grid.folder.name(), self.grid.status.done);
        Some((self.grid.status.state, format!("{done}/{} - {name}", self.grid.plan().cells())))
    }

    fn refresh(&mut self) -> bool {
        let (done, refreshed) = (self.grid.status.done, self.grid.refresh());
        if self.grid.status.done != done {
            self.analysis = Analysis::of_grid(&self.grid, &Question::default()).ok();
        }
        let error = refreshed.as_ref().err().map(ToString::to_string);
        (std::mem::replace(&mut self.read_error, error) != self.read_error)
            | refreshed.unwrap_or_default()
    }
}
