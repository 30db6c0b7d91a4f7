//! What the library's calls can fail with.

use super::Solution;
use crate::formats::InputError;
use crate::run::RunError;

/// Why a call failed. The messages are the command's, so they count cities and routes from 1.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read as an instance. The message names the file, the place and the cause.
    #[error("{0}")]
    File(String),
    /// A value is out of range, or does not go with another.
    #[error("{0}")]
    Argument(String),
    /// The fleet's limits plainly cannot be kept, so no search was made.
    #[error("{0}")]
    Impossible(String),
    /// The routes do not visit every stop once, or are not one for each salesman.
    #[error("{0}")]
    InvalidRoutes(String),
    /// The routes break a limit or use a forbidden edge. After a search they are its best attempt.
    #[error("the routes are infeasible: {}", .0.violations().join("; "))]
    Infeasible(Box<Solution>),
    /// The operating system refused something, such as a thread.
    #[error("{0}")]
    System(String),
}

impl Error {
    pub(super) fn of_file(error: InputError) -> Self {
        Self::File(error.to_string())
    }

    pub(super) fn of_run(error: RunError) -> Self {
        let kind = if error.is_bad_input() { Self::Argument } else { Self::System };
        kind(error.to_string())
    }
}
