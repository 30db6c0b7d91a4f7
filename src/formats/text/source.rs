//! The one place where a file becomes text, and where a piece of that text becomes a position.

use std::cell::OnceCell;
use std::fmt::Display;
use std::path::Path;

use super::bytes;
use super::dialect::{Decimal, Dialect};
use super::number::NumberFormat;
use crate::formats::error::{InputError, quoted};
use crate::problem::MAX_VALUE;

const STANDARD_INPUT: &str = "stdin";

/// A file's text. Parsers pass slices of it around, and a slice's address gives its position.
pub struct Source {
    name: String,
    text: String,
    /// The file is not Unicode, and `--encoding` was not given.
    has_guessed_encoding: bool,
    decimal: Option<Decimal>,
    number_format: OnceCell<NumberFormat>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            has_guessed_encoding: false,
            decimal: None,
            number_format: OnceCell::new(),
        }
    }

    pub fn read(path: &Path, dialect: &Dialect) -> Result<Self, InputError> {
        let name = if path == "-" { STANDARD_INPUT.into() } else { path.display().to_string() };
        let code_page = dialect.code_page().map_err(|cause| InputError::new(&name, cause))?;
        let (text, has_guessed_encoding) =
            bytes::read_text(path, code_page).map_err(|cause| InputError::new(&name, cause))?;
        let source =
            Self { has_guessed_encoding, decimal: dialect.decimal, ..Self::new(name, text) };
        match source.text.trim().is_empty() {
            true => Err(source.error("the file is empty")),
            false => Ok(source),
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file's name without its folder and endings.
    pub fn stem(&self) -> String {
        let path = Path::new(self.name.strip_suffix(".gz").unwrap_or(&self.name));
        path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Warns of the first of these names that a guessed code page may have garbled.
    pub fn encoding_warning<'a>(
        &self,
        mut names: impl Iterator<Item = &'a String>,
    ) -> Option<String> {
        let name = names.find(|name| self.has_guessed_encoding && !name.is_ascii())?;
        let cause =
            format!("read as Windows-1252; if {} looks wrong, give --encoding", quoted(name));
        Some(self.error(cause).to_string())
    }

    /// The text from the start of one of its slices to the start of a later one.
    pub fn between(&self, first: &str, next: &str) -> &str {
        &self.text[self.offset(first)..self.offset(next)]
    }

    pub fn error(&self, cause: impl Display) -> InputError {
        InputError::new(&self.name, cause)
    }

    /// An error at the start of `piece`, a slice of this text.
    pub fn error_at(&self, piece: &str, cause: impl Display) -> InputError {
        let (line, column) = self.position(piece);
        InputError::at(&self.name, line, column, cause)
    }

    /// The line and the column of a slice of this text, from 1.
    pub fn position(&self, piece: &str) -> (usize, usize) {
        let before = &self.text[..self.offset(piece)];
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column = before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
        (breaks + 1, column + 1)
    }

    /// Parses a coordinate or a distance, in a file whose numbers are separated by spaces.
    pub fn number(&self, word: &str) -> Result<f64, InputError> {
        let with_commas = || {
            let numbers =
                non_blank_lines(&self.text).filter(|line| !line.starts_with(char::is_alphabetic));
            NumberFormat::infer(self.decimal, false, numbers.flat_map(str::split_whitespace))
        };
        let plain = word.parse().ok().filter(|value: &f64| !value.is_nan());
        let value =
            plain.map_or_else(|| self.number_format.get_or_init(with_commas).read(word), Ok);
        value
            .and_then(|value| within_limit(value, word))
            .map_err(|cause| self.error_at(word, cause))
    }

    /// A city's id.
    pub fn id(&self, word: &str) -> Result<u64, InputError> {
        let cause = || format!("{} is not a city's id, a whole number from 0 up", quoted(word));
        word.parse().map_err(|_| self.error_at(word, cause()))
    }

    pub fn count(&self, word: &str, things: &str) -> Result<usize, InputError> {
        let cause = || format!("{} is not a number of {things}", quoted(word));
        word.parse().ok().filter(|&count| count > 0).ok_or_else(|| self.error_at(word, cause()))
    }

    fn offset(&self, piece: &str) -> usize {
        let offset = piece.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        debug_assert!(offset <= self.text.len(), "not a slice of this text");
        offset.min(self.text.len())
    }
}

/// Refuses a number, written as `word`, that is too large to compute with.
pub fn within_limit(value: f64, word: &str) -> Result<f64, String> {
    let past = || format!("{} is past the limit of {MAX_VALUE:e}", quoted(word));
    if value.abs() <= MAX_VALUE { Ok(value) } else { Err(past()) }
}

/// The lines that are not blank, trimmed, whichever way they end.
pub fn non_blank_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r')).map(str::trim).filter(|line| !line.is_empty())
}

/// The empty slice just after `piece`, to point at something that is missing.
pub fn end_of(piece: &str) -> &str {
    &piece[piece.len()..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_characters_under_every_line_end() {
        for end in ["\n", "\r\n", "\r"] {
            let source = Source::new("f", ["a", "", "Zürich x"].join(end));
            let word = source.text().split(' ').next_back().unwrap();
            assert_eq!(source.error_at(word, "why").to_string(), "f, line 3, column 8: why");
        }
    }
}
