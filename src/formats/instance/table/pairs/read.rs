//! Turns a list of pairs into a matrix.

use std::collections::HashMap;

use crate::formats::error::{InputError, quoted};
use crate::formats::instance::file::InstanceFile;
use crate::formats::instance::table::cells::{Quantities, whole};
use crate::formats::instance::weights;
use crate::formats::text::sheet::Sheet;
use crate::problem::{Instance, MAX_MATRIX_CITIES};

#[derive(Clone, Copy)]
pub struct PairColumns {
    /// How many rows lie above the pairs.
    pub above: usize,
    pub ends: [usize; 2],
    pub distance: usize,
    /// The most cells that a row may have.
    pub fields: usize,
}

pub fn read(sheet: &Sheet, columns: PairColumns) -> Result<InstanceFile, InputError> {
    let mut names = places(sheet, columns)?;
    let cities = names.len();
    let city: HashMap<_, _> = names.iter().map(String::as_str).zip(0..cities).collect();
    let rows = || sheet.rows().skip(columns.above);
    let mut quantities =
        Quantities::new(sheet, rows().map(|row| row.cell(columns.distance).into()));
    // NaN until a row gives it.
    let mut distances = vec![f64::NAN; cities * cities];
    for row in rows() {
        let ([from, to], cell) =
            (columns.ends.map(|x| city[row.cell(x)]), row.cell(columns.distance));
        if from == to {
            continue;
        }
        let at_cell = |cause| sheet.error_at(&row, columns.distance, cause);
        let distance =
            quantities.read(cell).and_then(|x| weights::checked(x, cell)).map_err(at_cell)?;
        let earlier = std::mem::replace(&mut distances[from * cities + to], distance);
        if !earlier.is_nan() && earlier != distance {
            let [from, to] = [from, to].map(|city| quoted(&names[city]));
            return Err(at_cell(format!("an earlier row gives {earlier} from {from} to {to}")));
        }
    }
    let is_undirected = is_undirected(&distances, cities);
    let (mut absent, mut example) = (0, None);
    for (from, to) in (0..cities).flat_map(|from| (0..cities).map(move |to| (from, to))) {
        if distances[from * cities + to].is_nan() {
            let back = distances[to * cities + from];
            distances[from * cities + to] = if from == to {
                0.0
            } else if is_undirected && !back.is_nan() {
                back
            } else {
                (absent, example) = (absent + 1, example.or(Some([from, to])));
                f64::INFINITY
            };
        }
    }
    let warnings = Vec::from_iter(example.map(|pair| {
        let [from, to] = pair.map(|city| quoted(&names[city]));
        let more = if absent > 1 { format!(" or for {} more", absent - 1) } else { String::new() };
        let cause =
            format!("no row gives a distance from {from} to {to}{more}; routes avoid such edges");
        sheet.source.error(cause).to_string()
    }));
    if names.iter().zip(1_usize..).all(|(name, number)| *name == number.to_string()) {
        names.clear();
    }
    let instance = weights::instance(sheet.source.stem(), cities, distances.into(), None);
    Ok(InstanceFile { warnings, ..InstanceFile::of(Instance { names, ..instance }) })
}

/// In order of first mention, or in rising order if all are numbers.
fn places(sheet: &Sheet, columns: PairColumns) -> Result<Vec<String>, InputError> {
    let mut order = HashMap::<String, usize>::new();
    for row in sheet.rows().skip(columns.above) {
        if row.width() > columns.fields {
            let cause = format!(
                "{} cells, not {}; put quotes around a cell that holds the delimiter",
                row.width(),
                columns.fields
            );
            return Err(sheet.error_at(&row, columns.fields, cause));
        }
        for column in columns.ends {
            match row.cell(column) {
                "" => return Err(sheet.error_at(&row, column, "the place is missing")),
                label if order.contains_key(label) => {}
                _ if order.len() == MAX_MATRIX_CITIES => {
                    let cause = format!("past the limit of {MAX_MATRIX_CITIES} cities in a matrix");
                    return Err(sheet.error_at(&row, column, cause));
                }
                label => _ = order.insert(label.to_owned(), order.len()),
            }
        }
    }
    if order.len() < 2 {
        return Err(sheet.source.error("it needs the depot and at least one more place"));
    }
    let are_numbers = order.keys().all(|label| whole(label).is_some());
    let mut places: Vec<_> = order.into_iter().collect();
    places.sort_by_key(|(label, first)| (whole(label).filter(|_| are_numbers), *first));
    Ok(places.into_iter().map(|(label, _)| label).collect())
}

/// Whether a row stands for both ways: most pairs have one row, and none has two that differ.
fn is_undirected(distances: &[f64], cities: usize) -> bool {
    let (mut once, mut twice) = (0, 0);
    for (a, b) in (0..cities).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let (there, back) = (distances[a * cities + b], distances[b * cities + a]);
        match (there.is_nan(), back.is_nan()) {
            (false, false) if there != back => return false,
            (false, false) => twice += 1,
            (true, true) => {}
            _ => once += 1,
        }
    }
    once > twice
}
