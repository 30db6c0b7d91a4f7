//! Latitudes and longitudes in degrees, minutes and seconds, or with a hemisphere.

use crate::formats::error::quoted;

/// Each with its axis (latitude first) and its sign.
const HEMISPHERES: [(&str, usize, f64); 8] = [
    ("N", 0, 1.0),
    ("S", 0, -1.0),
    ("E", 1, 1.0),
    ("W", 1, -1.0),
    ("北纬", 0, 1.0),
    ("南纬", 0, -1.0),
    ("东经", 1, 1.0),
    ("西经", 1, -1.0),
];
/// What may follow the degrees, the minutes and the seconds, besides spaces and colons.
const MARKS: [&str; 3] = ["°º˚D度", "'′’´M分", "\"″”'′’´S秒"];

pub struct Angle {
    pub degrees: f64,
    /// 0 for a latitude and 1 for a longitude, if a hemisphere tells.
    pub axis: Option<usize>,
}

pub fn parse(cell: &str) -> Option<Angle> {
    let upper = cell.to_uppercase().replace('\u{2212}', "-");
    // In 52d12m39s, the last letter is not south.
    let has_seconds = upper.contains('M') && upper.matches(['N', 'S', 'E', 'W']).count() == 1;
    let found = HEMISPHERES.iter().find_map(|&(word, axis, sign)| {
        let last = upper.strip_suffix(word).filter(|_| !(word == "S" && has_seconds));
        Some((upper.strip_prefix(word).or(last)?, Some(axis), sign))
    });
    let (mut rest, axis, sign) = found
        .or_else(|| Some((upper.strip_prefix('-')?, None, -1.0)))
        .unwrap_or((upper.trim_start_matches('+'), None, 1.0));
    let mut degrees = 0.0;
    for (marks, per_degree) in MARKS.into_iter().zip([1.0, 60.0, 3600.0]) {
        rest = rest.trim_start();
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | ','));
        let value: f64 = rest[..rest.len() - after.len()].replace(',', ".").parse().ok()?;
        degrees += value / per_degree;
        rest =
            after.trim_start_matches(|c: char| c.is_whitespace() || c == ':' || marks.contains(c));
        if (per_degree > 1.0 && value > 60.0) || (value.fract() != 0.0 && !rest.is_empty()) {
            return None;
        }
        if rest.is_empty() {
            return Some(Angle { degrees: sign * degrees, axis });
        }
    }
    None
}

/// The degrees in a cell that is no plain number. `otherwise` says why it is not.
pub fn read(cell: &str, axis: usize, otherwise: String) -> Result<f64, String> {
    let is_marked = cell.contains(|c: char| !c.is_ascii_digit() && !".,-+° ".contains(c));
    match parse(cell).filter(|_| is_marked || cell.trim_end_matches('°').contains([' ', '°'])) {
        Some(angle) if angle.axis.is_none_or(|own| own == axis) => Ok(angle.degrees),
        Some(_) => Err(format!("{} is not a {}", quoted(cell), ["latitude", "longitude"][axis])),
        None if cell.contains('°') => {
            Err(format!("{} is not an angle such as 52°12'39\"N or 0°6.3'W", quoted(cell)))
        }
        None => Err(otherwise),
    }
}
