//! Lengths of time as people write them: `8h`, `7h30`, `7,5 hours`, `8:00`, `PT8H`.

use strum::{EnumMessage, IntoStaticStr, VariantArray};

use crate::formats::error::quoted;
use crate::options::Choice;
use crate::problem::MAX_VALUE;

#[derive(Debug, Clone, Copy, PartialEq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum TimeUnit {
    Seconds = 1,
    Minutes = 60,
    Hours = 3600,
}

impl Choice for TimeUnit {}

impl TimeUnit {
    pub fn seconds(self) -> f64 {
        f64::from(self as u16)
    }

    /// The unit that a word in lower case names.
    pub fn named(word: &str) -> Option<Self> {
        match word {
            "s" | "sec" | "secs" | "second" | "seconds" => Some(Self::Seconds),
            "m" | "min" | "mins" | "minute" | "minutes" => Some(Self::Minutes),
            "h" | "hr" | "hrs" | "hour" | "hours" | "std" => Some(Self::Hours),
            _ => None,
        }
    }
}

/// The seconds in a duration. A bare number other than 0 is refused: one user's 8 is hours, and
/// another's 480 is minutes.
pub fn parse_duration(text: &str) -> Result<f64, String> {
    let plain = text.trim().to_lowercase().replace(',', ".");
    match plain.parse::<f64>() {
        Ok(0.0) => return Ok(0.0),
        Ok(0.0..MAX_VALUE) => {
            return Err(format!("{} has no unit; write {text}h, {text}m or {text}s", quoted(text)));
        }
        _ => {}
    }
    let seconds = if plain.contains(':') { clock(&plain) } else { with_units(text) };
    let cause = || format!("{} is not a duration such as 8h, 7h30, 45m or 7:30", quoted(text));
    seconds.filter(|&seconds| seconds <= MAX_VALUE).ok_or_else(cause)
}

/// Hours and minutes, and perhaps seconds, as in a spreadsheet.
fn clock(text: &str) -> Option<f64> {
    let parts: Vec<_> = text.trim_end_matches([' ', 'h']).split(':').collect();
    let (hours, rest) = parts.split_first().filter(|(_, rest)| rest.len() <= 2)?;
    let mut seconds = f64::from(hours.parse::<u32>().ok().filter(|_| is_digits(hours))?) * 3600.0;
    for (part, unit) in rest.iter().zip([60.0, 1.0]) {
        seconds += unit * sixtieths(part)?;
    }
    Some(seconds)
}

/// Numbers with ever smaller units. The last may lack its own, as in `7h30`.
fn with_units(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let mut rest = text.strip_prefix("pt").unwrap_or(&text);
    let (mut seconds, mut last_unit) = (0.0, f64::INFINITY);
    while !rest.is_empty() {
        let (number, after) = split_while(rest, |c| c.is_ascii_digit() || matches!(c, '.' | ','));
        let (word, after) = split_while(after, char::is_alphabetic);
        let (value, unit) = match word {
            "" if [3600.0, 60.0].contains(&last_unit) => (sixtieths(number)?, last_unit / 60.0),
            "d" | "day" | "days" => (decimal(number)?, 86_400.0),
            _ => (decimal(number)?, TimeUnit::named(word)?.seconds()),
        };
        if unit >= last_unit {
            return None;
        }
        (seconds, last_unit) = (seconds + value * unit, unit);
        rest = after.strip_prefix('.').filter(|rest| rest.is_empty()).unwrap_or(after);
    }
    last_unit.is_finite().then_some(seconds)
}

fn split_while(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    let (first, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
    (first, rest.trim_start())
}

/// With either decimal mark. `1,500` may be thousands, and is not read.
fn decimal(number: &str) -> Option<f64> {
    let may_be_grouped = number.split_once(',').is_some_and(|(_, after)| after.len() == 3);
    number.replace(',', ".").parse().ok().filter(|_| !may_be_grouped)
}

/// Exactly two digits, since `7h5` could be five minutes or half an hour.
fn sixtieths(part: &str) -> Option<f64> {
    part.parse().ok().filter(|&value| value < 60.0 && part.len() == 2 && is_digits(part))
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_spelling_gives_the_same_time() {
        let spellings = "7h30|7H30|7 h 30 min|7.5h|7,5 Std.|7:30|07:30:00|7:30 h|450m|450 minutes|\
                         27000s|PT7H30M|7\u{a0}h\u{a0}30|0.3125d";
        for text in spellings.split('|') {
            assert_eq!(parse_duration(text), Ok(27_000.0), "{text}");
        }
        assert_eq!(parse_duration("0"), Ok(0.0));
    }

    #[test]
    fn what_could_be_misread_is_refused() {
        assert_eq!(parse_duration("8").unwrap_err(), "`8` has no unit; write 8h, 8m or 8s");
        for text in "|h|-1h|7h5|7:5|7:75|30m1h|1,500s|8:00 AM|8:00-17:00|nan|inf|8km".split('|') {
            assert!(parse_duration(text).unwrap_err().contains("not a duration"), "{text}");
        }
    }
}
