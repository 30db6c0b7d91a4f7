//! TSPLIB's depots, and LKH's limits on routes.
//!
//! With one depot the limits are not applied, since such files have always been solved without
//! them. A warning gives the flag instead.

use super::document::Document;
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::file::StatedFleet;
use crate::formats::numbering::Numbering;
use crate::problem::{City, MAX_VALUE, Salesman};

pub const DEPOT: &str = "DEPOT_SECTION";
/// Each keyword, and the flag that means the same.
pub const LIMITS: [(&str, &str); 3] =
    [("MTSP_MIN_SIZE", "min-stops"), ("MTSP_MAX_SIZE", "max-stops"), ("DISTANCE", "max-length")];

/// At least one.
pub fn depots(
    document: &Document,
    numbering: &Numbering,
    cities: usize,
) -> Result<Vec<City>, InputError> {
    let (source, section) = (document.source, document.get(DEPOT).map_or("", |entry| entry.value));
    let (mut depots, mut is_depot) = (Vec::new(), vec![false; cities]);
    for word in section.split_whitespace().take_while(|&word| word != "-1") {
        let number = numbering.number(source.id(word)?);
        let fault = match number.filter(|number| (1..=cities as u64).contains(number)) {
            None => "is not a city's id",
            Some(number) if is_depot[number as usize - 1] => "is listed twice",
            Some(number) => {
                is_depot[number as usize - 1] = true;
                depots.push((number - 1) as City);
                continue;
            }
        };
        return Err(source.error_at(word, format!("the depot {} {fault}", quoted(word))));
    }
    Ok(if depots.is_empty() { vec![0] } else { depots })
}

pub fn stated(document: &Document, depots: &[City]) -> Result<StatedFleet, InputError> {
    let (source, mut stated, mut model) =
        (document.source, StatedFleet::default(), Salesman::at(0));
    for (keyword, flag) in LIMITS {
        let Some(entry) = document.get(keyword) else { continue };
        let (text, before) = (entry.value, model.clone());
        let is_read = match flag {
            "min-stops" => text.parse().map(|least| model.min_stops = least).is_ok(),
            "max-stops" => text.parse().map(|most| model.max_stops = Some(most)).is_ok(),
            _ => {
                model.max_length =
                    text.parse().ok().filter(|most| *most > 0.0 && *most <= MAX_VALUE);
                model.max_length.is_some()
            }
        };
        let unreadable = format!("{} is not a value for --{flag}", quoted(text));
        let warning = match (depots.len() > 1, is_read) {
            (true, false) => return Err(source.error_at(text, format!("{keyword}: {unreadable}"))),
            (false, false) => format!("`{keyword}` is ignored: {unreadable}"),
            (false, true) if model != before => {
                format!("`{keyword}` is ignored; to apply it, give --{flag} {text}")
            }
            (_, true) => continue,
        };
        stated.unapplied.push((flag, source.error_at(entry.keyword, warning).to_string()));
    }
    if depots.len() > 1 {
        let at = |&start: &City| Salesman { start, end: Some(start), ..model.clone() };
        stated.salesmen = depots.iter().map(at).collect();
    }
    Ok(stated)
}
