//! The interface between the event loop and a screen.

use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::run::{Folder, State};
use crate::tui::input::keys::{Action, Scope};
use crate::tui::input::prompt::Prompt;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Started the run, and stops it on leaving.
    Owner,
    Guest,
}

impl Role {
    /// Once the worker has ended there is nothing to stop, so an owner gets a guest's keys.
    pub fn scope(self, state: State) -> Scope {
        if self == Self::Owner && state.has_worker() { Scope::Owner } else { Scope::Guest }
    }
}

/// What a screen asks the event loop to do after a key or a click.
pub enum Response {
    Stay,
    /// Stay, and show a message in place of the footer until the next key.
    ShowMessage(String),
    Open(Box<dyn Screen>),
    /// Open the screen of a run that has just been started, with a message.
    Watch(Folder, String),
    /// Return to the previous screen, or exit if there is none.
    Leave,
    /// Exit, saving and stopping the run.
    Stop,
}

impl Response {
    /// Stays on the screen, and shows a request's warning or error if it has one.
    pub fn from_result(result: Result<Option<String>, impl ToString>) -> Self {
        result.unwrap_or_else(|error| Some(error.to_string())).map_or(Self::Stay, Self::ShowMessage)
    }
}

pub trait Screen {
    /// Draws everything but the footer.
    fn draw(&mut self, area: Rect, buffer: &mut Buffer);

    /// The scopes of the key table that apply now. Where two bind one key, the earlier wins.
    fn scopes(&self) -> Vec<Scope>;

    /// The scopes whose keys the help box lists.
    fn help_scopes(&self) -> Vec<Scope> {
        self.scopes()
    }

    fn act(&mut self, action: Action) -> Response;

    fn mouse(&mut self, event: MouseEvent) -> Response;

    /// Reads new data from disk, and returns whether the screen has to be drawn again.
    fn refresh(&mut self) -> bool;

    /// The state of the run or experiment that is shown, and a few words on it for the terminal's
    /// title.
    fn watched(&self) -> Option<(State, String)> {
        None
    }

    /// Whether the picture is changing quickly, so that it needs a higher frame rate.
    fn is_animated(&self) -> bool {
        false
    }

    /// The line that the user is typing, shown in place of the footer.
    fn prompt(&self) -> Option<&Prompt> {
        None
    }

    /// Takes a key while there is a prompt.
    fn type_key(&mut self, _key: KeyEvent) -> Response {
        Response::Stay
    }
}
