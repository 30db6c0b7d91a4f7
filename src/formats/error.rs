//! The one error for input that cannot be used.

use std::fmt::Display;

/// Names the file, the place in it where there is one, and the cause.
#[derive(Debug, thiserror::Error)]
#[error("{place}: {cause}")]
pub struct InputError {
    place: String,
    cause: String,
}

impl InputError {
    /// A fault of the file as a whole.
    pub fn new(file: impl Display, cause: impl Display) -> Self {
        Self { place: file.to_string(), cause: cause.to_string() }
    }

    /// A fault at a line and column, both counted from 1.
    pub fn at(file: impl Display, line: usize, column: usize, cause: impl Display) -> Self {
        Self::new(format!("{file}, line {line}, column {column}"), cause)
    }
}

/// Quotes a piece of a file for a message, cut short if it is long.
pub fn quoted(piece: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    match piece.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("`{}...`", &piece[..end]),
        None => format!("`{piece}`"),
    }
}
