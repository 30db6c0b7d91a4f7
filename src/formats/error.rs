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

/// ` (did you mean x?)` if one of `known` is close to what was typed, or nothing.
pub fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let typed = typed.to_lowercase();
    let likeness =
        |word: &str| strsim::normalized_damerau_levenshtein(&typed, &word.to_lowercase());
    let closest = known.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let close = closest.filter(|word| likeness(word) >= 0.5);
    close.map(|word| format!(" (did you mean {word}?)")).unwrap_or_default()
}
