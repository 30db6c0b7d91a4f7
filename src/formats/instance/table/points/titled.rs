//! Finds the columns of a table of points by their titles.

use super::choice::{Candidate, ChosenColumns, FLAGS};
use super::titles::{BREADTH, ID, KEY, LATITUDE, LENGTH, LONGITUDE, X, Y, name_column};
use super::{angle, one_cell};
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::table::cells::{is_quantity, is_text};
use crate::formats::instance::table::columns::{find, named};
use crate::formats::instance::table::preview::Preview;
use crate::formats::instance::table::reading::Fit;
use crate::formats::text::sheet::Row;
use crate::formats::text::title::{has_word, is_one_of};

/// A column to look for: the name of its flag, the flag's value if given, and its usual titles.
struct Role<'a>(&'static str, &'a Option<String>, &'static str);

impl Role<'_> {
    /// The columns that fit: by the flag, or by the whole title, or else by one word of it.
    fn candidates(&self, header: &Row) -> Vec<usize> {
        let Self(flag, given, usual) = *self;
        if let Some(given) = given {
            return Vec::from_iter(find(header, given));
        }
        let matching = |fits: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..header.width()).filter(|&column| fits(header.cell(column))).collect()
        };
        let is_key = |title: &str| ["x", "y"].contains(&flag) && has_word(title, KEY);
        let whole = matching(&|title| is_one_of(title, usual));
        if whole.is_empty() { matching(&|x| has_word(x, usual) && !is_key(x)) } else { whole }
    }
}

pub fn holds_numbers(row: &Row) -> bool {
    row.cells().filter(|cell| is_quantity(cell) || angle::parse(cell).is_some()).nth(1).is_some()
}

/// By the last row above the numbers that names both coordinates.
pub fn candidate(preview: &Preview) -> Option<Candidate> {
    let titles = preview.rows.iter().take_while(|row| !holds_numbers(row)).count();
    // A matrix has thousands of titles, and no coordinates.
    let places = || (0..titles).filter(|&place| preview.rows[place].width() <= 2000);
    let (place, found) = (places().rev())
        .find_map(|place| Some((place, two_columns(preview, place)?)))
        .or_else(|| places().find_map(|place| Some((place, one_cell::choose(preview, place)?))))?;
    let header = &preview.rows[place];
    let columns = found.and_then(|found| {
        let name = named(preview.sheet, header, "name", &preview.columns.name_column)?;
        let name = name.or_else(|| name_column(header)).filter(|x| !found.axes.contains(x));
        let id = header.cells().position(|title| is_one_of(title, ID));
        Ok(ChosenColumns { name, id, has_header: true, ..found })
    });
    let Ok(ChosenColumns { axes, is_geographic, is_reversed, .. }) = columns else {
        return Some(Candidate {
            fit: Fit::Strong,
            header: None,
            description: "points".into(),
            columns,
        });
    };
    let [one, other] = axes.map(|column| quoted(header.cell(column)));
    let description = match (axes[0] == axes[1], is_geographic, is_reversed) {
        (false, ..) => format!("points under {one} and {other}"),
        (true, false, _) => format!("points under {one}"),
        (true, true, false) => format!("points under {one}, latitude first"),
        (true, true, true) => format!("points under {one}, longitude first"),
    };
    let is_name = |cell: &str| is_text(cell) && !cell.contains(|c: char| c.is_ascii_digit());
    let holds_names = preview.rows[place + 1..].iter().all(|row| is_name(row.cell(axes[0])));
    let fit = if holds_names { Fit::Faulty } else { Fit::Titles };
    Some(Candidate { fit, header: None, description, columns })
}

fn two_columns(preview: &Preview, place: usize) -> Option<Result<ChosenColumns, InputError>> {
    let (sheet, flags, header) = (preview.sheet, preview.columns, &preview.rows[place]);
    let search = |roles: [Role; 2], is_geographic| {
        let is_wanted = !flags.names_coordinates() || roles.iter().any(|role| role.1.is_some());
        let found = roles.map(|role| (role.candidates(header), role.0));
        let [(first, _), (second, _)] = &found;
        let fits = is_wanted && !first.is_empty() && !second.is_empty() && first != second;
        fits.then_some((found, is_geographic))
    };
    let globe = |[lat, lon]: [&'static str; 2]| {
        search([Role("lat", &flags.lat_column, lat), Role("lon", &flags.lon_column, lon)], true)
    };
    let plane = search([Role("x", &flags.x_column, X), Role("y", &flags.y_column, Y)], false);
    let (axes, is_geographic) = match (plane, globe([LATITUDE, LONGITUDE])) {
        (Some(_), Some(_)) => {
            let cause =
                format!("there are both x and y, and latitude and longitude; choose with {FLAGS}");
            return Some(Err(sheet.error_at(header, 0, cause)));
        }
        (plane, degrees) => plane.or(degrees).or_else(|| globe([BREADTH, LENGTH]))?,
    };
    if let Some((several, role)) = axes.iter().find(|(candidates, _)| candidates.len() > 1) {
        let [one, other] = [0, 1].map(|nth| quoted(header.cell(several[nth])));
        let cause = format!("{role} could be {one} or {other}; choose with --{role}-column");
        return Some(Err(sheet.error_at(header, several[1], cause)));
    }
    Some(Ok(ChosenColumns::new(place + 1, [axes[0].0[0], axes[1].0[0]], is_geographic)))
}
