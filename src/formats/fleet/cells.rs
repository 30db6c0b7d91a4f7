//! The cells of a fleet file: cities, counts, lengths, speeds and shifts.

use super::columns::Column;
use super::options::{is_positive, is_unlimited};
use super::row::{End, SalesmanRow};
use crate::formats::error::quoted;
use crate::formats::instance::city;
use crate::formats::text::number::{NumberFormat, is_numeric};
use crate::formats::text::title::{duration_in, time_unit};
use crate::problem::{City, Instance};

pub fn without_km(cell: &str) -> &str {
    let bare = ["km/h", "kph", "km"].iter().find_map(|unit| cell.strip_suffix(unit));
    bare.unwrap_or(cell).trim_end()
}

pub struct CellReader<'a> {
    pub instance: &'a Instance,
    pub numbers: NumberFormat,
    /// Why the last cell may not have been read as it was meant.
    pub concern: Option<String>,
}

impl CellReader<'_> {
    pub fn read(
        &mut self,
        column: Column,
        title: &str,
        cell: &str,
        row: &mut SalesmanRow,
    ) -> Result<(), String> {
        match column {
            Column::Salesman => {}
            Column::Start => row.start = Some(self.city(cell)?),
            Column::End => row.end = Some(self.end(cell)?),
            Column::MaxStops if is_unlimited(cell) => row.max_stops = Some(u32::MAX),
            Column::MaxLength if is_unlimited(cell) => row.max_length = Some(f64::INFINITY),
            Column::MaxDuration if is_unlimited(cell) => row.max_duration = Some(f64::INFINITY),
            Column::MinStops => row.min_stops = Some(self.count(cell)?),
            Column::MaxStops => row.max_stops = Some(self.count(cell)?),
            Column::MaxLength => row.max_length = Some(self.distance(title, cell)?),
            Column::Speed => row.speed = Some(self.distance(title, cell)?),
            Column::MaxDuration => {
                let unit = time_unit(title);
                let seconds = duration_in(cell, unit, self.numbers).map_err(|cause| {
                    let lacks_unit = unit.is_none() && is_numeric(cell);
                    cause + if lacks_unit { ", or title the column max_duration (h)" } else { "" }
                });
                row.max_duration = Some(positive(seconds?, cell)?);
            }
        }
        Ok(())
    }

    /// A name comes before a number, since a table refers to another by what is written in it.
    fn city(&mut self, cell: &str) -> Result<City, String> {
        // A spreadsheet may save 3 as 3.0.
        let whole = cell.strip_suffix(".0").filter(|whole| whole.parse::<u64>().is_ok());
        let named = city::named(self.instance, cell)
            .or_else(|cause| whole.map_or(Err(cause), |whole| city::named(self.instance, whole)));
        match (named, city::numbered(self.instance, whole.unwrap_or(cell))) {
            (Ok(named), Some(numbered)) if named != numbered => {
                let cause = format!("is read as the name of city {}, not as a number", named + 1);
                self.concern = Some(format!("{} {cause}", quoted(cell)));
                Ok(named)
            }
            (Ok(city), _) | (_, Some(city)) => Ok(city),
            (Err(cause), None) => Err(format!("{}: {cause}", quoted(cell))),
        }
    }

    fn end(&mut self, cell: &str) -> Result<End, String> {
        if !cell.eq_ignore_ascii_case("open") {
            let is_near = strsim::damerau_levenshtein(&cell.to_lowercase(), "open") < 2;
            let hint = if is_near { ", or open" } else { "" };
            return self.city(cell).map(End::At).map_err(|cause| cause + hint);
        }
        match city::matching(&self.instance.names, cell).first() {
            None => Ok(End::Open),
            Some(city) => Err(format!(
                "{} is also the name of city {number}; write {number} to end there, or leave the \
                 cell blank and give --open",
                quoted(cell),
                number = city + 1
            )),
        }
    }

    fn count(&self, cell: &str) -> Result<u32, String> {
        let whole = [".0", ",0", ".00", ",00"].iter().find_map(|zeros| cell.strip_suffix(zeros));
        whole.unwrap_or(cell).parse().or_else(|_| {
            let grouped = self.numbers.read(cell).ok().filter(|value| (1e3..4e9).contains(value));
            let count = grouped.filter(|value| value.fract() == 0.0).map(|value| value as u32);
            count.ok_or_else(|| format!("{} is not a whole number from 0 up", quoted(cell)))
        })
    }

    /// A length or a speed.
    fn distance(&mut self, title: &str, cell: &str) -> Result<f64, String> {
        let says_km = without_km(cell) != cell || title.contains(['k', 'K']);
        if says_km && !self.instance.is_in_kilometres() {
            let name = &self.instance.name;
            self.concern = Some(format!("the distances of {name} are taken to be in km"));
        }
        positive(self.numbers.read(without_km(cell))?, cell)
    }
}

fn positive(value: f64, cell: &str) -> Result<f64, String> {
    let cause = || format!("{} is not above 0, or is too large", quoted(cell));
    Some(value).filter(is_positive).ok_or_else(cause)
}
