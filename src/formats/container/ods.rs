//! OpenDocument spreadsheets.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Range, Reader, Sheet};

use super::archive::{Archive, damaged};
use super::grid::{Grid, Position, UNCALCULATED, Worksheet, is_table};
use super::limits::{check_cells, check_size};
use super::xml::{self, Element};

/// About what calamine takes for a cell, blank or not, besides its text.
const BYTES_PER_CELL: u64 = 128;
/// Calamine drops what lies past these.
const MAX_ROWS: u64 = 1 << 20;
const MAX_COLUMNS: u64 = 1 << 14;

pub struct Book<'a> {
    ods: Ods<Cursor<&'a [u8]>>,
    survey: Survey,
}

impl<'a> Book<'a> {
    pub fn open(archive: &mut Archive<'a>) -> Result<Self, String> {
        let content = String::from_utf8(archive.entry("content.xml")?).map_err(damaged)?;
        let mut survey = Survey::default();
        xml::visit(&content, |element, parents| survey.count(element, parents))
            .map_err(|(_, cause)| cause)?;
        drop(content);
        Ok(Self { ods: Ods::new(Cursor::new(archive.bytes)).map_err(damaged)?, survey })
    }

    pub fn sheets(&self) -> &[Sheet] {
        self.ods.sheets_metadata()
    }

    /// `None` if the sheet is empty.
    pub fn holds_table(&mut self, name: &str) -> Result<Option<bool>, String> {
        let values = self.ods.worksheet_range(name).map_err(damaged)?;
        Ok((!values.is_empty()).then(|| is_table(filled(&values).map(|cell| cell.0))))
    }

    pub fn read(&mut self, name: &str, has_decimal_comma: bool) -> Result<Worksheet, String> {
        let values = self.ods.worksheet_range(name).map_err(damaged)?;
        let (mut grid, mut concern) = (Grid::new(has_decimal_comma), None);
        for (position, value) in filled(&values) {
            let value = match value {
                Data::String(text) | Data::DateTimeIso(text) => DataRef::SharedString(text),
                Data::Float(number) => DataRef::Float(*number),
                Data::Bool(truth) => DataRef::Bool(*truth),
                Data::DurationIso(text) => DataRef::DurationIso(text.clone()),
                other => DataRef::String(other.to_string()),
            };
            grid.add_value(position, value)?;
        }
        let Some(marks) = self.survey.sheets.get(name) else {
            return Err(damaged("a sheet has no name"));
        };
        for &position in &marks.uncalculated {
            concern.get_or_insert((position, "this formula has no result"));
            grid.add(position, UNCALCULATED)?;
        }
        grid.fill_down(&marks.merged)?;
        Ok(Worksheet { text: grid.into_text(), concern })
    }
}

fn filled(values: &Range<Data>) -> impl Iterator<Item = (Position, &Data)> {
    let (top, left) = values.start().unwrap_or_default();
    values.used_cells().map(move |(row, column, x)| ((top + row as u32, left + column as u32), x))
}

/// A pass over the XML before calamine's, which writes out every repeated row, cell and space of
/// every sheet. It refuses a file that would take too much memory.
#[derive(Default)]
struct Survey {
    sheets: HashMap<String, Marks>,
    /// Of the present sheet.
    marks: Marks,
    row: u64,
    column: u64,
    /// The rows and columns up to the present sheet's last value.
    extent: (u64, u64),
    /// Of the text in the present cell.
    cell_bytes: u64,
    bytes: u64,
}

/// What calamine does not tell of a sheet.
#[derive(Default)]
struct Marks {
    /// The first cell and the last row of each merged range.
    merged: Vec<(Position, u32)>,
    uncalculated: Vec<Position>,
}

impl Survey {
    fn count(&mut self, element: &Element, parents: &[Element]) -> Result<(), String> {
        match element.name() {
            "table" if parents.iter().any(|parent| parent.name() == "table") => {
                return Err("a sheet holds a nested table; save it as CSV".into());
            }
            "table" => {
                let name = element.attribute("name").unwrap_or_default();
                self.sheets.insert(name, std::mem::take(&mut self.marks));
                (self.row, self.column, self.extent) = (0, 0, (0, 0));
            }
            "table-row" => {
                (self.row, self.column) = (self.row + times(element, "number-rows-repeated"), 0)
            }
            "table-cell" | "covered-table-cell" => {
                let rows = parents.last().map_or(1, |row| times(row, "number-rows-repeated"));
                self.count_cell(element, rows)?;
            }
            "s" => self.cell_bytes += times(element, "c"),
            _ => self.cell_bytes += element.text.len() as u64 + 1,
        }
        Ok(())
    }

    fn count_cell(&mut self, cell: &Element, rows: u64) -> Result<(), String> {
        let columns = times(cell, "number-columns-repeated");
        let (first, text) = (self.column, std::mem::take(&mut self.cell_bytes));
        self.column += columns;
        let has = |name| cell.attribute(name).is_some();
        let has_value =
            ["value-type", "value", "string-value", "date-value", "time-value", "boolean-value"]
                .into_iter()
                .any(has);
        if !has_value && !has("formula") {
            return Ok(());
        }
        let (height, width) = (self.row + rows, self.extent.1.max(self.column));
        check_cells(height, width)?;
        if height > MAX_ROWS || width > MAX_COLUMNS {
            return Err(format!(
                "a sheet is past the limit of {MAX_ROWS} rows or {MAX_COLUMNS} columns"
            ));
        }
        let added = (height * width).saturating_sub(self.extent.0 * self.extent.1);
        let text = text + (cell.tag_length() + cell.text.len()) as u64;
        self.bytes += BYTES_PER_CELL * added;
        self.bytes = self.bytes.saturating_add(text.saturating_mul(rows * columns));
        self.extent = (height, width);
        check_size(self.bytes)?;
        let (top, spanned) = (self.row as u32, times(cell, "number-rows-spanned") as u32);
        if spanned > 1 {
            self.marks.merged.push(((top, first as u32), top.saturating_add(spanned - 1)));
        }
        if !has_value {
            let places = |row| (first as u32..self.column as u32).map(move |column| (row, column));
            self.marks.uncalculated.extend((top..height as u32).flat_map(places));
        }
        Ok(())
    }
}

/// A count, which is 1 unless the element says otherwise.
fn times(element: &Element, attribute: &str) -> u64 {
    let count = element.attribute(attribute).and_then(|count| count.parse::<u64>().ok());
    count.unwrap_or(1).clamp(1, u32::MAX.into())
}
