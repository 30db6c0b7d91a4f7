//! The flags that name a table's columns.

use crate::formats::error::{InputError, quoted};
use crate::formats::text::duration::TimeUnit;
use crate::formats::text::sheet::{Row, Sheet};
use crate::options::{Flag, options};

const COLUMN: Flag =
    Flag::under("Columns of a table, by title or by number from 1").of("COLUMN").rare();

options! {
    #[derive(Debug, Clone)]
    pub struct Columns {
        /// Positions in the plane, to the right [default: found by title]
        x_column: Option<String> => Flag { alias: Some("x"), ..COLUMN };
        /// Positions in the plane, upwards
        y_column: Option<String> => Flag { alias: Some("y"), ..COLUMN };
        /// Latitudes in degrees. Alone, a column whose cells hold a latitude and then a longitude
        lat_column: Option<String> => Flag { alias: Some("lat"), ..COLUMN };
        /// Longitudes in degrees. Alone, a column whose cells hold a longitude and then a latitude
        lon_column: Option<String> => Flag { alias: Some("lon"), ..COLUMN };
        /// The stops' names
        name_column: Option<String> => COLUMN;
        /// In a list of pairs, where each begins
        from_column: Option<String> => COLUMN;
        /// In a list of pairs, where each ends
        to_column: Option<String> => COLUMN;
        /// In a list of pairs, the distances or travel times
        distance_column: Option<String> => COLUMN;
        /// The time spent at each stop, such as 10m. A blank cell takes --service
        service_column: Option<String> => COLUMN;
        /// The unit of bare numbers in --service-column [default: as its title says]
        service_unit: Option<TimeUnit> => Flag { needs: Some("service-column"), ..COLUMN.of("UNIT") };
        /// The name or number of the only salesman who may visit a stop. Blank for any
        salesman_column: Option<String> => COLUMN;
    }
}

impl Columns {
    /// The same columns in a table from which some have been taken out.
    pub(super) fn without(&self, hidden: &[usize]) -> Self {
        let mut rest = self.clone();
        let Self { x_column, y_column, lat_column, lon_column, name_column, .. } = &mut rest;
        for given in [x_column, y_column, lat_column, lon_column, name_column].into_iter().flatten()
        {
            match given.parse::<usize>() {
                Ok(number) if hidden.iter().any(|place| place + 1 == number) => *given = "0".into(),
                Ok(number) if !hidden.is_empty() => {
                    *given = (number - hidden.partition_point(|&place| place < number)).to_string();
                }
                _ => {}
            }
        }
        rest
    }

    /// Whether a flag says that the table holds points.
    pub(super) fn names_coordinates(&self) -> bool {
        let flags = [&self.x_column, &self.y_column, &self.lat_column, &self.lon_column];
        flags.iter().any(|flag| flag.is_some())
    }

    /// Whether a flag says that the table is a list of pairs.
    pub(super) fn names_pairs(&self) -> bool {
        [&self.from_column, &self.to_column, &self.distance_column].iter().any(|x| x.is_some())
    }

    /// Moves the flags about points into a set of their own.
    pub(in crate::formats::instance) fn take_points(&mut self) -> Self {
        Self {
            x_column: self.x_column.take(),
            y_column: self.y_column.take(),
            lat_column: self.lat_column.take(),
            lon_column: self.lon_column.take(),
            name_column: self.name_column.take(),
            ..Self::default()
        }
    }
}

pub(super) fn numbered(row: &Row, given: &str) -> Option<usize> {
    given.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < row.fields)
}

/// The column that a flag's value means: by its title, or else by its number from 1.
pub(super) fn find(header: &Row, given: &str) -> Option<usize> {
    let is_given = |title: &str| title.to_lowercase() == given.to_lowercase();
    // In a table without a header, a cell that equals the number is chance.
    let has_titles = !header.cells().any(|cell| cell.parse::<f64>().is_ok_and(f64::is_finite));
    let titled = header.cells().position(is_given);
    titled.filter(|_| has_titles).or_else(|| numbered(header, given)).or(titled)
}

/// The column of `--ROLE-column`, if that flag is given.
pub(super) fn named(
    sheet: &Sheet,
    header: &Row,
    role: &str,
    given: &Option<String>,
) -> Result<Option<usize>, InputError> {
    let missing = |given| {
        sheet.error_at(header, 0, format!("--{role}-column: there is no column {}", quoted(given)))
    };
    given.as_deref().map(|given| find(header, given).ok_or_else(|| missing(given))).transpose()
}
