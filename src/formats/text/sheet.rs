//! Delimited text as spreadsheets save it.

use std::fmt::Display;

use csv::{ReaderBuilder, StringRecord};

use super::dialect::{Delimiter, Dialect};
use super::number::{NumberFormat, is_numeric};
use super::source::Source;
use crate::formats::error::InputError;

/// How many rows decide the delimiter, and may hold titles above the header.
pub const FIRST_ROWS: usize = 30;

pub struct Sheet<'a> {
    pub source: &'a Source,
    dialect: &'a Dialect,
    delimiter: Delimiter,
    /// The columns that its rows leave out, in rising order.
    hidden: &'a [usize],
}

/// A row that is not empty, without the empty cells at its end.
#[derive(Clone)]
pub struct Row {
    record: StringRecord,
    /// The number of cells, including the empty ones at the end.
    pub fields: usize,
}

impl Row {
    pub fn width(&self) -> usize {
        self.record.len()
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.cell(column))
    }

    pub fn cell(&self, column: usize) -> &str {
        let cell = self.record.get(column).unwrap_or_default();
        let cell =
            cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
        // The CSV reader keeps the quotes of a cell that starts with a space, so they are removed
        // here.
        cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell)
    }

    fn trimmed(mut self) -> Self {
        let blanks = self.cells().rev().take_while(|cell| cell.is_empty()).count();
        self.record.truncate(self.width() - blanks);
        self
    }

    pub fn without(self, hidden: &[usize]) -> Self {
        if hidden.is_empty() {
            return self;
        }
        let kept = self.record.iter().enumerate().filter(|(place, _)| !hidden.contains(place));
        let mut record: StringRecord = kept.map(|(_, cell)| cell).collect();
        record.set_position(self.record.position().cloned());
        let fields = self.fields - hidden.partition_point(|&place| place < self.fields);
        Self { record, fields }.trimmed()
    }

    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }
}

impl<'a> Sheet<'a> {
    /// The delimiter is the first that splits most rows, in an order where commas come late:
    /// they may be decimal marks.
    pub fn of(source: &'a Source, dialect: &'a Dialect) -> Self {
        use Delimiter::{Bar, Comma, Semicolon, Space, Tab};
        let with = |delimiter| Self { source, dialect, delimiter, hidden: &[] };
        if source.is_cells() {
            return with(Tab);
        }
        let split = |&delimiter: &Delimiter| {
            with(delimiter).rows().take(FIRST_ROWS).filter(|row| row.width() > 1).count()
        };
        let found = || {
            let counts =
                [Tab, Semicolon, Bar, Comma].map(|delimiter| (split(&delimiter), delimiter));
            let most = counts.iter().map(|(count, _)| *count).fold(0, usize::max);
            let rows = with(Tab).rows().take(FIRST_ROWS).count();
            let splits = |(count, _): &(usize, _)| 2 * count > most && 3 * count > rows;
            // A small triangle of distances has few rows that any delimiter splits.
            let leaves_numbers = |&delimiter: &Delimiter| {
                let mut rows = with(delimiter).rows().take(FIRST_ROWS);
                split(&delimiter) > 0 && rows.all(|row| row.cells().all(is_numeric))
            };
            ([Tab, Semicolon].into_iter().find(leaves_numbers))
                .or(counts.into_iter().find(splits).map(|(_, delimiter)| delimiter))
                .or_else(|| Some(Comma).filter(leaves_numbers))
                .unwrap_or(Space)
        };
        with(dialect.delimiter.unwrap_or_else(found))
    }

