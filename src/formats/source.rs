//! The one place where a file becomes text, and where a piece of that text becomes a position.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::error::quoted;
use super::{Dialect, InputError};
use crate::problem::MAX_VALUE;

/// Room for the largest matrix at 20 characters an entry.
const MAX_BYTES: u64 = 2 << 30;
/// How much is inspected before the rest of a file is read.
const OPENING_BYTES: u64 = 4096;

/// A file's text. Parsers pass slices of it around, and a slice's address gives its position.
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    pub fn read(path: &Path, dialect: &Dialect) -> Result<Self, InputError> {
        let name = path.display().to_string();
        let bytes = read_bytes(path).map_err(|cause| InputError::new(&name, cause))?;
        let code_page = dialect.code_page().map_err(|cause| InputError::new(&name, cause))?;
        let source = Self::new(name, decode(bytes, code_page));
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

    /// A coordinate or a distance.
    pub fn number(&self, word: &str) -> Result<f64, InputError> {
        match word.parse::<f64>() {
            Ok(value) if value.abs() <= MAX_VALUE => Ok(value),
            Ok(value) if !value.is_nan() => {
                let cause = format!("{} is past the limit of {MAX_VALUE:e}", quoted(word));
                Err(self.error_at(word, cause))
            }
            _ => Err(self.error_at(word, format!("{} is not a number", quoted(word)))),
        }
    }

    /// A city's id.
    pub fn id(&self, word: &str) -> Result<u64, InputError> {
        let cause = || format!("{} is not a city's id, a whole number from 0 up", quoted(word));
        word.parse().map_err(|_| self.error_at(word, cause()))
    }

    fn offset(&self, piece: &str) -> usize {
        let offset = piece.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        debug_assert!(offset <= self.text.len(), "not a slice of this text");
        offset.min(self.text.len())
    }
}

/// The lines that are not blank, trimmed, whichever way they end.
pub fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r')).map(str::trim).filter(|line| !line.is_empty())
}

/// The empty slice just after `piece`, to point at something that is missing.
pub fn end_of(piece: &str) -> &str {
    &piece[piece.len()..]
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other(format!("past the limit of {} GiB", MAX_BYTES >> 30));
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > MAX_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    (&file).take(OPENING_BYTES).read_to_end(&mut bytes)?;
    if bytes.contains(&0) {
        return Err(io::Error::other("not plain text; unpack it, or save it as UTF-8"));
    }
    bytes.try_reserve_exact(size as usize)?;
    // A pipe has no size to check beforehand.
    file.take(MAX_BYTES).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// Bytes that are not UTF-8 do no harm in a comment, and are refused later in a number.
fn decode(mut bytes: Vec<u8>, code_page: Option<&'static encoding_rs::Encoding>) -> String {
    const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
    if bytes.starts_with(BYTE_ORDER_MARK) {
        bytes.drain(..BYTE_ORDER_MARK.len());
    }
    String::from_utf8(bytes).unwrap_or_else(|error| {
        code_page.unwrap_or(encoding_rs::WINDOWS_1252).decode(error.as_bytes()).0.into_owned()
    })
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
