//! The columns of a fleet file, found by their titles.

use crate::formats::error::{InputError, quoted};
use crate::formats::text::duration::TimeUnit;
use crate::formats::text::sheet::{Row, Sheet};
use crate::formats::text::title::words;
use crate::problem::suggestion;

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Salesman,
    Start,
    End,
    MinStops,
    MaxStops,
    MaxLength,
    Speed,
    MaxDuration,
}

/// Each column's title, and others that mean the same.
const TITLES: [(Column, &str, &[&str]); 8] = [
    (Column::Salesman, "salesman", &["name", "driver", "vehicle"]),
    (Column::Start, "start", &["depot"]),
    (Column::End, "end", &[]),
    (Column::MinStops, "min_stops", &["minimumstops"]),
    (Column::MaxStops, "max_stops", &["maximumstops"]),
    (Column::MaxLength, "max_length", &["maximumlength", "maxdistance"]),
    (Column::Speed, "speed", &[]),
    (Column::MaxDuration, "max_duration", &["maximumduration", "shift"]),
];

/// The column that a title names. It may end in a unit, as in `Max duration (h)`.
fn column_titled(title: &str) -> Option<Column> {
    let title = words(title).concat();
    let fits = |&(column, usual, others): &(Column, &str, &[&str])| {
        let usual = usual.replace('_', "");
        let names = others.iter().copied().chain([usual.as_str()]);
        let mut units = names.filter_map(|name| title.strip_prefix(name));
        units.any(|unit| match (column, unit.strip_prefix("in").unwrap_or(unit)) {
            (Column::MaxLength, "km") | (Column::Speed, "kmh" | "kph") => true,
            (Column::MaxDuration, unit) if TimeUnit::named(unit).is_some() => true,
            _ => unit.is_empty(),
        })
    };
    TITLES.into_iter().find(fits).map(|(column, ..)| column)
}

/// How many different columns a row names.
pub fn known_titles(row: &Row) -> usize {
    let mut known: Vec<_> = row.cells().filter_map(column_titled).map(|x| x as usize).collect();
    known.sort_unstable();
    known.dedup();
    known.len()
}

/// Each column with its place. Those without a title are left out.
pub fn columns(sheet: &Sheet, header: &Row) -> Result<Vec<(usize, Column)>, InputError> {
    let mut columns: Vec<(usize, Column)> = Vec::new();
    for (place, title) in header.cells().enumerate().filter(|(_, title)| !title.is_empty()) {
        let Some(column) = column_titled(title) else {
            let usual = TITLES.map(|(_, title, _)| title);
            let hint = suggestion(&words(title).join("_"), usual);
            let (title, usual) = (quoted(title), usual.join(", "));
            let cause = format!("there is no column {title} in a fleet{hint}; it may have {usual}");
            return Err(sheet.error_at(header, place, cause));
        };
        if let Some((first, _)) = columns.iter().find(|(_, known)| *known == column) {
            let cause = format!("{} says the same as column {}", quoted(title), first + 1);
            return Err(sheet.error_at(header, place, cause));
        }
        columns.push((place, column));
    }
    Ok(columns)
}
