//! What keys, the mouse and the passing of time do to the browser.

use crossterm::event::{KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::question::{Purpose, Question};
use super::state::Browser;
use crate::report::listing::Item;
use crate::run::{Control, Folder, Result, State, View, remote};
use crate::tui::input::keys::{Action, Direction, Scope};
use crate::tui::input::prompt::{Editing, Prompt};
use crate::tui::panels;
use crate::tui::screens::compare::CompareScreen;
use crate::tui::screens::open::open;
use crate::tui::screens::screen::{Response, Role, Screen};

impl Browser {
    fn act_on_selection(&mut self, action: Action) -> Result<Response> {
        let Some(item) = self.list.selection() else { return Ok(Response::Stay) };
        match action {
            Action::Mark => self.list.toggle_mark(item.folder.clone()),
            Action::Rename => self.question = Some(Question::rename(item)?),
            Action::Note => self.question = Some(Question::note(item)),
            Action::Delete => self.question = Some(Question::delete(item, &self.list)?),
            Action::Fork => self.question = Some(Question::fork(item)?),
            Action::Pause | Action::Stop => return steer(&item.folder, action),
            Action::Compare if self.list.marked.len() < 2 => {
                let hint = "Mark two or more runs with space, then press c.";
                return Ok(Response::ShowMessage(hint.into()));
            }
            Action::Compare => {
                let views = self.list.marked.iter().map(View::open).collect::<Result<_>>()?;
                return Ok(Response::Open(Box::new(CompareScreen::new(views))));
            }
            _ => {
                let mut screen = open(&item.folder, Role::Guest, None)?;
                return Ok(match (action == Action::Resume).then(|| screen.act(action)) {
                    Some(Response::ShowMessage(warning)) => Response::ShowMessage(warning),
                    _ => Response::Open(screen),
                });
            }
        }
        Ok(Response::Stay)
    }
}

/// Pauses, resumes or stops a live run.
fn steer(folder: &Folder, action: Action) -> Result<Response> {
    // The list may be a second old, and a request left for no worker would meet the next one.
    let Item { name, state, .. } = Item::read(folder.clone());
    let message = match action {
        _ if !state.has_worker() => format!("{name} is {}; r resumes it.", state.name()),
        Action::Stop => {
            remote::ask_to_stop(folder).map(|()| format!("Asked {name} to save and stop."))?
        }
        _ => {
            Control::change(folder, |control| control.toggle_pause(state == State::Paused))?;
            let verb = if Control::read(folder).pause { "pause" } else { "go on" };
            format!("Asked {name} to {verb}.")
        }
    };
    Ok(Response::ShowMessage(message))
}

impl Screen for Browser {
    fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        self.draw_all(area, buffer);
    }

    fn scopes(&self) -> Vec<Scope> {
        let is_live = self.list.selection().is_some_and(|item| item.state.has_worker());
        let by_state = match is_live {
            true => [Scope::BrowserLive, Scope::Browser],
            false => [Scope::Browser, Scope::BrowserLive],
        };
        [&by_state[..], &[Scope::Guest]].concat()
    }

    fn act(&mut self, action: Action) -> Response {
        let list = &mut self.list;
        let last = list.shown().len().saturating_sub(1);
        match action {
            Action::Select(direction) => list.selected = direction.step(list.selected, last + 1),
            Action::Jump(direction) => {
                list.selected = if direction == Direction::Forward { last } else { 0 }
            }
            Action::Page(direction) => {
                let rows = direction.sign() as isize * self.rows.len() as isize;
                list.selected = list.selected.saturating_add_signed(rows).min(last);
            }
            Action::Filter => self.question = Some(Question::filter(list)),
            Action::Sort => list.next_order(),
            Action::Preview => self.has_preview ^= true,
            Action::Back if list.filter().is_empty() => list.marked.clear(),
            Action::Back => list.set_filter(""),
            _ => {
                let response = self.act_on_selection(action);
                return response.unwrap_or_else(|error| Response::ShowMessage(error.to_string()));
            }
        }
        Response::Stay
    }

    fn mouse(&mut self, event: MouseEvent) -> Response {
        let cell = Position::new(event.column, event.row);
        match (event.kind, panels::at(&self.rows, cell)) {
            // Another run must not appear selected under a question about this one.
            _ if self.question.as_ref().is_some_and(|q| !matches!(q.purpose, Purpose::Filter)) => {
                Response::Stay
            }
            (MouseEventKind::Down(MouseButton::Left), Some(row)) => {
                // A second click opens.
                let again = std::mem::replace(&mut self.list.selected, row) == row;
                if again { self.act(Action::Open) } else { Response::Stay }
            }
            (MouseEventKind::ScrollUp, _) => self.act(Action::Select(Direction::Backward)),
            (MouseEventKind::ScrollDown, _) => self.act(Action::Select(Direction::Forward)),
            _ => Response::Stay,
        }
    }

    fn refresh(&mut self) -> bool {
        let is_due = self.list.is_stale();
        if is_due {
            self.list.reread();
        }
        is_due | self.pictures.receive()
    }

    fn is_animated(&self) -> bool {
        self.pictures.is_waiting()
    }

    fn prompt(&self) -> Option<&Prompt> {
        self.question.as_ref().map(|question| &question.prompt)
    }

    fn type_key(&mut self, key: KeyEvent) -> Response {
        let Some(mut question) = self.question.take() else { return Response::Stay };
        let editing = question.prompt.edit(key);
        if matches!(question.purpose, Purpose::Filter) {
            let is_cancelled = matches!(editing, Editing::Cancelled);
            self.list.set_filter(if is_cancelled { "" } else { question.prompt.text() });
        }
        match editing {
            Editing::InProgress => self.question = Some(question),
            Editing::Cancelled => {}
            Editing::Done => {
                let answered = question.answer(&mut self.list);
                self.list.reread();
                return answered.unwrap_or_else(|reason| {
                    self.question = Some(question);
                    Response::ShowMessage(reason)
                });
            }
        }
        Response::Stay
    }
}
