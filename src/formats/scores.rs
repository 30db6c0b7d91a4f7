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

/// Also gives warnings. Rows and columns such as `Total` are left out unless `keep_totals` is set.
pub fn read_scores(
    path: &Path,
    dialect: &Dialect,
    keep_totals: bool,
) -> Result<(Scores, Vec<String>), InputError> {
    let (source, mut warnings) = (Source::read(path, dialect)?, Vec::new());
    let is_left_out = |name: &str| !keep_totals && is_summary(name);
    let scores = parse(&source, dialect, &is_left_out, &mut warnings)?;
    warnings.extend(source.warnings());
    warnings.extend(source.encoding_warning(scores.algorithms.iter().chain(&scores.problems)));
    Ok((scores, warnings))
}

/// Whether a row or column of this name sums up the others. `Avg. rank` does, `mean shift` does not.
fn is_summary(name: &str) -> bool {
    const SUMMARIES: &str = "total totals subtotal sum mean means average averages avg ave median \
        geomean overall std stdev stddev sd deviation variance rank ranks gesamt gesamtergebnis \
        summe mittelwert durchschnitt moyenne somme totale totaal gemiddelde media média promedio \
        suma soma średnia razem итого всего сумма среднее 合计 总计 合計 平均 平均值 합계 평균";
    const QUALIFIERS: &str = "grand sub row column arithmetic geometric weighted standard dev of \
        all over the gap value values score result cost length time problems instances algorithms";
    let name = name.to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_in = |list: &str, word: &str| list.split(' ').any(|listed| listed == word);
    words.clone().any(|word| is_in(SUMMARIES, word))
        && words.all(|word| is_in(SUMMARIES, word) || is_in(QUALIFIERS, word))
}

fn parse(
    source: &Source,
    dialect: &Dialect,
    is_left_out: &dyn Fn(&str) -> bool,
    warnings: &mut Vec<String>,
) -> Result<Scores, InputError> {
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
        || body.iter().all(|row| !is_numeric(row.cell(0)))
        || body.iter().any(|row| is_summary(row.cell(0)));
    let (summary_rows, body): (Vec<_>, Vec<_>) =
        body.iter().partition(|row| is_left_out(row.cell(0)));
    let (summary_columns, columns): (Vec<_>, Vec<_>) = (usize::from(names_problems)
        ..header.width())
        .partition(|&column| is_left_out(header.cell(column)));
    let left_out = (summary_columns.iter().map(|&column| (header, column, "column")))
        .chain(summary_rows.iter().map(|&row| (row, 0, "row")));
    let left_out = left_out.map(|(row, column, kind)| {
        let name = quoted(row.cell(column));
        let cause = format!("the {kind} {name} is left out as a summary; --keep-totals ranks it");
        sheet.error_at(row, column, cause).to_string()
    });
    warnings.extend(left_out);
    if columns.len() < 2 && !summary_columns.is_empty() || body.is_empty() && !warnings.is_empty() {
        let cause = "without its totals and means, too little is left to rank";
        return Err(sheet.error_at(header, 0, format!("{cause}; {SHAPE}, or --keep-totals")));
    }
    if !(2..=MAX_ALGORITHMS).contains(&columns.len()) || body.is_empty() {
        return Err(sheet.error_at(
            header,
            0,
            format!("{SHAPE}; {MAX_ALGORITHMS} algorithms are the limit"),
        ));
    }
    let (columns, mut algorithms) = (columns.into_iter(), Vec::<String>::new());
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
    let problems = body.iter().copied().zip(1..).map(problem).collect();
    Ok(Scores { algorithms, problems, values: values.collect::<Result<_, _>>()? })
}