    /// For a table that may have few rows, or only one column: the delimiter is the first with
    /// which some row `is_header`. Failing that, spaces do not split cells.
    pub fn of_any_width(
        source: &'a Source,
        dialect: &'a Dialect,
        is_header: impl Fn(&Row) -> bool,
    ) -> Self {
        use Delimiter::{Bar, Comma, Semicolon, Space, Tab};
        let with = |delimiter| Self { source, dialect, delimiter, hidden: &[] };
        if source.is_cells() {
            return with(Tab);
        }
        let fits = |&delimiter: &Delimiter| {
            with(delimiter).rows().take(FIRST_ROWS).any(|row| is_header(&row))
        };
        let usual = Self::of(source, dialect).delimiter;
        let found = || [usual, Tab, Semicolon, Bar, Comma, Space].into_iter().find(fits);
        let unsplit = if usual == Space { Comma } else { usual };
        with(dialect.delimiter.or_else(found).unwrap_or(unsplit))
    }

    /// The same rows without some columns, given in rising order. Errors still count those.
    pub fn without(&self, hidden: &'a [usize]) -> Self {
        Self { hidden, ..*self }
    }

    /// Whether spaces split the cells.
    pub fn is_spaced(&self) -> bool {
        self.delimiter == Delimiter::Space
    }

    pub fn rows(&self) -> impl Iterator<Item = Row> + use<'a> {
        let (mut builder, delimiter) = (ReaderBuilder::new(), self.delimiter);
        builder.has_headers(false).flexible(true).delimiter(delimiter as u8);
        // Reading valid text from memory cannot fail.
        let records = builder.from_reader(self.source.text().as_bytes()).into_records().flatten();
        let rows = records.map(move |mut record| {
            if delimiter == Delimiter::Space {
                let position = record.position().cloned();
                record = record.iter().filter(|cell| !cell.is_empty()).collect();
                record.set_position(position);
            }
            Row { fields: record.len(), record }.trimmed()
        });
        let hidden = self.hidden;
        rows.filter(|row| row.width() > 0).map(move |row| row.without(hidden))
    }

    /// Each row with its [`Self::line`], in one pass over the text.
    pub fn rows_with_lines(&self) -> impl Iterator<Item = (usize, Row)> {
        let (mut line, mut rest) = (1, self.source.text());
        self.rows().map(move |row| {
            let next = self.text_from(&row);
            let passed = &rest[..rest.len().saturating_sub(next.len())];
            line += passed.matches(['\n', '\r']).count() - passed.matches("\r\n").count();
            rest = next;
            (line, row)
        })
    }

    /// A column whose opening quote is never closed, so that it has swallowed the rows below.
    pub fn unclosed_quote(&self, row: &Row) -> Option<usize> {
        let is_row = |line: &str| {
            line.split(self.delimiter as u8 as char).filter(|cell| is_numeric(cell.trim())).count()
                > 1
        };
        row.cells().position(|cell| cell.split(['\n', '\r']).skip(1).any(is_row))
    }

    /// Finds the decimal mark from the cells that will be read as numbers.
    pub fn number_format(&self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> NumberFormat {
        // A workbook's own numbers have a point, so text such as 1.234,5 must not make points
        // group thousands.
        let is_grouped = |cell: &str| cell.contains('.') && cell.parse::<f64>().is_err();
        let cells =
            cells.into_iter().filter(|x| !(self.source.is_cells() && is_grouped(x.as_ref())));
        NumberFormat::infer(self.dialect.decimal, self.delimiter == Delimiter::Semicolon, cells)
    }

    /// An error at a cell. The column that it reports counts cells, not characters.
    pub fn error_at(&self, row: &Row, column: usize, cause: impl Display) -> InputError {
        InputError::new(self.source.cell_place(self.line(row), self.column_number(column)), cause)
    }

    /// A column's number in the file, from 1.
    pub fn column_number(&self, column: usize) -> usize {
        self.hidden.iter().fold(column, |column, &place| column + usize::from(place <= column)) + 1
    }

    pub fn line(&self, row: &Row) -> usize {
        self.source.position(self.text_from(row)).0
    }

    fn text_from(&self, row: &Row) -> &'a str {
        let start = row.record.position().map_or(0, |position| position.byte() as usize);
        let rest = self.source.text().get(start..).unwrap_or(self.source.text());
        rest.trim_start_matches(['\r', '\n'])
    }
}
