//! Instances in delimited text: points, a matrix, a triangle or a list of pairs.
//!
//! Each layout offers the [`reading`]s that fit the table's first rows, and one function chooses.

mod brackets;
mod cells;
pub mod columns;
mod matrix;
mod pairs;
mod points;
mod preview;
pub mod reading;
mod stop_columns;
#[cfg(test)]
mod tests;
mod user_columns;

use super::file::InstanceFile;
use super::options::ReadOptions;
use crate::formats::error::InputError;
use crate::formats::text::dialect::{Decimal, Delimiter, Dialect};
use crate::formats::text::sheet::Sheet;
use crate::formats::text::source::Source;
use preview::Preview;
use reading::{Header, Layout};
use stop_columns::StopColumns;

pub fn parse(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    if let Some(rows) = brackets::as_rows(source)? {
        let rows = Source::new(format!("{} with a line for each row", source.name()), rows);
        let (delimiter, decimal) = (Some(Delimiter::Tab), Some(Decimal::Point));
        let dialect = Dialect { delimiter, decimal, ..options.dialect.clone() };
        let header = options.header.or(Some(Header::No));
        let mut file = read(&rows, &ReadOptions { dialect, header, ..options.clone() })?;
        file.instance.name = source.stem();
        return Ok(file);
    }
    if source.text().trim_start().starts_with(['{', '<']) {
        return Err(source.error("not an instance; give a table such as CSV, or a TSPLIB file"));
    }
    read(source, options)
}

fn read(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    let sheet = Sheet::of(source, &options.dialect);
    let stop_columns = StopColumns::find(&sheet, &options.columns)?;
    let hidden = stop_columns.places();
    let (rest, columns) = (sheet.without(&hidden), options.columns.without(&hidden));
    let layout = (options.layout)
        .or(columns.names_coordinates().then_some(Layout::Points))
        .or(columns.names_pairs().then_some(Layout::Pairs));
    let preview = Preview::new(&rest, &columns, layout, options.header);
    if preview.rows.is_empty() {
        return Err(source.error("it has no rows"));
    }
    let mut readings = points::readings(&preview);
    if layout != Some(Layout::Points) {
        readings.extend(matrix::readings(&preview));
        readings.extend(pairs::reading(&preview));
    }
    let mut file = reading::read_best(source, readings, layout, options.header)?;
    let cities = file.instance.cities();
    file.instance.columns.extend(stop_columns.as_user_columns(&sheet, cities));
    Ok(InstanceFile { stated: stop_columns.read(&sheet, cities)?, ..file })
}
