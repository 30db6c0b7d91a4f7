//! A table with a row for each city.

use std::collections::HashSet;

use super::columns::ChosenColumns;
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::file::InstanceFile;
use crate::formats::numbering::Numbering;
use crate::formats::text::sheet::{Row, Sheet};
use crate::formats::text::source::{non_blank_lines, within_limit};
use crate::problem::{Geometry, Instance, MAX_CITIES, Metric};

pub fn read(
    sheet: &Sheet,
    first_rows: &[Row],
    choice: ChosenColumns,
) -> Result<InstanceFile, InputError> {
    let ChosenColumns { above, axes, is_geographic, .. } = choice;
    let rows = || sheet.rows().skip(above);
    let may_be_too_many = non_blank_lines(sheet.source.text()).nth(MAX_CITIES).is_some();
    if may_be_too_many && let Some(row) = rows().nth(MAX_CITIES) {
        return Err(sheet.error_at(&row, 0, format!("past the limit of {MAX_CITIES} cities")));
    }
    let number_format =
        sheet.number_format(rows().flat_map(|row| axes.map(|axis| row.cell(axis).to_owned())));
    let model = &first_rows[above - usize::from(choice.has_header)];
    let coordinate = |row: &Row, axis: usize| {
        let cell = row.cell(axes[axis]);
        let value = number_format.read(cell).and_then(|value| within_limit(value, cell));
        let value = value
            .and_then(|value| if is_geographic { degrees(value, axis, cell) } else { Ok(value) });
        value.map_err(|cause| {
            let title =
                choice.has_header.then(|| format!("under {}, ", quoted(model.cell(axes[axis]))));
            sheet.error_at(row, axes[axis], title.unwrap_or_default() + &cause)
        })
    };
    let (mut points, mut names, mut ids, mut seen) =
        (Vec::new(), Vec::new(), Vec::new(), HashSet::new());
    for row in rows() {
        check_shape(sheet, &row, model)?;
        points.push([coordinate(&row, 0)?, coordinate(&row, 1)?, 0.0]);
        names.extend(
            choice
                .name
                .map(|column| row.cell(column).split_whitespace().collect::<Vec<_>>().join(" ")),
        );
        if let Some(column) = choice.id {
            let id = row.cell(column);
            if !id.is_empty() && !seen.insert(id.to_owned()) {
                return Err(sheet.error_at(
                    &row,
                    column,
                    format!("the id {} is repeated", quoted(id)),
                ));
            }
            ids.push(id.to_owned());
        }
    }
    if points.len() < 2 {
        return Err(sheet.source.error("it needs a row for the depot and at least one more"));
    }
    let numbers: Option<Vec<u64>> = ids.iter().map(|id| id.parse().ok()).collect();
    let numbering = numbers.as_ref().and_then(|ids| Numbering::of(ids).ok());
    if names.is_empty() && numbering != Some(Numbering::FromOne) {
        names = ids;
    }
    let is_sum = |name: &&String| ["total", "sum"].contains(&name.to_lowercase().as_str());
    let warnings = Vec::from_iter(names.last().filter(is_sum).map(|name| {
        sheet.source.error(format!("the last row, {}, is read as a stop", quoted(name))).to_string()
    }));
    let metric = if is_geographic { Metric::GreatCircle } else { Metric::Exact };
    let instance = Instance::new(sheet.source.stem(), Geometry::Points { metric, points });
    let file = InstanceFile::of(Instance { names, ..instance });
    Ok(InstanceFile { numbering: numbering.unwrap_or_default(), warnings, ..file })
}

fn degrees(value: f64, axis: usize, cell: &str) -> Result<f64, String> {
    let advice = "if the columns are swapped, give --lat-column and --lon-column";
    match axis {
        0 if value.abs() > 90.0 => {
            Err(format!("the latitude {} is past 90; {advice}", quoted(cell)))
        }
        1 if !(-180.0..=360.0).contains(&value) => {
            Err(format!("the longitude {} is not from -180 to 360", quoted(cell)))
        }
        _ => Ok(value),
    }
}

/// A stray delimiter or quote would shift cells or swallow rows unnoticed.
fn check_shape(sheet: &Sheet, row: &Row, model: &Row) -> Result<(), InputError> {
    if let Some(column) = sheet.unclosed_quote(row) {
        return Err(sheet.error_at(row, column, "a quote is opened here and not closed"));
    }
    if row.width() > model.fields {
        let cause = format!(
            "{} cells, where line {} has {}; put quotes around a cell that holds the delimiter, or give --delimiter",
            row.width(),
            sheet.line(model),
            model.fields
        );
        return Err(sheet.error_at(row, model.fields, cause));
    }
    Ok(())
}
