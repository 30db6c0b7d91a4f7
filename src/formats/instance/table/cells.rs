//! What a cell of a table may hold: a number with or without a unit, or a sign for none.

use crate::formats::error::quoted;
use crate::formats::text::number::{NumberFormat, is_numeric};
use crate::formats::text::sheet::Sheet;

/// Each unit, with its spellings.
const UNITS: [&[&str]; 10] = [
    &["km", "kms", "kilometres", "kilometers", "kilometer", "км", "公里", "千米"],
    &["m", "metres", "meters", "meter", "м", "米"],
    &["cm"],
    &["mm"],
    &["mi", "mile", "miles"],
    &["ft", "feet"],
    &["nm", "nmi"],
    &["h", "hr", "hrs", "hour", "hours", "std", "小时"],
    &["min", "mins", "minute", "minutes", "minuten", "minutos", "мин", "分钟"],
    &["s", "sec", "secs", "second", "seconds", "秒"],
];

/// A cell's number, and the usual spelling of the unit after it.
fn split_unit(cell: &str) -> (&str, Option<&'static str>) {
    if cell.ends_with(|c: char| c.is_ascii_digit()) {
        return (cell, None);
    }
    let text = cell.trim_end_matches('.');
    let number = text.trim_end_matches(char::is_alphabetic);
    let word = text[number.len()..].to_lowercase();
    match UNITS.iter().find(|spellings| spellings.contains(&word.as_str())) {
        Some(spellings) if !number.is_empty() => (number.trim_end(), Some(spellings[0])),
        _ => (cell, None),
    }
}

pub fn is_quantity(cell: &str) -> bool {
    is_numeric(split_unit(cell).0)
}

/// Whether a cell is one that people put where no number belongs.
pub fn is_placeholder(cell: &str) -> bool {
    ["", "-", "--", "–", "—", ".", "*", "/", "\\", "x", "na", "n/a", "nan", "null", "none"]
        .iter()
        .any(|placeholder| cell.eq_ignore_ascii_case(placeholder))
}

pub fn is_text(cell: &str) -> bool {
    !is_placeholder(cell) && !is_quantity(cell)
}

/// Close enough to judge a table's layout by, before its decimal mark is known.
pub fn rough_value(cell: &str) -> Option<f64> {
    let number = split_unit(cell).0;
    NumberFormat::infer(None, true, [number]).read(number).ok()
}

pub fn is_zero(cell: &str) -> bool {
    rough_value(cell) == Some(0.0)
}

pub fn whole(cell: &str) -> Option<usize> {
    cell.parse().ok()
}

/// Whether the cells run 0, 1, 2 or 1, 2, 3.
pub fn is_running<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let runs_from = |first: usize| cells.clone().zip(first..).all(|(x, n)| whole(x) == Some(n));
    runs_from(0) || runs_from(1)
}

/// The number in a title that a program makes up: `3`, or R's `V3` and `X3`.
pub fn default_title(title: &str) -> Option<&str> {
    let number = title.trim_start_matches(char::is_alphabetic);
    let prefix = title[..title.len() - number.len()].to_lowercase();
    let is_default = ["", "v", "x", "var", "col", "column"].contains(&prefix.as_str());
    whole(number).and(is_default.then_some(number))
}

/// Reads numbers that all have one unit, or none.
pub struct Quantities {
    pub format: NumberFormat,
    /// That of the first number which needs one.
    unit: Option<Option<&'static str>>,
}

impl Quantities {
    pub fn new(sheet: &Sheet, cells: impl Iterator<Item = String>) -> Self {
        let numbers = cells.map(|mut cell| {
            cell.truncate(split_unit(&cell).0.len());
            cell
        });
        Self { format: sheet.number_format(numbers), unit: None }
    }

    pub fn read(&mut self, cell: &str) -> Result<f64, String> {
        let (number, unit) = split_unit(cell);
        let value = self.format.read(number)?;
        if value == 0.0 || value.is_infinite() {
            return Ok(value);
        }
        match *self.unit.get_or_insert(unit) {
            first if first == unit => Ok(value),
            first => Err(format!(
                "{} follows numbers {}; convert them all to one unit",
                quoted(cell),
                first.map_or("without a unit".into(), |unit| format!("in {unit}"))
            )),
        }
    }
}
