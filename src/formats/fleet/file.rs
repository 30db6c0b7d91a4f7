//! A fleet file: a table with a row for each salesman.

use std::collections::HashMap;

use super::cells::{CellReader, without_km};
use super::columns::{Column, columns, known_titles};
use super::row::SalesmanRow;
use crate::formats::error::{InputError, quoted};
use crate::formats::text::dialect::Dialect;
use crate::formats::text::sheet::{Row, Sheet};
use crate::formats::text::source::Source;
use crate::problem::Instance;

pub struct FleetFile {
    pub name: String,
    /// A name is empty where it is missing, or is just the salesman's number.
    pub names: Vec<String>,
    pub rows: Vec<SalesmanRow>,
    pub lines: Vec<usize>,
    pub warnings: Vec<String>,
}

pub fn parse(
    source: &Source,
    dialect: &Dialect,
    instance: &Instance,
) -> Result<FleetFile, InputError> {
    let sheet = Sheet::of_any_width(source, dialect, |row| known_titles(row) > 1);
    let is_rule = |row: &Row| row.cells().all(|cell| cell.trim_matches(['-', '=']).is_empty());
    let rows: Vec<_> = sheet.rows_with_lines().filter(|(_, row)| !is_rule(row)).collect();
    // Rows above the header hold the table's own title.
    let most = rows.iter().map(|(_, row)| known_titles(row)).max().unwrap_or(0);
    let above = rows.iter().position(|(_, row)| known_titles(row) == most).unwrap_or(0);
    let Some(((_, header), rows)) = rows[above..].split_first() else {
        return Err(source.error("it has no rows"));
    };
    let columns = columns(&sheet, header)?;
    let is_measure =
        |column| matches!(column, Column::MaxLength | Column::Speed | Column::MaxDuration);
    let measures = columns.iter().filter(|(_, column)| is_measure(*column));
    let cells = measures.flat_map(|&(place, _)| rows.iter().map(move |(_, row)| row.cell(place)));
    let numbers = sheet.number_format(cells.map(without_km));
    let mut reader = CellReader { instance, numbers, concern: None };
    let (name, names, warnings) = (source.name().into(), Vec::new(), Vec::new());
    let mut file = FleetFile { name, names, rows: Vec::new(), lines: Vec::new(), warnings };
    let mut lines_by_label = HashMap::new();
    for ((line, row), number) in rows.iter().zip(1_usize..) {
        check_shape(&sheet, row, &columns)?;
        let (mut name, mut name_place, mut values) = (String::new(), 0, SalesmanRow::default());
        for &(place, column) in &columns {
            let (title, cell) = (header.cell(place), row.cell(place));
            let at =
                |cause| sheet.error_at(row, place, format!("under {}, {cause}", quoted(title)));
            if column == Column::Salesman {
                (name, name_place) = (cell.split_whitespace().collect::<Vec<_>>().join(" "), place);
            } else if !["", "-"].contains(&cell) {
                reader.read(column, title, cell, &mut values).map_err(at)?;
            }
            // One warning is enough, where every row would give the same.
            let concern = reader.concern.take().filter(|_| file.warnings.is_empty());
            file.warnings.extend(concern.map(|concern| at(concern).to_string()));
        }
        let label = if name.is_empty() { number.to_string() } else { name.clone() };
        if ["total", "totals", "sum", "```"].contains(&label.to_lowercase().as_str()) {
            let cause = format!("{} would be read as a salesman; delete the row", quoted(&label));
            return Err(sheet.error_at(row, name_place, cause));
        }
        if let Some(first) = lines_by_label.insert(label.to_lowercase(), line) {
            let cause = format!("the salesman {} is also on line {first}", quoted(&label));
            return Err(sheet.error_at(row, name_place, cause));
        }
        if values.max_stops == Some(0) {
            values.min_stops.get_or_insert(0);
        }
        file.names.push(if label == number.to_string() { String::new() } else { name });
        file.rows.push(values);
        file.lines.push(*line);
    }
    if file.rows.is_empty() {
        return Err(source.error("it has titles, but no row for a salesman"));
    }
    file.warnings.extend(source.encoding_warning(file.names.iter()));
    Ok(file)
}

/// A stray delimiter or quote would shift cells or swallow salesmen unnoticed.
fn check_shape(sheet: &Sheet, row: &Row, columns: &[(usize, Column)]) -> Result<(), InputError> {
    if let Some(place) = row.cells().position(|cell| cell.contains(['\n', '\r'])) {
        let cause = "this cell goes on over several lines; is a quote not closed?";
        return Err(sheet.error_at(row, place, cause));
    }
    // Data frames are saved with their row numbers in a first column without a title.
    let is_index = |place| place == 0 && row.cell(0).parse::<u32>().is_ok();
    let is_stray = |&place: &usize| {
        !row.cell(place).is_empty() && !is_index(place) && columns.iter().all(|x| x.0 != place)
    };
    (0..row.width()).find(is_stray).map_or(Ok(()), |place| {
        let cause = format!(
            "{} is under no title; put quotes around a cell that holds the delimiter",
            quoted(row.cell(place))
        );
        Err(sheet.error_at(row, place, cause))
    })
}
