//! The one place where a file becomes text, and where a piece of that text becomes a position.

use std::cell::OnceCell;
use std::fmt::Display;
use std::path::Path;

use super::bytes;
use super::dialect::{Decimal, Dialect, Purpose};
use super::number::NumberFormat;
use crate::formats::Input;
use crate::formats::container::archive::{self, Archive, Content};
use crate::formats::container::grid::cell_name;
use crate::formats::container::workbook::{ChosenSheet, Workbook};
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
    origin: Origin,
    /// What unwrapping the file left out, or found doubtful.
    warnings: Vec<String>,
}

/// Where the text is from. Unless it is the file's own, it has tabs between its cells.
enum Origin {
    File,
    /// A line for each row of a sheet. The name is the file's and the sheet's.
    Sheet {
        file: String,
    },
    /// Titles, then a line for each record, which starts at this line and column of the file.
    Records(Vec<(usize, usize)>),
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            has_guessed_encoding: false,
            decimal: None,
            number_format: OnceCell::new(),
            origin: Origin::File,
            warnings: Vec::new(),
        }
    }

    pub fn read(path: &Path, dialect: &Dialect) -> Result<Self, InputError> {
        Self::read_for(Purpose::Main, &path.into(), dialect)
    }

    pub(in crate::formats) fn read_for(
        purpose: Purpose,
        input: &Input,
        dialect: &Dialect,
    ) -> Result<Self, InputError> {
        let path = match input {
            Input::Path(path) => path,
            Input::Table(name, rows) => return Self::of_cells(name, rows),
            Input::Matrix(_) => return Err(InputError::new(input, "it is not a table")),
        };
        let name = if path == "-" { STANDARD_INPUT.into() } else { path.display().to_string() };
        let bytes = bytes::read(path).map_err(|cause| InputError::new(&name, cause))?;
        Self::of_bytes(purpose, &name, bytes, dialect)
    }

    /// Every reader of tables takes text, so that a cell means the same in a file and in memory.
    fn of_cells(name: &str, rows: &[Vec<String>]) -> Result<Self, InputError> {
        let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
        // Writing to memory cannot fail.
        rows.iter().for_each(|row| drop(writer.write_record(row)));
        let text = writer.into_inner().unwrap_or_default();
        Self::of_bytes(Purpose::Main, name, text, &Dialect::default())
    }

    pub(in crate::formats) fn of_bytes(
        purpose: Purpose,
        name: &str,
        bytes: Vec<u8>,
        dialect: &Dialect,
    ) -> Result<Self, InputError> {
        let error = |cause: String| InputError::new(name, cause);
        let code_page = dialect.code_page().map_err(error)?;
        let mut bytes = bytes::without_gzip(bytes).map_err(|cause| error(cause.to_string()))?;
        if bytes.starts_with(archive::SIGNATURE) {
            let mut archive = Archive::open(&bytes).map_err(error)?;
            let of_sheet = |workbook: Result<Workbook, String>| {
                let (sheet, origin) =
                    (workbook.map_err(error)?, Origin::Sheet { file: name.into() });
                let ChosenSheet { name, text, warnings } = sheet.read(name, dialect, purpose)?;
                Ok(Self { origin, warnings, decimal: dialect.decimal, ..Self::new(name, text) })
            };
            bytes = match archive.content().map_err(error)? {
                Content::Xlsx => return of_sheet(Workbook::xlsx(&archive)),
                Content::Ods => return of_sheet(Workbook::ods(&mut archive)),
                Content::Kmz(entry) => archive.entry(&entry).map_err(error)?,
            };
        }
        let (text, has_guessed_encoding) =
            bytes::text(bytes, code_page).map_err(|cause| error(cause.to_string()))?;
        let source =
            Self { has_guessed_encoding, decimal: dialect.decimal, ..Self::new(name, text) };
        match source.text.trim().is_empty() {
            true => Err(source.error("the file is empty")),
            false => Ok(source),
        }
    }

    /// A table of this file's records, which start at these offsets in bytes, in rising order.
    pub fn records(&self, table: String, offsets: &[usize]) -> Self {
        let (mut passed, mut line, mut column) = (0, 1, 1);
        let advance = |&offset: &usize| {
            let offset = self.text.floor_char_boundary(offset).max(passed);
            let (lines, columns) = position_after(&self.text[passed..offset]);
            column = if lines == 1 { column + columns - 1 } else { columns };
            (passed, line) = (offset, line + lines - 1);
            (line, column)
        };
        let origin = Origin::Records(offsets.iter().map(advance).collect());
        Self { origin, ..Self::new(&self.name, table) }
    }

    /// Whether the text was made from cells, and so has tabs between them.
    pub fn is_cells(&self) -> bool {
        !matches!(self.origin, Origin::File)
    }

    /// Names a cell as its user sees it, from its line and its column in the text, both from 1.
    pub fn cell_place(&self, line: usize, column: usize) -> String {
        let (line, column) = match &self.origin {
            Origin::File => (line, column),
            Origin::Sheet { .. } => {
                return format!(
                    "{}, cell {}",
                    self.name,
                    cell_name((line as u32 - 1, column as u32 - 1))
                );
            }
            Origin::Records(starts) => match line.checked_sub(2).and_then(|nth| starts.get(nth)) {
                Some(&start) => start,
                None => return self.name.clone(),
            },
        };
        format!("{}, line {line}, column {column}", self.name)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file's name without its folder and endings.
    pub fn stem(&self) -> String {
        let file = if let Origin::Sheet { file } = &self.origin { file } else { &self.name };
        let path = Path::new(file.strip_suffix(".gz").unwrap_or(file));
        path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().cloned()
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
        position_after(&self.text[..self.offset(piece)])
    }

    /// An error so many bytes into the text.
    pub fn error_after(&self, offset: usize, cause: impl Display) -> InputError {
        self.error_at(&self.text[self.text.floor_char_boundary(offset)..], cause)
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

    /// How many bytes into the text one of its slices starts.
    pub fn offset(&self, piece: &str) -> usize {
        let offset = piece.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        debug_assert!(offset <= self.text.len(), "not a slice of this text");
        offset.min(self.text.len())
    }
}

/// The line and the column that follow a text, from 1.
fn position_after(before: &str) -> (usize, usize) {
    let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let column = before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
    (breaks + 1, column + 1)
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
