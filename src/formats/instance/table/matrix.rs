//! A square table of distances from the row's city to the column's, with labels or without.

use std::collections::HashSet;

use crate::formats::error::{InputError, quoted};
use crate::formats::instance::file::InstanceFile;
use crate::formats::instance::weights;
use crate::formats::text::number::is_numeric;
use crate::formats::text::sheet::{FIRST_ROWS, Row, Sheet};
use crate::problem::{Instance, MAX_MATRIX_CITIES};

/// How many rows decide the decimal mark. A later cell that disagrees is refused.
const SAMPLED_ROWS: usize = 100;

/// Where the distances lie in a table.
#[derive(Clone, Copy)]
pub struct MatrixShape {
    /// The rows above the distances, and the columns to their left.
    above: usize,
    left: usize,
    cities: usize,
    has_header: bool,
    /// Whether the first row and the first column have the same label.
    pub labels_agree: bool,
}

/// Whether a cell is one that people put on the diagonal in place of a number.
fn is_placeholder(cell: &str) -> bool {
    ["", "-", "–", "—", "x", "na", "n/a"]
        .iter()
        .any(|placeholder| cell.eq_ignore_ascii_case(placeholder))
}

fn is_same_label(one: &str, other: &str) -> bool {
    one.to_lowercase() == other.to_lowercase()
}

fn holds_distances(row: &Row) -> bool {
    let rest = || row.cells().skip(1).filter(|cell| !is_placeholder(cell));
    2 * rest().filter(|cell| is_numeric(cell)).count() > rest().count()
}

/// Whether a row of numbers is a header of numeric labels, judging by the row below it.
fn is_numbered_header(row: &Row, below: &Row) -> bool {
    let counts_from = |first: usize| {
        row.cells().skip(1).zip(first..).all(|(cell, number)| cell == number.to_string())
    };
    let has_blank_diagonal = is_placeholder(row.cell(0)) && is_placeholder(below.cell(1));
    let has_corner = !is_numeric(row.cell(0)) && row.cell(1) == below.cell(0);
    has_corner && (!has_blank_diagonal || counts_from(0) || counts_from(1))
}

impl MatrixShape {
    pub fn find(first_rows: &[Row]) -> Option<Self> {
        let mut above = first_rows.iter().position(holds_distances)?;
        if first_rows
            .get(above + 1)
            .is_some_and(|below| is_numbered_header(&first_rows[above], below))
        {
            above += 1;
        }
        let first = &first_rows[above];
        let header = above.checked_sub(1).map(|place| &first_rows[place]);
        let header =
            header.filter(|header| header.filled() > 1 && header.width() + 1 >= first.width());
        let labels_agree = header.is_some_and(|header| {
            let first_label = header.cell(usize::from(header.width() >= first.width()));
            !first_label.is_empty() && is_same_label(first_label, first.cell(0))
        });
        let left = usize::from(
            labels_agree || !is_numeric(first.cell(0)) && !is_placeholder(first.cell(0)),
        );
        let cities = header.map_or(0, |header| header.width() - 1).max(first.width() - left);
        Some(Self { above, left, cities, has_header: header.is_some(), labels_agree })
    }

    /// Whether the table looks more like a matrix, perhaps a faulty one, than like points.
    pub fn is_plausible(&self, first_rows: &[Row]) -> bool {
        let rows = &first_rows[self.above..];
        let is_square = rows.len() == self.cities
            || first_rows.len() == FIRST_ROWS && self.cities >= rows.len();
        let diagonal: Vec<_> = rows
            .iter()
            .zip(self.left..)
            .take(self.cities)
            .map(|(row, column)| row.cell(column))
            .collect();
        let is_uniform = diagonal.iter().all(|cell| *cell == diagonal[0]);
        is_uniform && (is_square || self.cities > 2)
            || is_square && self.cities > 2 && !(self.has_header && self.left == 1)
    }
}

pub fn read(
    sheet: &Sheet,
    first_rows: &[Row],
    shape: MatrixShape,
) -> Result<InstanceFile, InputError> {
    let MatrixShape { above, left, cities, .. } = shape;
    if !(2..=MAX_MATRIX_CITIES).contains(&cities) {
        let cause = format!(
            "{cities} columns; the limits of a matrix are 2 and {MAX_MATRIX_CITIES} cities"
        );
        return Err(sheet.error_at(&first_rows[above], 0, cause));
    }
    let header = shape.has_header.then(|| &first_rows[above - 1]);
    let titles: Option<Vec<_>> =
        header.map(|header| header.cells().skip(header.width().saturating_sub(cities)).collect());
    let cells = |row: Row| row.cells().skip(left).map(String::from).collect::<Vec<_>>();
    let number_format =
        sheet.number_format(sheet.rows().skip(above).take(SAMPLED_ROWS).flat_map(cells));
    let (mut distances, mut names, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    for (row, from) in sheet.rows().skip(above).zip(0..) {
        let found = row.width().saturating_sub(left);
        if from == cities {
            return Err(sheet.error_at(&row, 0, format!("a matrix is square, but this one has more than {cities} rows for its {cities} columns")));
        }
        if found != cities && (found + 1, from + 1) != (cities, cities) {
            let cause =
                format!("the matrix is ragged: this row has {found} distances, not {cities}");
            return Err(sheet.error_at(&row, left + found.min(cities), cause));
        }
        let title = titles.as_ref().and_then(|titles| titles.get(from).copied());
        let name = if left == 1 { row.cell(0) } else { title.unwrap_or_default() };
        if let Some(title) = title.filter(|&title| !is_same_label(title, name)) {
            let cause = format!(
                "this row is {}, but column {} is {}; put both in one order",
                quoted(name),
                left + from + 1,
                quoted(title)
            );
            return Err(sheet.error_at(&row, 0, cause));
        }
        if !name.is_empty() && !seen.insert(name.to_owned()) {
            return Err(sheet.error_at(&row, 0, format!("the label {} is repeated", quoted(name))));
        }
        names.push(name.to_owned());
        for to in 0..cities {
            let cell = row.cell(left + to);
            let distance = match from == to && (is_placeholder(cell) || is_numeric(cell)) {
                true => Ok(0.0),
                false => number_format.read(cell).and_then(|value| weights::checked(value, cell)),
            };
            distances.push(distance.map_err(|cause| sheet.error_at(&row, left + to, cause))?);
        }
    }
    if names.len() < cities {
        let cause = format!(
            "a matrix is square, but this one has {} rows for its {cities} columns",
            names.len()
        );
        return Err(sheet.error_at(&first_rows[above], left + names.len(), cause));
    }
    if names
        .iter()
        .zip(1..)
        .all(|(name, number): (_, usize)| name.is_empty() || *name == number.to_string())
    {
        names.clear();
    }
    let instance = weights::instance(sheet.source.stem(), cities, distances.into(), None);
    Ok(InstanceFile::of(Instance { names, ..instance }))
}
