//! A table in LaTeX. One that is too wide or too long for a page is cut into parts that fit.

use super::data::{Cell, Table};
use super::fit::{Fit, width};
use crate::report::markup::latex;

/// The lines of one part. Two parts fit a page.
const MAX_LINES: usize = 27;

/// How a table is placed and ruled.
pub struct Style {
    placement: &'static str,
    rules: [&'static str; 3],
    group_gap: &'static str,
}

impl Style {
    /// Needs no package.
    pub const PLAIN: Self = Self { placement: "", rules: [r"\hline"; 3], group_gap: "" };
    /// Needs `booktabs` and `float`.
    pub const REPORT: Self = Self {
        placement: "[H]",
        rules: [r"\toprule", r"\midrule", r"\bottomrule"],
        group_gap: "\\addlinespace\n",
    };
}

pub fn floats(table: &Table, label: &str, style: &Style) -> String {
    let layout = table.layout();
    let words = layout.titles.iter().filter(|title| title.is_words).count();
    let Fit { size, widths, parts: column_ranges } = Fit::of(&layout, words);
    let (mut floats, [top, middle, bottom]) = (String::new(), style.rules);
    for numbers in column_ranges {
        let columns: Vec<_> = (0..words).chain(numbers).collect();
        let line = |row: &[&Cell], align: char| {
            let cells = columns.iter().map(|&column| cell(row[column], widths[column], align));
            cells.collect::<Vec<_>>().join(" & ") + " \\\\\n"
        };
        let height = |row: &Vec<Cell>| {
            let lines = columns.iter().map(|&column| width(&row[column]).div_ceil(widths[column]));
            lines.fold(1, usize::max)
        };
        let (mut parts, mut lines) = (vec![String::new()], 0);
        for group in &layout.groups {
            let group_lines: usize = group.iter().map(height).sum();
            for (nth, row) in group.iter().enumerate() {
                // A group stays together if it can.
                let needed = if nth == 0 { group_lines.min(MAX_LINES) } else { height(row) };
                if lines > 0 && lines + needed > MAX_LINES {
                    parts.push(String::new());
                    lines = 0;
                }
                let mut cells: Vec<_> = row.iter().collect();
                if lines == 0 {
                    cells[0] = &group[0][0];
                }
                let gap =
                    if nth == 0 && lines > 0 && layout.has_groups { style.group_gap } else { "" };
                parts
                    .last_mut()
                    .into_iter()
                    .for_each(|part| part.extend([gap, &line(&cells, 't')]));
                lines += height(row);
            }
        }
        let titles = line(&layout.titles.iter().collect::<Vec<_>>(), 'b');
        let alignments: String =
            columns.iter().map(|&c| if c < words { 'l' } else { 'r' }).collect();
        for body in parts {
            let caption = match floats.is_empty() {
                true => {
                    format!("\\caption{{{}}}\n\\label{{tab:{label}}}", latex::text(&table.caption))
                }
                false => "\\addtocounter{table}{-1}\n\\caption[]{Continued.}".into(),
            };
            floats += &format!(
                "\\begin{{table}}{}\n\\centering\n{caption}\n\
                 {size}\\setlength{{\\tabcolsep}}{{0.5em}}\n\
                 \\begin{{tabular}}{{{alignments}}}\n{top}\n{titles}{middle}\n{body}{bottom}\n\
                 \\end{{tabular}}\n\\end{{table}}\n",
                style.placement
            );
        }
    }
    floats
}

/// `align` says which line of a wrapped cell is level with the others: `t` or `b`.
fn cell(cell: &Cell, room: usize, align: char) -> String {
    let mut text = if cell.is_number { latex::number(&cell.text) } else { latex::text(&cell.text) };
    if cell.is_best {
        text = format!(r"\textbf{{{text}}}");
    }
    if !cell.spread.is_empty() {
        text += &format!(r" \mbox{{{}}}", latex::number(cell.spread.trim_start()));
    }
    if width(cell) <= room {
        return text;
    }
    let (side, ems) = (if cell.is_words { "raggedright" } else { "raggedleft" }, room as f64 / 2.0);
    format!(r"\parbox[{align}]{{{ems}em}}{{\{side}\strut\hspace{{0pt}}{text}\strut}}")
}

#[test]
fn a_large_table_is_cut_into_parts_that_hold_every_value_once() {
    use super::data::Value;
    let mut table = Table::new("50% done", (0..=30).map(|column| format!("c{column}")));
    for row in 0..70 {
        let numbers = (0..30).map(|column| Value::count(100_000 + 100 * row + column));
        table.rows.push([Value::text(format!("r_{row}"))].into_iter().chain(numbers).collect());
    }
    let floats = floats(&table, "large", &Style::PLAIN);
    assert_eq!(floats.matches(r"50\% done").count(), 1);
    assert_eq!(floats.matches(r"\begin{table}").count(), 9);
    assert_eq!(floats.matches(r"r\_69 &").count(), 3);
    for value in (0..70).flat_map(|row| (0..30).map(move |column| 100_000 + 100 * row + column)) {
        assert_eq!(floats.matches(&value.to_string()).count(), 1);
    }
}
