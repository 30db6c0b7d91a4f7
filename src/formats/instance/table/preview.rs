//! The first rows of a table, by which each layout judges whether it fits.

use std::cell::OnceCell;

use super::cells::{is_quantity, whole};
use super::columns::Columns;
use super::reading::{Header, Layout};
use crate::formats::error::InputError;
use crate::formats::text::sheet::{FIRST_ROWS, Row, Sheet};
use crate::formats::text::source::non_blank_lines;

pub struct Preview<'a> {
    pub sheet: &'a Sheet<'a>,
    pub rows: Vec<Row>,
    pub columns: &'a Columns,
    pub layout: Option<Layout>,
    pub header: Option<Header>,
    row_count: OnceCell<usize>,
}

impl<'a> Preview<'a> {
    pub fn new(
        sheet: &'a Sheet<'a>,
        columns: &'a Columns,
        layout: Option<Layout>,
        header: Option<Header>,
    ) -> Self {
        let mut rows: Vec<Row> = sheet.rows().take(FIRST_ROWS).collect();
        if sheet.is_spaced() {
            align_titles(&mut rows);
        }
        Self { sheet, rows, columns, layout, header, row_count: OnceCell::new() }
    }

    /// Whether the table may have more rows than these.
    pub fn is_cut(&self) -> bool {
        self.rows.len() == FIRST_ROWS
    }

    /// For a layout in which some city has no row of its own.
    pub fn require_no_stop_columns(&self) -> Result<(), InputError> {
        if self.columns.service_column.is_none() && self.columns.salesman_column.is_none() {
            return Ok(());
        }
        let cause = "--service-column and --salesman-column need a row for each city";
        Err(self.sheet.source.error(cause))
    }

    /// Takes a pass over a long table.
    pub fn row_count(&self) -> usize {
        let count = || if self.is_cut() { self.sheet.rows().count() } else { self.rows.len() };
        *self.row_count.get_or_init(count)
    }

    /// Whether exactly `count` rows follow the one at `place`.
    pub fn is_followed_by(&self, place: usize, count: usize) -> bool {
        // Lines are far quicker to count than rows, and rule out most numbers.
        let lines = non_blank_lines(self.sheet.source.text());
        let most = count.saturating_mul(2).saturating_add(FIRST_ROWS);
        let is_near = || (count..most).contains(&lines.take(most).count());
        (!self.is_cut() || is_near()) && self.row_count() - place - 1 == count
    }
}

/// The numbers of a row that might count a file's cities, salesmen or edges.
pub fn counts(row: &Row) -> Option<Vec<usize>> {
    (row.width() <= 3).then(|| row.cells().map(whole).collect()).flatten()
}

/// Where spaces split cells, a comment sign and a unit such as `(m)` are not columns' titles.
fn align_titles(rows: &mut [Row]) {
    let holds_numbers = |row: &Row| row.cells().filter(|cell| is_quantity(cell)).count() > 1;
    let Some(start) = rows.iter().position(holds_numbers) else { return };
    let (titles, body) = rows.split_at_mut(start);
    let width = body.iter().map(Row::width).max().unwrap_or(0);
    let has_fractions =
        body.iter().any(|row| is_quantity(row.cell(0)) && row.cell(0).contains('.'));
    for row in titles {
        let is_unit = |&column: &usize| column > 0 && row.cell(column).starts_with(['(', '[']);
        let mut spare: Vec<_> = (0..row.width()).filter(is_unit).collect();
        if row.width() <= width {
            spare.clear();
        }
        // `#` may also be the title of a column of ids.
        let is_comment = ["#", "##", "%", "//"].contains(&row.cell(0));
        if is_comment && row.width() > 1 && (row.width() - spare.len() > width || has_fractions) {
            spare.insert(0, 0);
        }
        *row = row.clone().without(&spare);
    }
}
