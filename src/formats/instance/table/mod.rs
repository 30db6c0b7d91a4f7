//! Instances in delimited text: a table of points, or a distance matrix.

pub mod columns;
mod matrix;
mod points;
mod stop_columns;
#[cfg(test)]
mod tests;

use super::file::InstanceFile;
use super::options::ReadOptions;
use crate::formats::error::InputError;
use crate::formats::text::sheet::{FIRST_ROWS, Row, Sheet};
use crate::formats::text::source::Source;
use columns::{ChosenColumns, Columns};
use matrix::MatrixShape;
use stop_columns::StopColumns;

pub fn parse(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    if source.text().trim_start().starts_with(['{', '<']) {
        return Err(source.error("not an instance; give a table such as CSV, or a TSPLIB file"));
    }
    let sheet = Sheet::of(source, &options.dialect);
    let stop_columns = StopColumns::find(&sheet, &options.columns)?;
    let hidden = stop_columns.places();
    let file = read_cities(&sheet.without(&hidden), &options.columns.without(&hidden))?;
    Ok(InstanceFile { stated: stop_columns.read(&sheet, file.instance.cities())?, ..file })
}

fn read_cities(sheet: &Sheet, columns: &Columns) -> Result<InstanceFile, InputError> {
    let first_rows: Vec<Row> = sheet.rows().take(FIRST_ROWS).collect();
    let shape = MatrixShape::find(&first_rows).filter(|_| !columns.names_coordinates());
    // Cities that are called X and Y do not make a matrix a table of points.
    if let Some(shape) = shape.filter(|shape| shape.labels_agree) {
        return matrix::read(sheet, &first_rows, shape);
    }
    if let Some(choice) = ChosenColumns::by_header(sheet, &first_rows, columns)? {
        return points::read(sheet, &first_rows, choice);
    }
    match shape.filter(|shape| shape.is_plausible(&first_rows)) {
        Some(shape) => matrix::read(sheet, &first_rows, shape),
        None => points::read(
            sheet,
            &first_rows,
            ChosenColumns::by_position(sheet, &first_rows, columns)?,
        ),
    }
}
