//! A table's values, and how they are laid out for people.

use serde::Serialize;

use crate::report::markup::markdown;
use crate::report::text::{WIDEST_LINE, columns, printable, wrapped};

pub enum Value {
    Text(String),
    /// The exact number for CSV, and how people are shown it.
    Number(f64, String),
}

impl Value {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn count(count: impl TryInto<u64>) -> Self {
        let count = count.try_into().unwrap_or(u64::MAX);
        Self::Number(count as f64, count.to_string())
    }

    pub fn with(number: f64, show: impl Fn(f64) -> String) -> Self {
        Self::Number(number, show(number))
    }

    pub fn fixed(number: f64, decimals: usize) -> Self {
        Self::Number(number, format!("{number:.decimals$}"))
    }

    /// Blank if there is no number.
    pub fn optional(number: Option<f64>, show: impl Fn(f64) -> String) -> Self {
        number.map_or(Self::text(""), |number| Self::with(number, show))
    }

    fn shown(&self) -> &str {
        let (Self::Text(shown) | Self::Number(_, shown)) = self;
        shown
    }
}

pub struct Table {
    pub caption: String,
    /// The titles first.
    pub rows: Vec<Vec<Value>>,
    /// The columns that people see, in their order. CSV has all, and new ones go at its end.
    shown: Vec<usize>,
    /// The row and column of each value that is set in bold.
    best: Vec<[usize; 2]>,
}

/// A table as a document shows it.
#[derive(Serialize)]
pub struct Layout {
    pub titles: Vec<Cell>,
    /// Rows that begin with the same name are a group, which shows that name once.
    pub groups: Vec<Vec<Vec<Cell>>>,
    pub has_groups: bool,
}

#[derive(Serialize)]
pub struct Cell {
    pub text: String,
    /// The part of a mean from ` ± ` on, which may be set below it.
    pub spread: String,
    /// Whether the column holds words, and so is aligned left.
    pub is_words: bool,
    pub is_number: bool,
    pub is_best: bool,
    /// Whether it should be wrapped.
    pub is_long: bool,
}

impl Table {
    pub fn new(
        caption: impl Into<String>,
        titles: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        let titles: Vec<_> = titles.into_iter().map(Value::text).collect();
        let shown = (0..titles.len()).collect();
        Self { caption: caption.into(), rows: vec![titles], shown, best: Vec::new() }
    }

    /// Shows people only the columns with these titles, in this order.
    pub fn showing(self, titles: &[&str]) -> Self {
        let column = |title: &&str| self.rows[0].iter().position(|value| value.shown() == *title);
        Self { shown: titles.iter().filter_map(column).collect(), ..self }
    }

    /// Sets a value of the last row in bold.
    pub fn mark_best(&mut self, column: usize) {
        self.best.push([self.rows.len() - 1, column]);
    }

    /// A table that is too wide for a terminal is turned on its side, if that makes it narrower.
    pub fn text(&self) -> String {
        let cell = |row: &Vec<Value>, &column: &usize| row[column].shown().to_owned();
        let row = |row| self.shown.iter().map(|column| cell(row, column)).collect();
        let column = |column| self.rows.iter().map(|row| cell(row, column)).collect();
        let upright = columns(&self.rows.iter().map(row).collect::<Vec<_>>(), self.word_columns());
        let turned = columns(&self.shown.iter().map(column).collect::<Vec<_>>(), 1);
        let width = |text: &str| text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
        let is_wide = width(&upright) > WIDEST_LINE.max(width(&turned));
        format!("{}\n{}", wrapped(&self.caption), if is_wide { turned } else { upright })
    }

    /// Without the caption.
    pub fn markdown(&self) -> String {
        let cell = |cell: Cell| match (cell.is_number, cell.is_best) {
            (_, true) => format!("**{}**{}", cell.text, cell.spread),
            (true, _) => cell.text + &cell.spread,
            (false, _) => markdown::text(&cell.text),
        };
        let mut rows: Vec<Vec<_>> =
            self.cells().map(|row| row.into_iter().map(cell).collect()).collect();
        let words = self.word_columns();
        let rule = |column| if column < words { "---" } else { "---:" }.into();
        rows.insert(1, (0..self.shown.len()).map(rule).collect());
        rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
    }

