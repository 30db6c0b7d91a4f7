//! The routes in an exported CSV, which has a row for each visit.

use super::file::{Routes, SolutionFile};
use crate::formats::error::InputError;
use crate::formats::text::sheet::{Row, Sheet};
use crate::problem::MAX_CITIES;

/// The columns `salesman` and `city`, if the first row has both.
pub(super) fn columns(sheet: &Sheet) -> Option<[usize; 2]> {
    let titles = sheet.rows().next()?;
    let find = |title| titles.cells().position(|cell| cell.eq_ignore_ascii_case(title));
    Some([find("salesman")?, find("city")?])
}

/// A salesman's visits are in the order of his rows.
pub(super) fn parse(
    sheet: &Sheet,
    [salesman, city]: [usize; 2],
) -> Result<SolutionFile, InputError> {
    let number = |row: &Row, column: usize, what: &str| {
        let cell = row.cell(column);
        cell.parse().ok().filter(|number| (1..=MAX_CITIES).contains(number)).ok_or_else(|| {
            sheet.error_at(row, column, format!("expected a {what}'s number, not {cell:?}"))
        })
    };
    let mut routes: Vec<Vec<u64>> = Vec::new();
    for row in sheet.rows().skip(1) {
        let salesman = number(&row, salesman, "salesman")?;
        routes.resize(routes.len().max(salesman), Vec::new());
        routes[salesman - 1].push(number(&row, city, "city")? as u64);
    }
    if routes.is_empty() {
        return Err(sheet.source.error("it lists no visit"));
    }
    Ok(SolutionFile::bare(Routes::Visits(routes)))
}
