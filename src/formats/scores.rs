//! A table for the rank tests: a row for each problem, a column for each algorithm.

use std::path::Path;

use super::error::{InputError, quoted};
use super::text::dialect::Dialect;
use super::text::number::is_numeric;
use super::text::sheet::{Row, Sheet};
use super::text::source::Source;

const MAX_ALGORITHMS: usize = 1000;

pub struct Scores {
    pub algorithms: Vec<String>,
    pub problems: Vec<String>,
    pub values: Vec<Vec<f64>>,
}

pub fn read_scores(path: &Path, dialect: &Dialect) -> Result<Scores, InputError> {
    parse(&Source::read(path, dialect)?, dialect)
}

fn parse(source: &Source, dialect: &Dialect) -> Result<Scores, InputError> {
    const SHAPE: &str = "give a header with two or more algorithms, then a row for each problem";
    let sheet = Sheet::of(source, dialect);
    let rows: Vec<Row> = sheet.rows().collect();
    // Titles are narrower than the header. A header may hold numbers, such as population sizes.
    let first_data = rows.iter().skip(1).find(|row| row.cells().skip(1).any(is_numeric));
    let width = first_data.map_or(2, Row::width);
    let start = rows.iter().position(|row| row.filled() >= 2 && row.width() + 1 >= width);
    let Some((header, body)) = rows[start.unwrap_or(rows.len())..].split_first() else {
        return Err(source.error(SHAPE));
    };
    let names_problems = ["", "problem", "instance", "dataset", "id", "name"]
        .contains(&header.cell(0).to_lowercase().as_str())
        || body.iter().all(|row| !is_numeric(row.cell(0)));
    let columns = usize::from(names_problems)..header.width();
    if !(2..=MAX_ALGORITHMS).contains(&columns.len()) || body.is_empty() {
        return Err(sheet.error_at(
            header,
            0,
            format!("{SHAPE}; {MAX_ALGORITHMS} algorithms are the limit"),
        ));
    }
    let mut algorithms: Vec<String> = Vec::new();
    for column in columns.clone() {
        let name = header.cell(column);
        if name.is_empty() || algorithms.iter().any(|earlier| earlier == name) {
            return Err(sheet.error_at(header, column, "every algorithm needs a name of its own"));
        }
        algorithms.push(name.into());
    }
    let number_format =
        sheet.number_format(body.iter().flat_map(|row| columns.clone().map(|c| row.cell(c))));
    let value = |row: &Row, column| {
        let finite =
            |value: f64| value.is_finite().then_some(value).ok_or("the value is infinite".into());
        number_format.read(row.cell(column)).and_then(finite).map_err(|cause| {
            let cause = format!(
                "{cause}; ranks need a value for {} on every problem",
                quoted(header.cell(column))
            );
            sheet.error_at(row, column, cause)
        })
    };
    let values = body.iter().map(|row| match row.width() > header.width() {
        true => Err(sheet.error_at(row, header.width(), "this column has no name in the header")),
        false => columns.clone().map(|column| value(row, column)).collect(),
    });
    let problem = |(row, nth): (&Row, usize)| {
        if names_problems { row.cell(0).into() } else { nth.to_string() }
    };
    let problems = body.iter().zip(1..).map(problem).collect();
    Ok(Scores { algorithms, problems, values: values.collect::<Result<_, _>>()? })
}