    pub fn csv(&self) -> csv::Result<Vec<u8>> {
        let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
        for row in &self.rows {
            writer.write_record(row.iter().map(|value| match value {
                Value::Text(text) => spreadsheet_text(text),
                Value::Number(number, _) => number.to_string(),
            }))?;
        }
        Ok(writer.into_inner().map_err(|error| error.into_error())?)
    }

    pub fn layout(&self) -> Layout {
        let (mut rows, mut groups) = (self.cells(), Vec::<Vec<Vec<Cell>>>::new());
        let titles = rows.next().unwrap_or_default();
        for mut row in rows {
            match groups.last_mut() {
                Some(group) if group[0][0].text == row[0].text => {
                    row[0].text.clear();
                    group.push(row);
                }
                _ => groups.push(vec![row]),
            }
        }
        Layout { titles, has_groups: groups.iter().any(|group| group.len() > 1), groups }
    }

    fn cells(&self) -> impl Iterator<Item = Vec<Cell>> {
        const LONG: usize = 32;
        let words = self.word_columns();
        self.rows.iter().enumerate().map(move |(row, values)| {
            let cell = |(place, &column): (usize, &usize)| {
                let mut text = printable(values[column].shown());
                let is_number = matches!(values[column], Value::Number(..));
                let spread = text.find(" ± ").filter(|_| is_number).map(|at| text.split_off(at));
                Cell {
                    spread: spread.unwrap_or_default(),
                    is_words: place < words,
                    is_number,
                    is_best: self.best.binary_search(&[row, column]).is_ok(),
                    is_long: !is_number && text.chars().count() > LONG,
                    text,
                }
            };
            self.shown.iter().enumerate().map(cell).collect()
        })
    }

    /// How many columns hold no number, from the left.
    fn word_columns(&self) -> usize {
        let is_words = |&&c: &&usize| self.rows.iter().all(|row| matches!(row[c], Value::Text(_)));
        self.shown.iter().take_while(is_words).count()
    }
}

/// An apostrophe keeps a spreadsheet from taking text for a formula. One also goes after a
/// delimiter within the text, where a spreadsheet that expects that delimiter begins a cell.
fn spreadsheet_text(text: &str) -> String {
    const SIGNS: [char; 12] = ['=', '+', '-', '@', '＝', '＋', '－', '＠', '﹦', '﹢', '﹣', '﹫'];
    let is_skipped = |c: char| c.is_whitespace() || matches!(c, '"' | '\u{200b}' | '\u{feff}');
    let guarded = |piece: &str| {
        let guard = if piece.trim_start_matches(is_skipped).starts_with(SIGNS) { "'" } else { "" };
        format!("{guard}{}", printable(piece))
    };
    text.split_inclusive([';', ',', '|']).map(guarded).collect()
}

#[test]
fn no_delimiter_lets_a_cell_begin_with_a_formula() {
    for (text, expected) in [
        ("a;=1+1;b", "a;'=1+1;b"),
        ("a; \"@b,-c|+d", "a;' \"@b,'-c|'+d"),
        ("＝1;＋2", "'＝1;'＋2"),
        ("a\t=1\n=2", "a?=1?=2"),
        ("'=1;'=2", "'=1;'=2"),
        ("Baden-Baden; A + B", "Baden-Baden; A + B"),
    ] {
        assert_eq!(spreadsheet_text(text), expected);
    }
}

#[test]
fn names_stay_text_and_numbers_stay_exact() {
    let mut table = Table::new("", ["name", "runs", "gain"]).showing(&["name", "gain"]);
    let name = Value::text(r"=SUM(A1),<b>|\x_1");
    table.rows.push(vec![name, Value::count(3), Value::fixed(-0.125, 1)]);
    assert_eq!(table.csv().unwrap(), b"name,runs,gain\n\"'=SUM(A1),<b>|\\x_1\",3,-0.125\n");
    assert!(table.markdown().contains(r"| =SUM(A1),\<b\>\|\\x\_1 | -0.1 |"));
}
