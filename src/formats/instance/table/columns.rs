//! Which columns of a table hold the coordinates and the names.

use crate::formats::error::{InputError, quoted};
use crate::formats::text::duration::TimeUnit;
use crate::formats::text::number::is_numeric;
use crate::formats::text::sheet::{Row, Sheet};
use crate::formats::text::title::words;

const HEADING: &str = "Columns of a table, by title or by number from 1";
const FLAGS: &str = "--x-column and --y-column, or --lat-column and --lon-column";

#[derive(Debug, Clone, Default, clap::Args)]
pub struct Columns {
    /// Positions in the plane, to the right [default: found by title]
    #[arg(long, alias = "x", value_name = "COLUMN", help_heading = HEADING, hide_short_help = true)]
    pub x_column: Option<String>,
    /// Positions in the plane, upwards
    #[arg(long, alias = "y", value_name = "COLUMN", help_heading = HEADING, hide_short_help = true)]
    pub y_column: Option<String>,
    /// Latitudes in decimal degrees
    #[arg(long, alias = "lat", value_name = "COLUMN", help_heading = HEADING, hide_short_help = true)]
    pub lat_column: Option<String>,
    /// Longitudes in decimal degrees
    #[arg(long, alias = "lon", value_name = "COLUMN", help_heading = HEADING, hide_short_help = true)]
    pub lon_column: Option<String>,
    /// The stops' names
    #[arg(long, value_name = "COLUMN", help_heading = HEADING, hide_short_help = true)]
    pub name_column: Option<String>,
    /// The time spent at each stop, such as 10m. A blank cell takes --service
    #[arg(long, value_name = "COLUMN", help_heading = HEADING, hide_short_help = true)]
    pub service_column: Option<String>,
    /// The unit of bare numbers in --service-column [default: as its title says]
    #[arg(long, value_enum, value_name = "UNIT", requires = "service_column", help_heading = HEADING, hide_short_help = true)]
    pub service_unit: Option<TimeUnit>,
    /// The name or number of the only salesman who may visit a stop. Blank for any
    #[arg(long, value_name = "COLUMN", help_heading = HEADING, hide_short_help = true)]
    pub salesman_column: Option<String>,
}

/// A column to look for: the name of its flag, the flag's value if given, and its usual titles.
struct Role<'a>(&'a str, Option<&'a str>, &'a [&'a str]);

const X: &[&str] = &["x", "xcoord", "xcoordinate", "coordx", "easting"];
const Y: &[&str] = &["y", "ycoord", "ycoordinate", "coordy", "northing"];
const LATITUDE: &[&str] = &["lat", "latitude", "latitud", "latitudine", "breitengrad"];
const LONGITUDE: &[&str] =
    &["lon", "lng", "long", "longitude", "longitud", "longitudine", "langengrad"];
/// Titles of the column of names, in order of preference.
const NAME: &[&str] = &[
    "name", "label", "stop", "place", "customer", "location", "site", "address", "city", "town",
    "title", "nom", "nombre", "nome", "ort",
];
const ID: &[&str] = &["id", "stopid", "nodeid", "node"];

impl Columns {
    fn pairs(&self) -> [[Role<'_>; 2]; 2] {
        let Self { x_column: x, y_column: y, lat_column: lat, lon_column: lon, .. } = self;
        [
            [Role("x", x.as_deref(), X), Role("y", y.as_deref(), Y)],
            [Role("lat", lat.as_deref(), LATITUDE), Role("lon", lon.as_deref(), LONGITUDE)],
        ]
    }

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
        self.pairs().iter().flatten().any(|role| role.1.is_some())
    }
}

impl Role<'_> {
    /// The columns that fit: by the flag, or by the whole title, or else by one word of it.
    fn candidates(&self, header: &Row) -> Vec<usize> {
        let Self(_, given, usual) = *self;
        let matching = |fits: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..header.width()).filter(|&column| fits(header.cell(column))).collect()
        };
        let (first, second) = match given {
            Some(given) => (
                matching(&|title| title.to_lowercase() == given.to_lowercase()),
                Vec::from_iter(numbered(given, header)),
            ),
            None => (
                matching(&|title| usual.contains(&words(title).concat().as_str())),
                matching(&|title| words(title).iter().any(|word| usual.contains(&word.as_str()))),
            ),
        };
        if first.is_empty() { second } else { first }
    }
}

fn numbered(given: &str, row: &Row) -> Option<usize> {
    given.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < row.fields)
}

fn holds_numbers(row: &Row) -> bool {
    row.cells().filter(|cell| is_numeric(cell)).count() > 1
}

#[derive(Clone, Copy)]
pub struct ChosenColumns {
    /// How many rows lie above the points.
    pub above: usize,
    /// x and y, or latitude and longitude.
    pub axes: [usize; 2],
    pub is_geographic: bool,
    pub name: Option<usize>,
    pub id: Option<usize>,
    pub has_header: bool,
}

