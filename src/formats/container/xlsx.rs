//! Excel's workbooks, read cell by cell so that a far cell takes no memory.

use std::io::Cursor;

use calamine::{DataRef, DataType, Reader, Sheet, Xlsx};

use super::archive::damaged;
use super::grid::{Grid, UNCALCULATED, Worksheet, is_table};

/// How many cells tell whether a sheet holds a table.
const SAMPLED_CELLS: usize = 100_000;

pub struct Book<'a>(Xlsx<Cursor<&'a [u8]>>);

impl<'a> Book<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        Xlsx::new(Cursor::new(bytes)).map(Self).map_err(damaged)
    }

    pub fn sheets(&self) -> &[Sheet] {
        self.0.sheets_metadata()
    }

    /// `None` if the sheet is empty.
    pub fn holds_table(&mut self, name: &str) -> Result<Option<bool>, String> {
        let mut reader = self.0.worksheet_cells_reader(name).map_err(damaged)?;
        let mut filled = Vec::new();
        while filled.len() < SAMPLED_CELLS
            && let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)?
        {
            filled.extend((!cell.value.is_empty() || cell.formula.is_some()).then_some(cell.pos));
        }
        Ok((!filled.is_empty()).then(|| is_table(filled.into_iter())))
    }

    pub fn read(&mut self, name: &str, has_decimal_comma: bool) -> Result<Worksheet, String> {
        let merged = self.0.merge_cells_by_sheet_name(name).map_err(damaged)?;
        let merged: Vec<_> = merged.iter().map(|range| (range.start, range.end.0)).collect();
        let mut reader = self.0.worksheet_cells_reader(name).map_err(damaged)?;
        let mut grid = Grid::new(has_decimal_comma);
        let (mut missing, mut zero, mut has_results) = (None, None, false);
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            match cell.value {
                _ if cell.formula.is_none() => {}
                DataRef::Empty => {
                    missing.get_or_insert(cell.pos);
                    grid.add(cell.pos, UNCALCULATED)?;
                }
                DataRef::Float(0.0) => zero = zero.or(Some(cell.pos)),
                _ => has_results = true,
            }
            grid.add_value(cell.pos, cell.value)?;
        }
        grid.fill_down(&merged)?;
        // Libraries that write workbooks save no result, or 0.
        let zero = zero.filter(|_| !has_results).map(|at| (at, "every formula's result is 0"));
        let concern = missing.map(|at| (at, "this formula has no result")).or(zero);
        Ok(Worksheet { text: grid.into_text(), concern })
    }
}
