//! Both coordinates in one cell: `48.2, 2.03`, or well-known text such as `POINT (2.03 48.2)`.

use super::angle;
use super::choice::ChosenColumns;
use super::titles::{LATITUDE, LONGITUDE};
use crate::formats::error::InputError;
use crate::formats::instance::table::cells::rough_value;
use crate::formats::instance::table::columns::find;
use crate::formats::instance::table::preview::Preview;
use crate::formats::text::sheet::Row;
use crate::formats::text::title::{has_word, is_one_of, words};

const BOTH: &str = "coordinates coordinate coords coord location position gps geo geolocation \
    geometry geom point wkt xy koordinaten coordonnées coordenadas coördinaten współrzędne \
    координаты 坐标 经纬度 位置";
const LATITUDE_FIRST: &str = "latlon latlng latlong latitudelongitude";
const LONGITUDE_FIRST: &str = "lonlat lnglat longlat longitudelatitude";

/// What is inside `POINT (…)`, perhaps after `SRID=4326;`.
fn well_known(cell: &str) -> Option<&str> {
    let (kind, rest) = cell.split_once('(')?;
    let kind = kind.rsplit(';').next()?.trim().to_uppercase();
    ["POINT", "POINT Z", "POINTZ"].contains(&kind.as_str()).then_some(rest.strip_suffix(')')?)
}

pub fn split(cell: &str) -> Option<[&str; 2]> {
    if let Some(inside) = well_known(cell) {
        let mut numbers = inside.split_whitespace();
        return Some([numbers.next()?, numbers.next()?]);
    }
    let cell = cell.trim_start_matches(['(', '[']).trim_end_matches([')', ']']).trim();
    let at = |separator: &str| cell.split_once(separator).filter(|(_, x)| !x.contains(separator));
    let by_hemisphere = || match cell.starts_with(['N', 'S']) {
        true => cell.split_at_checked(cell.find(['E', 'W'])?),
        false => cell.split_at_checked(cell.find(['N', 'S', 'E', 'W'])? + 1),
    };
    let is_coordinate = |half: &&str| rough_value(half).is_some() || angle::parse(half).is_some();
    let halves = [";", ", ", "，", "/", "|", ",", " "].into_iter().map(at).chain([by_hemisphere()]);
    let mut halves = halves.flatten().map(|(one, other)| [one.trim(), other.trim()]);
    halves.find(|halves| halves.iter().all(is_coordinate))
}

/// The column below this header that holds both coordinates, with their kind and order.
pub fn choose(preview: &Preview, place: usize) -> Option<Result<ChosenColumns, InputError>> {
    let (header, rows, flags) = (&preview.rows[place], &preview.rows[place + 1..], preview.columns);
    let chosen = |column, is_geographic, is_reversed| {
        let plain = ChosenColumns::new(place + 1, [column; 2], is_geographic);
        Some(Ok(ChosenColumns { is_reversed, ..plain }))
    };
    let splits = |&column: &usize| {
        2 * rows.iter().filter(|row| split(row.cell(column)).is_some()).count() > rows.len()
    };
    let flagged = |given: &Option<String>| find(header, given.as_deref()?).filter(splits);
    match (flagged(&flags.x_column), flagged(&flags.lat_column), flagged(&flags.lon_column)) {
        (Some(column), ..) if flags.y_column.is_none() => return chosen(column, false, false),
        (_, Some(column), _) if flags.lon_column.is_none() => return chosen(column, true, false),
        (.., Some(column)) if flags.lat_column.is_none() => return chosen(column, true, true),
        _ if flags.names_coordinates() => return None,
        _ => {}
    }
    let is_well_known = |column| rows.iter().any(|row| well_known(row.cell(column)).is_some());
    let is_titled = |title| has_word(title, BOTH) || order_in(title).is_some();
    let mut columns =
        (0..header.width()).filter(|&x| is_titled(header.cell(x)) || is_well_known(x));
    let column = columns.find(splits)?;
    let title = header.cell(column);
    if let Some(is_reversed) = order_in(title).filter(|_| !is_well_known(column)) {
        return chosen(column, true, is_reversed);
    }
    let halves: Vec<_> = rows.iter().filter_map(|row| split(row.cell(column))).collect();
    if let Some(axis) = angle::parse(halves[0][0]).and_then(|angle| angle.axis) {
        return chosen(column, true, axis == 1);
    }
    let value = |half: &str| rough_value(half).or(angle::parse(half).map(|angle| angle.degrees));
    let values = |nth: usize| halves.iter().filter_map(move |halves| value(halves[nth]));
    let [first, second] = [0, 1].map(|nth| values(nth).map(f64::abs).fold(0.0, f64::max));
    let has_decimals = values(0).chain(values(1)).any(|value| value.fract() != 0.0);
    if first.max(second) > 180.0 || first.min(second) > 90.0 || is_one_of(title, "xy") {
        chosen(column, false, false)
    } else if has_decimals && (is_well_known(column) || first.max(second) > 90.0) {
        chosen(column, true, second <= 90.0)
    } else {
        Some(Err(undecided(preview, header, column)))
    }
}

/// Whether a title such as `lat, lon` puts the longitude first.
fn order_in(title: &str) -> Option<bool> {
    let words = words(title);
    let place = |usual| words.iter().position(|word| is_one_of(word, usual));
    let apart = place(LONGITUDE).zip(place(LATITUDE)).map(|(lon, lat)| lon < lat);
    apart.or(place(LATITUDE_FIRST).map(|_| false)).or(place(LONGITUDE_FIRST).map(|_| true))
}

fn undecided(preview: &Preview, header: &Row, column: usize) -> InputError {
    let number = preview.sheet.column_number(column);
    let cause = format!(
        "these cells could begin with a latitude (--lat-column {number}), a longitude \
         (--lon-column {number}) or x in a plane (--x-column {number}); choose with the flag"
    );
    preview.sheet.error_at(header, column, cause)
}
