//! What every screen offers the event loop.

use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::run::State;
use crate::tui::input::keys::{Action, Scope};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Started the run, and stops it on leaving.
    Owner,
    Guest,
}

impl Role {
    /// With no worker left, there is nothing to own.
    pub fn scope(self, state: State) -> Scope {
        if self == Self::Owner && state.has_worker() { Scope::Owner } else { Scope::Guest }
    }
}

pub enum Step {
    Stay,
    /// Stay, and say something in place of the footer until the next key.
    Tell(String),
    Open(Box<dyn Screen>),
    /// Back to the screen before, or out.
    Leave,
    /// Out, saving and stopping the run.
    Stop,
}

impl Step {
    /// Stays, and shows what went wrong if anything did.
    pub fn after(result: Result<Option<String>, impl ToString>) -> Self {
        result.unwrap_or_else(|error| Some(error.to_string())).map_or(Self::Stay, Self::Tell)
    }
}

pub trait Screen {
    /// Draws everything but the footer.
    fn draw(&mut self, area: Rect, buffer: &mut Buffer);

    /// The parts of the key table that apply now, the most particular first.
    fn scopes(&self) -> Vec<Scope>;

    /// The parts that help lists.
    fn help_scopes(&self) -> Vec<Scope> {
        self.scopes()
    }

    fn act(&mut self, action: Action) -> Step;

    fn mouse(&mut self, event: MouseEvent) -> Step;

    /// Catches up with the disk, and says whether to draw again.
    fn refresh(&mut self) -> bool;

    /// Whether the picture moves quickly just now, and deserves more frames.
    fn is_animated(&self) -> bool {
        false
    }

    /// The line that the user is typing, shown in place of the footer.
    fn prompt(&self) -> Option<Line<'static>> {
        None
    }

    /// Takes a key while there is a prompt.
    fn type_key(&mut self, _key: KeyEvent) -> Step {
        Step::Stay
    }
}
