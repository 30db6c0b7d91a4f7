//! Reads every row of a table of points.

use std::collections::HashSet;

use super::choice::ChosenColumns;
use super::{angle, one_cell};
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::file::InstanceFile;
use crate::formats::instance::table::cells::Quantities;
use crate::formats::instance::table::preview::Preview;
use crate::formats::instance::table::user_columns::UserColumns;
use crate::formats::numbering::Numbering;
use crate::formats::text::sheet::{Row, Sheet};
use crate::formats::text::source::{non_blank_lines, within_limit};
use crate::problem::{Geometry, Instance, MAX_CITIES, Metric, Point};

pub fn read(preview: &Preview, choice: ChosenColumns) -> Result<InstanceFile, InputError> {
    let (sheet, first_rows) = (preview.sheet, &preview.rows);
    let ChosenColumns { above, axes, is_geographic, .. } = choice;
    let rows = || sheet.rows().skip(above);
    let may_be_too_many = non_blank_lines(sheet.source.text()).nth(MAX_CITIES).is_some();
    if may_be_too_many && let Some(row) = rows().nth(MAX_CITIES) {
        return Err(sheet.error_at(&row, 0, format!("past the limit of {MAX_CITIES} cities")));
    }
    let cells =
        rows().flat_map(|row| coordinates(&row, choice).unwrap_or_default().map(String::from));
    let mut quantities = Quantities::new(sheet, cells);
    let model = &first_rows[above - usize::from(choice.has_header)];
    let mut coordinate = |row: &Row, axis: usize, cell: &str| {
        let value = match is_geographic {
            true => (quantities.format.read(cell))
                .or_else(|cause| angle::read(cell, axis, cause))
                .and_then(|value| degrees(value, axis, cell)),
            false => quantities.read(cell).and_then(|value| within_limit(value, cell)),
        };
        value.map_err(|cause| {
            let title =
                choice.has_header.then(|| format!("under {}, ", quoted(model.cell(axes[axis]))));
            sheet.error_at(row, axes[axis], title.unwrap_or_default() + &cause)
        })
    };
    let (mut points, mut names, mut ids, mut seen) =
        (Vec::new(), Vec::new(), Vec::new(), HashSet::new());
    let is_other = |column: &usize| !axes.contains(column) && Some(*column) != choice.name;
    let header = choice.has_header.then_some(model);
    let mut others = UserColumns::new(header, (0..model.fields).filter(is_other));
    for row in rows() {
        check_shape(sheet, &row, model)?;
        let [one, other] = coordinates(&row, choice).ok_or_else(|| {
            let cause = format!("{} is not two coordinates", quoted(row.cell(axes[0])));
            sheet.error_at(&row, axes[0], cause)
        })?;
        points.push([coordinate(&row, 0, one)?, coordinate(&row, 1, other)?, 0.0]);
        others.push(&row);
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
    let mut warnings = Vec::from_iter(names.last().filter(is_sum).map(|name| {
        sheet.source.error(format!("the last row, {}, is read as a stop", quoted(name))).to_string()
    }));
    if !is_geographic && !preview.columns.names_coordinates() && may_be_degrees(&points) {
        let cause = "these look like degrees, but are read as a plane; if they are, give \
                     --lat-column and --lon-column (x is usually the longitude)";
        warnings.push(sheet.error_at(model, axes[0], cause).to_string());
    }
    let title = above.checked_sub(1).map(|place| &first_rows[place]);
    let may_be_stop = |row: &&Row| row.width() == 1 && row.fields == model.fields;
    if let Some(row) =
        title.filter(may_be_stop).filter(|_| choice.name == Some(0) && header.is_none())
    {
        let cause = format!("{} has no coordinates, and is read as a title", quoted(row.cell(0)));
        warnings.push(sheet.error_at(row, 0, cause).to_string());
    }
    let columns = others.finish(sheet, points.len());
    let metric = if is_geographic { Metric::GreatCircle } else { Metric::Exact };
    let instance = Instance::new(sheet.source.stem(), Geometry::Points { metric, points });
    let file = InstanceFile::of(Instance { names, columns, ..instance });
    Ok(InstanceFile { numbering: numbering.unwrap_or_default(), warnings, ..file })
}

fn coordinates(row: &Row, choice: ChosenColumns) -> Option<[&str; 2]> {
    if choice.axes[0] != choice.axes[1] {
        return Some(choice.axes.map(|column| row.cell(column)));
    }
    let [one, other] = one_cell::split(row.cell(choice.axes[0]))?;
    Some(if choice.is_reversed { [other, one] } else { [one, other] })
}

/// In the range of degrees, mostly with two decimals or more, and well away from 0 on one axis.
/// Made-up points in a plane tend to spread out from 0.
fn may_be_degrees(points: &[Point]) -> bool {
    let range = |axis: usize| {
        let values = points.iter().map(|point| point[axis]);
        values.fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)))
    };
    let ranges = [range(0), range(1)];
    let [x, y] = ranges.map(|(low, high)| high.max(-low));
    let is_remote = |&(low, high): &(f64, f64)| low.max(-high) > (0.5 * (high - low)).max(1.0);
    let is_fine = |value: &&f64| (*value * 10.0 - (*value * 10.0).round()).abs() > 1e-6;
    x.max(y) <= 180.0
        && x.min(y) <= 90.0
        && ranges.iter().any(is_remote)
        && points.iter().flatten().filter(is_fine).count() > points.len()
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
