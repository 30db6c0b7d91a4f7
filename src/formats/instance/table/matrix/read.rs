//! Reads every distance of a matrix or a triangle.

use std::collections::HashSet;

use super::grid::{Form, Grid, Side, is_empty, is_same_label};
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::file::InstanceFile;
use crate::formats::instance::table::cells::{Quantities, is_placeholder, is_quantity};
use crate::formats::instance::table::preview::Preview;
use crate::formats::instance::table::user_columns::UserColumns;
use crate::formats::instance::weights;
use crate::formats::text::sheet::{Row, Sheet};
use crate::problem::{Instance, MAX_MATRIX_CITIES};

/// How many rows decide the decimal mark. A later cell that disagrees is refused.
const SAMPLED_ROWS: usize = 100;

pub fn read(preview: &Preview, grid: &Grid) -> Result<InstanceFile, InputError> {
    let (sheet, form, cities) = (preview.sheet, grid.form, grid.cities);
    let (above, left) = (grid.frame.above, grid.frame.left);
    if !(2..=MAX_MATRIX_CITIES).contains(&cities) {
        let cause = format!(
            "{cities} columns; the limits of a matrix are 2 and {MAX_MATRIX_CITIES} cities"
        );
        return Err(sheet.error_at(&grid.rows[0], 0, cause));
    }
    let rows = || sheet.rows().skip(above);
    let cells = |row: Row| row.cells().skip(left).map(String::from).collect::<Vec<_>>();
    let mut quantities = Quantities::new(sheet, rows().take(SAMPLED_ROWS).flat_map(cells));
    let mut names: Vec<String> = grid.titles.iter().map(|&title| title.into()).collect();
    names.resize(cities, String::new());
    let others = (0..left).filter(|&x| grid.frame.has_text_labels && Some(x) != grid.label_column);
    let mut others = UserColumns::new(grid.full_header, others);
    let (mut distances, mut seen, mut from) = (Vec::new(), HashSet::new(), form.first_row());
    for row in rows() {
        check_shape(sheet, grid, &row, from)?;
        if let Some(column) = grid.label_column {
            names[from] = label(sheet, grid, &row, column, from)?;
        }
        if !names[from].is_empty() && !seen.insert(names[from].clone()) {
            let cause = format!("the label {} is repeated", quoted(&names[from]));
            return Err(sheet.error_at(&row, 0, cause));
        }
        others.push(&row);
        distances.resize((from + 1) * cities, 0.0);
        for (column, to, cell) in grid.cells(&row, from) {
            if form.holds_distance(from, to, cities) {
                let distance = quantities.read(cell).and_then(|x| weights::checked(x, cell));
                distances[from * cities + to] =
                    distance.map_err(|cause| sheet.error_at(&row, column, advised(cause, cell)))?;
            } else if from == to && !is_placeholder(cell) && !is_quantity(cell) {
                let cause = format!("{} is not a number", quoted(cell));
                return Err(sheet.error_at(&row, column, cause));
            } else if from != to && !cell.is_empty() && !is_empty(cell) {
                let cause = format!("{} lies outside the triangle of the rows above", quoted(cell));
                return Err(sheet.error_at(&row, column, cause));
            }
        }
        from += 1;
    }
    if from + usize::from(form != Form::SQUARE) < cities {
        let cause =
            format!("a matrix is square, but this one has {from} rows for its {cities} columns");
        return Err(sheet.error_at(&grid.rows[0], left + from, cause));
    }
    if from < cities || form.first_row() > 0 {
        preview.require_no_stop_columns()?;
    }
    distances.resize(cities * cities, 0.0);
    if form != Form::SQUARE {
        mirror(&mut distances, cities);
    }
    if names.iter().zip(1_usize..).all(|(name, n)| name.is_empty() || *name == n.to_string()) {
        names.clear();
    }
    let mut columns = others.finish(sheet, cities);
    columns.iter_mut().for_each(|column| column.cells.rotate_right(form.first_row()));
    let instance = weights::instance(sheet.source.stem(), cities, distances.into(), None);
    Ok(InstanceFile::of(Instance { names, columns, ..instance }))
}

/// Keeps people from filling a gap with 0, which would be read as a distance.
fn advised(cause: String, cell: &str) -> String {
    if is_placeholder(cell) { format!("{cause}; write inf where there is no way") } else { cause }
}

fn check_shape(sheet: &Sheet, grid: &Grid, row: &Row, from: usize) -> Result<(), InputError> {
    let (cities, left) = (grid.cities, grid.frame.left);
    if from >= cities {
        let cause = format!(
            "a matrix is square, but this one has more than {cities} rows for its {cities} columns"
        );
        return Err(sheet.error_at(row, 0, cause));
    }
    let found = row.width().saturating_sub(left);
    if grid.form.side == Side::Both && found != cities && (found + 1, from + 1) != (cities, cities)
    {
        let cause = format!("the matrix is ragged: this row has {found} distances, not {cities}");
        return Err(sheet.error_at(row, left + found.min(cities), cause));
    }
    Ok(())
}

fn label(
    sheet: &Sheet,
    grid: &Grid,
    row: &Row,
    column: usize,
    from: usize,
) -> Result<String, InputError> {
    let (label, title) = (row.cell(column), grid.titles.get(from).copied().unwrap_or_default());
    if title.is_empty() || is_same_label(title, label) {
        return Ok(label.to_owned());
    }
    let cause = format!(
        "this row is {}, but its column is {}; put rows and columns in one order",
        quoted(label),
        quoted(title)
    );
    Err(sheet.error_at(row, column, cause))
}

/// Copies each distance over the 0 that faces it.
fn mirror(distances: &mut [f64], cities: usize) {
    for from in 0..cities {
        for to in 0..from {
            let distance = distances[from * cities + to].max(distances[to * cities + from]);
            (distances[from * cities + to], distances[to * cities + from]) = (distance, distance);
        }
    }
}
