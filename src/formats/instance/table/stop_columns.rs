//! The columns that `--service-column` and `--salesman-column` name. The rest of the table is
//! read as if they were not there.

use std::collections::HashMap;

use super::columns::Columns;
use super::user_columns::UserColumns;
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::file::{Reservation, StatedFleet};
use crate::formats::text::duration::TimeUnit;
use crate::formats::text::number::is_numeric;
use crate::formats::text::sheet::{FIRST_ROWS, Row, Sheet};
use crate::formats::text::title::{duration_in, time_unit, words};
use crate::problem::{UserColumn, suggestion};

pub struct StopColumns {
    service: Option<usize>,
    salesman: Option<usize>,
    service_unit: Option<TimeUnit>,
}

impl StopColumns {
    pub fn find(sheet: &Sheet, columns: &Columns) -> Result<Self, InputError> {
        let rows: Vec<Row> = sheet.rows().take(FIRST_ROWS).collect();
        let find = |flag, given: &Option<String>| {
            given.as_deref().map(|given| column(sheet, &rows, flag, given)).transpose()
        };
        let service = find("service", &columns.service_column)?;
        let salesman = find("salesman", &columns.salesman_column)?;
        Ok(Self { service, salesman, service_unit: columns.service_unit })
    }

    /// In rising order.
    pub fn places(&self) -> Vec<usize> {
        let mut places: Vec<_> = self.service.into_iter().chain(self.salesman).collect();
        places.sort_unstable();
        places.dedup();
        places
    }

    pub fn as_user_columns(&self, sheet: &Sheet, cities: usize) -> Vec<UserColumn> {
        if self.places().is_empty() {
            return Vec::new();
        }
        let above = sheet.rows().count().saturating_sub(cities);
        let header = sheet.rows().take(above).last();
        let mut columns = UserColumns::new(header.as_ref(), self.places().into_iter());
        sheet.rows().skip(above).for_each(|row| columns.push(&row));
        columns.finish(sheet, cities)
    }

    /// The cities are the last rows of the sheet, in a table of points as in a matrix.
    pub fn read(&self, sheet: &Sheet, cities: usize) -> Result<StatedFleet, InputError> {
        let mut stated = StatedFleet::default();
        if self.places().is_empty() {
            return Ok(stated);
        }
        let above = sheet.rows().count().saturating_sub(cities);
        if let Some(column) = self.service {
            stated.service_cells = self.service(sheet, above, column)?;
        }
        if let Some(column) = self.salesman {
            stated.reservations = reservations(sheet, above, column);
        }
        Ok(stated)
    }

    fn service(
        &self,
        sheet: &Sheet,
        above: usize,
        column: usize,
    ) -> Result<Vec<Option<f64>>, InputError> {
        let header = sheet.rows().take(above).last();
        let unit = self.service_unit.or_else(|| time_unit(header?.cell(column)));
        let cells = sheet.rows().skip(above).map(|row| row.cell(column).to_owned());
        let numbers = sheet.number_format(cells);
        let seconds = |row: Row| match row.cell(column) {
            "" | "-" => Ok(None),
            cell => duration_in(cell, unit, numbers).map(Some).map_err(|cause| {
                let lacks_unit = unit.is_none() && is_numeric(cell);
                let advice = if lacks_unit { ", or give --service-unit" } else { "" };
                sheet.error_at(&row, column, cause + advice)
            }),
        };
        sheet.rows().skip(above).map(seconds).collect()
    }
}

fn reservations(sheet: &Sheet, above: usize, column: usize) -> Vec<Reservation> {
    let (mut all, mut known) = (Vec::new(), HashMap::new());
    for ((line, row), city) in sheet.rows_with_lines().skip(above).zip(0..) {
        let salesman = row.cell(column).to_owned();
        if !["", "-"].contains(&salesman.as_str()) {
            let index = *known.entry(salesman.clone()).or_insert_with(|| {
                let place = sheet.source.cell_place(line, column + 1);
                all.push(Reservation { salesman, cities: Vec::new(), place });
                all.len() - 1
            });
            all[index].cities.push(city);
        }
    }
    all
}

/// By its title, or else by its number from 1.
fn column(sheet: &Sheet, rows: &[Row], flag: &str, given: &str) -> Result<usize, InputError> {
    let is_titles = |row: &&Row| row.cells().filter(|cell| is_numeric(cell)).count() < 2;
    let headers = || rows.iter().take(1).chain(rows.iter().skip(1).take_while(is_titles));
    let by = |fits: &dyn Fn(&str) -> bool| {
        let found = headers().filter_map(|row| row.cells().position(fits));
        found.last().filter(|_| !is_numeric(given))
    };
    let width = rows.iter().map(|row| row.fields).max().unwrap_or(0);
    let numbered = || given.parse::<usize>().ok()?.checked_sub(1).filter(|&place| place < width);
    let wanted = words(given).concat();
    let found = by(&|title| title == given)
        .or_else(|| by(&|title| !wanted.is_empty() && words(title).concat() == wanted))
        .or_else(numbered);
    found.ok_or_else(|| {
        let hint = suggestion(given, headers().flat_map(Row::cells));
        let cause = format!("--{flag}-column: there is no column {}{hint}", quoted(given));
        match headers().last() {
            Some(header) => sheet.error_at(header, 0, cause),
            None => sheet.source.error(cause),
        }
    })
}
