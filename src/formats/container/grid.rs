//! Cells by position, and the tab-separated text that the readers of tables take.

use std::borrow::Cow;
use std::collections::HashSet;
use std::iter::repeat_n;

use calamine::{DataRef, ExcelDateTime};

use super::limits::{check_cells, check_size};
use crate::formats::text::duration::parse_duration;

/// A row and a column, from 0.
pub type Position = (u32, u32);

/// Stands for a formula that was saved without its result.
pub const UNCALCULATED: &str = "(uncalculated formula)";

/// The cells that are not blank, in any order.
#[derive(Default)]
pub struct Grid<'a> {
    cells: Vec<(Position, Cow<'a, str>)>,
    rows: u64,
    columns: u64,
    bytes: u64,
    /// Numbers are written with a comma, to agree with `--decimal comma`.
    has_decimal_comma: bool,
}

/// A sheet as a workbook's reader gives it.
pub struct Worksheet {
    pub text: String,
    /// A formula whose result is missing or doubtful, and why.
    pub concern: Option<(Position, &'static str)>,
}

impl<'a> Grid<'a> {
    pub fn new(has_decimal_comma: bool) -> Self {
        Self { has_decimal_comma, ..Self::default() }
    }

    pub fn add(&mut self, position: Position, text: impl Into<Cow<'a, str>>) -> Result<(), String> {
        let text = text.into();
        if !text.trim().is_empty() {
            self.rows = self.rows.max(u64::from(position.0) + 1);
            self.columns = self.columns.max(u64::from(position.1) + 1);
            self.bytes += text.len() as u64 + 1;
            check_cells(self.rows, self.columns)?;
            check_size(self.bytes)?;
            self.cells.push((position, text));
        }
        Ok(())
    }

    /// Adds a workbook's cell with its full precision, whatever its format shows.
    pub fn add_value(&mut self, position: Position, value: DataRef<'a>) -> Result<(), String> {
        let mark = if self.has_decimal_comma { "," } else { "." };
        let text: Cow<str> = match value {
            DataRef::Empty => return Ok(()),
            DataRef::SharedString(text) => text.into(),
            DataRef::String(text) | DataRef::DateTimeIso(text) => text.into(),
            DataRef::Int(number) => number.to_string().into(),
            DataRef::Float(number) => number.to_string().replace('.', mark).into(),
            DataRef::Bool(truth) => if truth { "TRUE" } else { "FALSE" }.into(),
            DataRef::DateTime(moment) => date_or_time(moment).into(),
            DataRef::DurationIso(text) => parse_duration(&text).map_or(text, clock).into(),
            DataRef::Error(error) => error.to_string().into(),
        };
        self.add(position, text)
    }

    /// Repeats the value of cells that are merged down a column, as far as their last row, in the
    /// rows that hold something else. A salesman merged beside five stops is meant for all five.
    pub fn fill_down(&mut self, merged: &[(Position, u32)]) -> Result<(), String> {
        self.cells.sort_by_key(|cell| cell.0);
        let mut rows: Vec<_> = self.cells.iter().map(|cell| cell.0.0).collect();
        rows.dedup();
        let (own, mut filled) = (self.cells.len(), HashSet::new());
        for &((top, column), bottom) in merged {
            let find = |grid: &Self, row| {
                grid.cells[..own].binary_search_by_key(&(row, column), |cell| cell.0).ok()
            };
            let Some(first) = find(self, top) else { continue };
            let below = &rows[rows.partition_point(|&row| row <= top)..];
            for &row in below.iter().take_while(|&&row| row <= bottom) {
                if find(self, row).is_some() || !filled.insert((row, column)) {
                    break;
                }
                self.add((row, column), self.cells[first].1.clone())?;
            }
        }
        Ok(())
    }

    /// Line n is row n, so a line break in a cell becomes a space.
    pub fn into_text(mut self) -> String {
        self.cells.sort_by_key(|cell| cell.0);
        self.cells.dedup_by_key(|cell| cell.0);
        let (mut text, mut next_row) = (String::new(), 0);
        for cells in self.cells.chunk_by(|one, other| one.0.0 == other.0.0) {
            let (row, mut tabs) = (cells[0].0.0 as usize, 0);
            text.extend(repeat_n('\n', row - next_row));
            for ((_, column), cell) in cells {
                text.extend(repeat_n('\t', *column as usize - tabs));
                tabs = *column as usize;
                let cell = cell.replace("\r\n", " ").replace(['\t', '\n', '\r'], " ");
                match cell.contains('"') {
                    true => text.extend(["\"", &cell.replace('"', "\"\""), "\""]),
                    false => text.push_str(&cell),
                }
            }
            text.extend(repeat_n('\t', self.columns as usize - 1 - tabs).chain(['\n']));
            next_row = row + 1;
        }
        text
    }
}

/// Whether two rows have two cells or more. A sheet of notes has not.
pub fn is_table(positions: impl Iterator<Item = Position>) -> bool {
    let (mut last, mut wide) = (None, None);
    for (row, _) in positions {
        if last == Some(row) && *wide.get_or_insert(row) != row {
            return true;
        }
        last = Some(row);
    }
    false
}

/// As spreadsheets name it, such as `AB12`.
pub fn cell_name((row, column): Position) -> String {
    let places = std::iter::successors(Some(column), |place| (place / 26).checked_sub(1));
    let letters: Vec<_> = places.map(|place| char::from(b'A' + (place % 26) as u8)).collect();
    format!("{}{}", String::from_iter(letters.iter().rev()), u64::from(row) + 1)
}

/// A time without a date is a duration: 0:10 is how people type ten minutes.
fn date_or_time(moment: ExcelDateTime) -> String {
    if moment.is_duration() || moment.as_f64() < 1.0 {
        return clock(moment.as_f64() * 86_400.0);
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
        }
    }
}

fn clock(seconds: f64) -> String {
    let (sign, whole) = (if seconds < 0.0 { "-" } else { "" }, seconds.abs().round() as u64);
    format!("{sign}{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
}

#[test]
fn columns_are_lettered_as_in_a_spreadsheet() {
    let names = [0, 25, 26, 701, 702, 16_383].map(|column| cell_name((8, column)));
    assert_eq!(names, ["A9", "Z9", "AA9", "ZZ9", "AAA9", "XFD9"]);
}
