//! Sections with a line for each city: its id, then its coordinates.

use super::document::Entry;
use crate::formats::error::InputError;
use crate::formats::numbering::Numbering;
use crate::formats::text::source::{Source, end_of, non_blank_lines};
use crate::problem::Point;

/// The points in file order, each with two or three axes.
pub fn read(
    source: &Source,
    section: Entry,
    cities: usize,
    axes: usize,
) -> Result<(Vec<Point>, Numbering), InputError> {
    let found = non_blank_lines(section.value).count();
    if found != cities {
        let surplus = non_blank_lines(section.value).nth(cities);
        let cause =
            format!("DIMENSION declares {cities} cities, but {} has {found}", section.keyword);
        return Err(source.error_at(surplus.unwrap_or(end_of(section.value)), cause));
    }
    read_lines(source, section.value, axes)
}

pub fn read_lines(
    source: &Source,
    text: &str,
    axes: usize,
) -> Result<(Vec<Point>, Numbering), InputError> {
    let lines = non_blank_lines(text).map(|line| read_line(source, line, axes));
    let (ids, points): (Vec<_>, Vec<_>) = lines.collect::<Result<_, _>>()?;
    let numbering = Numbering::of(&ids).map_err(|index| {
        let line = non_blank_lines(text).nth(index).unwrap_or(text);
        source.error_at(line, format!("the id {} is repeated", ids[index]))
    })?;
    Ok((points, numbering))
}

/// Where to draw the cities of a matrix. Here an id names a row, so lines may come in any order.
pub fn read_display(
    source: &Source,
    section: Entry,
    cities: usize,
    axes: usize,
) -> Result<Vec<[f64; 2]>, InputError> {
    let (points, numbering) = read(source, section, cities, axes)?;
    let mut places: Vec<_> = points.iter().map(|&[x, y, _]| [x, y]).collect();
    if let Numbering::Irregular(numbers) = numbering {
        let mut by_id: Vec<_> = numbers.into_iter().collect();
        by_id.sort_unstable();
        // Ids with gaps cannot be row numbers, so the lines then stay in file order.
        if by_id.iter().all(|&(id, _)| id <= cities as u64) {
            places = by_id.iter().map(|&(_, number)| places[number as usize - 1]).collect();
        }
    }
    Ok(places)
}

fn read_line(source: &Source, line: &str, axes: usize) -> Result<(u64, Point), InputError> {
    let misshapen = |place| {
        let found = line.split_whitespace().count();
        let cause = format!(
            "expected {} values, an id and {axes} coordinates, but found {found}",
            axes + 1
        );
        source.error_at(place, cause)
    };
    let mut words = line.split_whitespace();
    let mut next_word = || words.next().ok_or_else(|| misshapen(end_of(line)));
    let id = source.id(next_word()?)?;
    let mut point = [0.0; 3];
    for coordinate in &mut point[..axes] {
        *coordinate = source.number(next_word()?)?;
    }
    words.next().map_or(Ok((id, point)), |surplus| Err(misshapen(surplus)))
}