impl ChosenColumns {
    /// Finds the columns by title, in the last row above the numbers that names both coordinates.
    pub fn by_header(
        sheet: &Sheet,
        first_rows: &[Row],
        columns: &Columns,
    ) -> Result<Option<Self>, InputError> {
        let titles = first_rows.iter().take_while(|row| !holds_numbers(row)).count();
        for (place, header) in first_rows[..titles].iter().enumerate().rev() {
            let pairs = columns.pairs().into_iter().zip([false, true]);
            let is_wanted = |roles: &[Role; 2]| {
                !columns.names_coordinates() || roles.iter().any(|role| role.1.is_some())
            };
            let found: Vec<_> = pairs
                .filter(|(roles, _)| is_wanted(roles))
                .map(|(roles, is_geographic)| {
                    (roles.map(|role| (role.candidates(header), role.0)), is_geographic)
                })
                .filter(|([(first, _), (second, _)], _)| {
                    !first.is_empty() && !second.is_empty() && first != second
                })
                .collect();
            let (axes, is_geographic) = match found.as_slice() {
                [] => continue,
                [only] => only,
                _ => {
                    let cause = format!(
                        "there are both x and y, and latitude and longitude; choose with {FLAGS}"
                    );
                    return Err(sheet.error_at(header, 0, cause));
                }
            };
            if let Some((several, role)) = axes.iter().find(|(candidates, _)| candidates.len() > 1)
            {
                let [one, other] = [0, 1].map(|nth| quoted(header.cell(several[nth])));
                let cause =
                    format!("{role} could be {one} or {other}; choose with --{role}-column");
                return Err(sheet.error_at(header, several[1], cause));
            }
            let axes = [axes[0].0[0], axes[1].0[0]];
            let titled = |usual: &[&str]| {
                (0..header.width())
                    .find(|&column| usual.contains(&words(header.cell(column)).concat().as_str()))
            };
            let worded = || Role("name", None, &["name"]).candidates(header).first().copied();
            let usual =
                || titled(&NAME[..1]).or_else(worded).or_else(|| NAME.chunks(1).find_map(titled));
            let name = name_column(sheet, header, columns)?
                .or_else(usual)
                .filter(|name| !axes.contains(name));
            let (above, is_geographic) = (place + 1, *is_geographic);
            return Ok(Some(Self {
                above,
                axes,
                is_geographic,
                name,
                id: titled(ID),
                has_header: true,
            }));
        }
        Ok(None)
    }

    /// Finds the columns of a table without titles: by the numbers given in flags, or else as two
    /// columns of numbers, perhaps after one of names or ids.
    pub fn by_position(
        sheet: &Sheet,
        first_rows: &[Row],
        columns: &Columns,
    ) -> Result<Self, InputError> {
        let above = first_rows.iter().position(holds_numbers).unwrap_or(0);
        let first = first_rows.get(above).ok_or_else(|| sheet.source.error("it has no rows"))?;
        let header =
            above.checked_sub(1).map(|place| &first_rows[place]).filter(|row| row.filled() > 1);
        let name = name_column(sheet, first, columns)?;
        let choice = |axes, is_geographic| Self {
            above,
            axes,
            is_geographic,
            name,
            id: None,
            has_header: false,
        };
        let by_number = |(roles, is_geographic): ([Role; 2], bool)| {
            let [one, other] = roles.map(|role| numbered(role.1?, first));
            Some(choice([one?, other?], is_geographic))
        };
        if let Some(choice) = columns.pairs().into_iter().zip([false, true]).find_map(by_number) {
            return Ok(choice);
        }
        let is_counter = |(row, number): (&Row, u64)| {
            [number, number + 1].iter().any(|id| id.to_string() == row.cell(0))
        };
        let has_ids = first_rows[above..].iter().zip(0..).all(is_counter);
        let skipped = usize::from(first.width() == 3 && (has_ids || !is_numeric(first.cell(0))));
        if header.is_some()
            || columns.names_coordinates()
            || !holds_numbers(first)
            || first.width() != skipped + 2
        {
            let titles = header.unwrap_or(first).cells().take(12).map(quoted).collect::<Vec<_>>();
            let cause = format!(
                "found neither a square matrix nor coordinates among {}; title two columns x and y, or lat and lon, or name them with {FLAGS}",
                titles.join(", ")
            );
            return Err(sheet.error_at(header.unwrap_or(first), 0, cause));
        }
        let axes = [skipped, skipped + 1];
        let cells =
            || first_rows[above..].iter().flat_map(|row| axes.map(|column| row.cell(column)));
        let number_format = sheet.number_format(cells());
        let values = || cells().filter_map(|cell| number_format.read(cell).ok());
        if values().all(|value| value.abs() <= 180.0) && values().any(|value| value.fract() != 0.0)
        {
            let [one, other] = axes.map(|column| sheet.column_number(column));
            let cause = format!(
                "with no header, these could be degrees or positions in a plane; give --x-column {one} --y-column {other}, or --lat-column and --lon-column"
            );
            return Err(sheet.error_at(first, skipped, cause));
        }
        Ok(Self { name: name.or((skipped == 1 && !has_ids).then_some(0)), ..choice(axes, false) })
    }
}

fn name_column(
    sheet: &Sheet,
    header: &Row,
    columns: &Columns,
) -> Result<Option<usize>, InputError> {
    let find = |given: &str| {
        let found = Role("name", Some(given), NAME).candidates(header).first().copied();
        found.ok_or_else(|| {
            sheet.error_at(
                header,
                0,
                format!("--name-column: there is no column {}", quoted(given)),
            )
        })
    };
    columns.name_column.as_deref().map(find).transpose()
}
