//! A fleet file: a table with a row for each salesman.

use std::collections::HashMap;

use super::options::{is_positive, is_unlimited};
use super::row::{End, SalesmanRow};
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::city;
use crate::formats::text::dialect::Dialect;
use crate::formats::text::duration::TimeUnit;
use crate::formats::text::number::{NumberFormat, is_numeric};
use crate::formats::text::sheet::{Row, Sheet};
use crate::formats::text::source::Source;
use crate::formats::text::title::{duration_in, time_unit, words};
use crate::problem::{City, Instance, suggestion};

#[derive(Clone, Copy, PartialEq)]
enum Column {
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
    let rows: Vec<(usize, Row)> = sheet.rows_with_lines().collect();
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
    let mut reader = Reader { instance, numbers, concern: None };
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

fn known_titles(row: &Row) -> usize {
    let mut known: Vec<_> = row.cells().filter_map(column_titled).map(|x| x as usize).collect();
    known.sort_unstable();
    known.dedup();
    known.len()
}

/// Each column with its place. Those without a title are left out.
fn columns(sheet: &Sheet, header: &Row) -> Result<Vec<(usize, Column)>, InputError> {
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

fn without_km(cell: &str) -> &str {
    let bare = ["km/h", "kph", "km"].iter().find_map(|unit| cell.strip_suffix(unit));
    bare.unwrap_or(cell).trim_end()
}

struct Reader<'a> {
    instance: &'a Instance,
    numbers: NumberFormat,
    /// Why the last cell may not have been read as it was meant.
    concern: Option<String>,
}

impl Reader<'_> {
    fn read(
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
        if says_km && self.instance.degrees(0).is_none() {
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
