//! Collects the columns that say more of each city than its place and its name.

use crate::formats::text::sheet::{Row, Sheet};
use crate::problem::UserColumn;

pub struct UserColumns(Vec<(usize, UserColumn)>);

impl UserColumns {
    pub fn new(header: Option<&Row>, places: impl Iterator<Item = usize>) -> Self {
        let column = |place| {
            let title = header.map_or("", |header| header.cell(place)).to_owned();
            (place, UserColumn { title, cells: Vec::new() })
        };
        Self(places.map(column).collect())
    }

    pub fn push(&mut self, row: &Row) {
        for (place, column) in &mut self.0 {
            column.cells.push(row.cell(*place).to_owned());
        }
    }

    /// A column without a title is called by its number, or left out if it is empty.
    pub fn finish(self, sheet: &Sheet, cities: usize) -> Vec<UserColumn> {
        let titled = |(place, mut column): (usize, UserColumn)| {
            column.cells.resize(cities, String::new());
            if column.title.is_empty() {
                column.cells.iter().find(|cell| !cell.is_empty())?;
                column.title = format!("column {}", sheet.column_number(place));
            }
            Some(column)
        };
        self.0.into_iter().filter_map(titled).collect()
    }
}
