//! The titles of a table's columns, whatever their case, accents and punctuation.

use super::duration::{TimeUnit, parse_duration};
use super::number::{NumberFormat, is_numeric};
use crate::formats::error::quoted;

/// The words of a title, in lower-case ASCII.
pub fn words(title: &str) -> Vec<String> {
    let plain = deunicode::deunicode(title).to_lowercase();
    let words = plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.map(Into::into).collect()
}

/// Whether a title is one of those in `usual`, which spaces separate.
pub fn is_one_of(title: &str, usual: &str) -> bool {
    let title = words(title).concat();
    !title.is_empty() && usual.split_whitespace().any(|entry| words(entry).concat() == title)
}

/// Whether one of the titles in `usual` is among a title's words, or is all of them run together.
pub fn has_word(title: &str, usual: &str) -> bool {
    let own = words(title);
    let is_within = |entry: Vec<String>| {
        own.concat() == entry.concat() || own.windows(entry.len().max(1)).any(|run| run == entry)
    };
    !own.is_empty() && usual.split_whitespace().map(words).any(is_within)
}

/// The unit at the end of a title such as `Service (min)` or `shift_hours`.
pub fn time_unit(title: &str) -> Option<TimeUnit> {
    TimeUnit::named(words(title).last()?)
}

/// The seconds in a cell of a column whose bare numbers have this unit, if any.
pub fn duration_in(
    cell: &str,
    unit: Option<TimeUnit>,
    numbers: NumberFormat,
) -> Result<f64, String> {
    match unit {
        Some(unit) if is_numeric(cell) => {
            let value = Some(numbers.read(cell)?).filter(|value| (0.0..1e12).contains(value));
            let seconds = value.map(|value| value * unit.seconds());
            seconds.ok_or_else(|| format!("{} is not a duration", quoted(cell)))
        }
        Some(TimeUnit::Minutes | TimeUnit::Seconds) if cell.matches(':').count() == 1 => {
            Err(format!(
                "{} may be hours and minutes, or minutes and seconds; write it as 1h30m or 1m30s",
                quoted(cell)
            ))
        }
        _ => parse_duration(cell),
    }
}
