//! Keys, the mouse, and news from the runs.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::state::{CompareScreen, PANELS, Panel};
use crate::report::comparison::Comparison;
use crate::tui::input::keys::{Action, Direction, Scope};
use crate::tui::panels;
use crate::tui::screens::screen::{Response, Screen};

impl Screen for CompareScreen {
    fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        self.draw_all(area, buffer);
    }

    fn scopes(&self) -> Vec<Scope> {
        let map = (self.focus == Panel::Maps).then_some(Scope::Map);
        let others = [Scope::Compare, Scope::Panels, Scope::Chart, Scope::Scatter, Scope::Guest];
        let repeats = self.comparison.has_repeats().then_some(Scope::Repeats);
        map.into_iter().chain(repeats).chain(others).collect()
    }

    fn act(&mut self, action: Action) -> Response {
        match (action, self.focus) {
            (Action::Select(direction), _) => {
                self.selected = direction.step(self.selected, self.entries().len())
            }
            (Action::Group, _) => {
                let run = self.entries()[self.selected].leader;
                self.is_grouping ^= true;
                let row = self.entries().iter().position(|entry| entry.members.contains(&run));
                self.selected = row.unwrap_or_default();
            }
            (Action::Focus(direction), focus) => {
                self.focus = PANELS[direction.step(focus as usize, PANELS.len())]
            }
            (Action::Overlay, _) => {
                self.underlay = self.underlay.xor(Some(self.entries()[self.selected].leader));
                self.focus = Panel::Results;
            }
            (Action::Back, _) if self.underlay.is_some() => return self.act(Action::Overlay),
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
            let row = panels::at(&self.rows, cell).filter(|&row| row < self.entries().len());
            self.selected = row.unwrap_or(self.selected);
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
            // A run joins its group once it has a result.
            self.selected = self.selected.min(self.entries().len() - 1);
        }
        changed
    }
}
