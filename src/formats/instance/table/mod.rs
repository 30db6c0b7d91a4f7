//! Instances in delimited text: a table of points, or a distance matrix.

pub mod columns;
mod matrix;
mod points;
#[cfg(test)]
mod tests;

use super::file::InstanceFile;
use super::options::ReadOptions;
use crate::formats::error::InputError;
use crate::formats::text::sheet::{OPENING_ROWS, Row, Sheet};
use crate::formats::text::source::Source;
use columns::Choice;
use matrix::Frame;

pub fn parse(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    if source.text().trim_start().starts_with(['{', '<']) {
        return Err(source.error("not an instance; give a table such as CSV, or a TSPLIB file"));
    }
    let (sheet, columns) = (Sheet::of(source, &options.dialect), &options.columns);
    let opening: Vec<Row> = sheet.rows().take(OPENING_ROWS).collect();
    let frame = Frame::find(&opening).filter(|_| !columns.places_points());
    // Cities that are called X and Y do not make a matrix a table of points.
    if let Some(frame) = frame.filter(|frame| frame.labels_agree) {
        return matrix::read(&sheet, &opening, frame);
    }
    if let Some(choice) = Choice::by_header(&sheet, &opening, columns)? {
        return points::read(&sheet, &opening, choice);
    }
    match frame.filter(|frame| frame.is_plausible(&opening)) {
        Some(frame) => matrix::read(&sheet, &opening, frame),
        None => points::read(&sheet, &opening, Choice::by_place(&sheet, &opening, columns)?),
    }
}
