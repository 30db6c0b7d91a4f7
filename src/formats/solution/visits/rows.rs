//! What each row of an exported CSV says.

use std::cmp::Ordering;
use std::collections::HashMap;

use crate::formats::error::{InputError, quoted};
use crate::formats::text::dialect::Dialect;
use crate::formats::text::sheet::{FIRST_ROWS, Row, Sheet};
use crate::formats::text::source::Source;
use crate::problem::{City, Instance, Invalid, MAX_CITIES};

/// Columns that rise along a route or hardly vary, so that their order is no sign of sorting.
const UNSORTED: [&str; 9] = [
    "salesman",
    "salesman_name",
    "cumulative",
    "arrival",
    "departure",
    "arrival_seconds",
    "departure_seconds",
    "feasible",
    "violations",
];
/// An open route often rises in one of these by itself, so they count only where `stop` is shuffled.
const GEOMETRIC: [&str; 5] = ["x", "y", "latitude", "longitude", "leg"];

#[derive(Debug)]
pub struct Table {
    pub visits: Vec<Visit>,
    /// The rows are in the order of some column, alone or after `salesman`.
    pub is_sorted: bool,
}

#[derive(Debug)]
pub struct Visit {
    pub line: usize,
    /// The salesman's, from 0.
    pub number: Option<usize>,
    /// The salesman's names: in `salesman_name`, and in `salesman` if that holds no number.
    pub names: Vec<String>,
    pub stop: Option<f64>,
    pub city: City,
    city_name: String,
    /// The part of the exported route that the row covers, `cumulative` less `leg` to `cumulative`.
    pub span: Option<[f64; 2]>,
}

impl Visit {
    /// Whether nothing says that it was exported after a leg.
    pub fn is_at_zero(&self) -> bool {
        self.span.is_none_or(|[_, end]| end == 0.0)
    }

    pub fn unclear(&self, cause: impl Into<String>) -> Invalid {
        Invalid::UnclearRow(self.line, cause.into())
    }
}

pub fn parse(source: &Source, dialect: &Dialect) -> Result<Option<Table>, InputError> {
    let find = |row: &Row, title: &str| row.cells().position(|c| c.eq_ignore_ascii_case(title));
    let required = |row: &Row| find(row, "salesman").zip(find(row, "city"));
    // By the titles, since the user's own cells may be full of another delimiter.
    let sheet = Sheet::of_any_width(source, dialect, |row| required(row).is_some());
    let mut rows = sheet.rows_with_lines();
    let header = rows.by_ref().take(FIRST_ROWS).find_map(|(_, row)| Some((required(&row)?, row)));
    let Some(((salesman, city), titles)) = header else { return Ok(None) };
    let [stop, city_name, salesman_name, leg, cumulative] =
        ["stop", "name", "salesman_name", "leg", "cumulative"].map(|title| find(&titles, title));
    let rows: Vec<_> = rows.collect();
    let visit = |(line, row): &(usize, Row)| {
        let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
        let index = |column: usize, what: &str| {
            let is_index = |n: &f64| n.fract() == 0.0 && (1.0..=MAX_CITIES as f64).contains(n);
            number(row.cell(column)).filter(is_index).map(|n| n as usize - 1).ok_or_else(|| {
                let cause = format!("expected a {what}'s number, not {:?}", row.cell(column));
                sheet.error_at(row, column, cause)
            })
        };
        let is_named = salesman_name.is_some() && number(row.cell(salesman)).is_none();
        let is_blank = stop.is_some() && row.cell(salesman).is_empty();
        let names = [cell(salesman_name), cell(is_named.then_some(salesman))];
        let lengths = number(cell(leg)).zip(number(cell(cumulative)));
        Ok(Visit {
            line: *line,
            number: (!is_named && !is_blank).then(|| index(salesman, "salesman")).transpose()?,
            names: names.into_iter().filter(|name| !name.is_empty()).map(Into::into).collect(),
            stop: number(cell(stop)),
            city: index(city, "city")? as City,
            city_name: cell(city_name).into(),
            span: lengths.map(|(leg, cumulative)| [cumulative - leg, cumulative]),
        })
    };
    let visits = rows.iter().map(visit).collect::<Result<Vec<_>, InputError>>()?;
    if visits.is_empty() {
        return Err(source.error("it lists no visit"));
    }
    let is_grouped = visits.is_sorted_by_key(|visit| visit.number);
    let steps = visits.windows(2).filter(|pair| pair[0].number == pair[1].number);
    let falls = steps.filter(|pair| pair[0].stop > pair[1].stop).count();
    let is_shuffled = falls >= (visits.len() / 5).max(3);
    let is_sorted_by = |column: usize| {
        let is_computed =
            UNSORTED.iter().any(|title| titles.cell(column).eq_ignore_ascii_case(title));
        let pairs = rows.windows(2).map(|pair| [&pair[0].1, &pair[1].1]);
        let step = |[a, b]: [&Row; 2]| compare(a.cell(column), b.cell(column));
        let within = pairs.clone().filter(|[a, b]| a.cell(salesman) == b.cell(salesman));
        // Rising stop numbers are the order of the export itself.
        let is_unchanged = Some(column) == stop && within.clone().map(step).all(Ordering::is_le);
        let is_geometric = GEOMETRIC.contains(&titles.cell(column));
        let is_evidence = !is_computed && !is_unchanged && (is_shuffled || !is_geometric);
        let is_length = Some(column) == cumulative;
        ((!is_computed || is_length) && is_monotonic(pairs.map(step)))
            || (is_evidence && is_grouped && is_monotonic(within.map(step)))
    };
    Ok(Some(Table { is_sorted: (0..titles.width()).any(is_sorted_by), visits }))
}

/// With either decimal mark.
fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// As a spreadsheet sorts: numbers before text, which has no case or accents.
fn compare(a: &str, b: &str) -> Ordering {
    let plain = |cell| deunicode::deunicode(cell).to_lowercase();
    match (number(a), number(b)) {
        (Some(a), Some(b)) => a.total_cmp(&b),
        (None, None) => plain(a).cmp(&plain(b)),
        (a, b) => a.is_none().cmp(&b.is_none()),
    }
}

/// Whether the values change at least twice, and always the same way.
fn is_monotonic(steps: impl Iterator<Item = Ordering>) -> bool {
    let mut steps = steps.filter(|step| step.is_ne());
    let first = steps.next();
    first.is_some() && steps.next() == first && steps.all(|step| Some(step) == first)
}

/// A name without what an export or a spreadsheet may change: the apostrophes that guard a
/// formula, the `?` for a control character, spaces and case.
pub fn name_key(name: &str) -> String {
    let is_kept = |c: &char| !(c.is_control() || c.is_whitespace() || "'?".contains(*c));
    name.chars().filter(is_kept).flat_map(char::to_lowercase).collect()
}

/// Refuses a row whose `name` is another city's, as after moving some of its cells alone.
pub fn check_names(visits: &[Visit], instance: &Instance) -> Result<(), Invalid> {
    let keys: Vec<_> = instance.names.iter().map(|name| name_key(name)).collect();
    let cities: HashMap<_, _> = keys.iter().zip(1_usize..).collect();
    for visit in visits.iter().filter(|visit| instance.name_of(visit.city).is_some()) {
        let key = name_key(&visit.city_name);
        let is_other = !key.is_empty() && key != keys[visit.city as usize];
        if let Some(city) = cities.get(&key).filter(|_| is_other) {
            let (name, stated) = (quoted(&visit.city_name), visit.city + 1);
            return Err(visit.unclear(format!("{name} is city {city}, but `city` says {stated}")));
        }
    }
    Ok(())
}
