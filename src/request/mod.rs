//! What a user asks for, as typed values. The command line, the screen, Rust and Python all come
//! through here, and nothing here prints.

mod destination;
mod fork;
mod instance;
mod pick;
mod salesmen;
mod search;
mod solve;
mod start;
mod steer;

use std::fmt::Display;
use std::path::Path;

pub use destination::Destination;
pub use fork::ForkOptions;
pub use instance::{describe, read_instance};
pub use pick::{Pick, row_named};
pub use search::{Defaults, SearchOptions};
pub use solve::SolveOptions;
pub use start::Start;
pub use steer::steer;

use crate::formats::InputError;
use crate::run::RunError;

/// Whoever makes a request.
pub struct Caller<'a> {
    /// The runs folder.
    pub runs: &'a Path,
    pub notify: &'a dyn Fn(Notice),
    /// Ends a search early, with its result so far.
    pub is_interrupted: &'a dyn Fn() -> bool,
}

/// What a caller is told on the way.
pub enum Notice {
    Warning(String),
    Note(String),
    /// From now on an interruption leads to a result.
    InputsRead,
    /// The number of salesmen that `-m auto` is trying, or `None` when it has ended.
    Counting(Option<usize>),
}

impl Caller<'_> {
    pub fn warn(&self, warnings: impl IntoIterator<Item = impl Display>) {
        warnings.into_iter().for_each(|text| (self.notify)(Notice::Warning(text.to_string())));
    }

    fn note(&self, text: String) {
        (self.notify)(Notice::Note(text));
    }
}

#[derive(Debug, thiserror::Error)]
pub enum RequestError {
    /// It cannot be met as it was made.
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Run(#[from] RunError),
}

impl From<String> for RequestError {
    fn from(cause: String) -> Self {
        Self::Refused(cause)
    }
}

impl RequestError {
    /// Whether it is the user's to correct.
    pub fn is_bad_input(&self) -> bool {
        if let Self::Run(error) = self { error.is_bad_input() } else { true }
    }
}

pub type Result<T, E = RequestError> = std::result::Result<T, E>;
