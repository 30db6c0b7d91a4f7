//! One table as text, Markdown, CSV and LaTeX. Names are escaped for each.

use super::text::{columns, printable};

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

    fn shown(&self) -> &str {
        let (Self::Text(shown) | Self::Number(_, shown)) = self;
        shown
    }
}

pub struct Table {
    pub caption: String,
    /// The titles first.
    pub rows: Vec<Vec<Value>>,
}

impl Table {
    pub fn new(
        caption: impl Into<String>,
        titles: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self { caption: caption.into(), rows: vec![titles.into_iter().map(Value::text).collect()] }
    }

    pub fn text(&self) -> String {
        format!(
            "{}\n{}",
            printable(&self.caption),
            columns(&self.cells(str::to_owned), self.word_columns())
        )
    }

    pub fn markdown(&self) -> String {
        let mut rows = self.cells(markdown_text);
        rows.insert(1, self.alignments("---", "---:").map(String::from).collect());
        let lines: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
        format!("{}\n\n{lines}", markdown_text(&self.caption))
    }

    pub fn latex(&self) -> String {
        let mut rows: Vec<_> =
            self.cells(latex_text).iter().map(|row| row.join(" & ") + r" \\").collect();
        rows.insert(1, r"\hline".into());
        format!(
            "\\begin{{table}}\n\\centering\n\\caption{{{}}}\n\\begin{{tabular}}{{{}}}\n\\hline\n{}\n\\hline\n\\end{{tabular}}\n\\end{{table}}\n",
            latex_text(&self.caption),
            self.alignments("l", "r").collect::<String>(),
            rows.join("\n")
        )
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

    fn cells(&self, escape: fn(&str) -> String) -> Vec<Vec<String>> {
        let cell = |value: &Value| match value {
            Value::Text(text) => escape(text),
            number => number.shown().into(),
        };
        self.rows.iter().map(|row| row.iter().map(cell).collect()).collect()
    }

    fn word_columns(&self) -> usize {
        let is_word = |value: &&Value| matches!(value, Value::Text(_));
        self.rows.get(1).map_or(1, |row| row.iter().take_while(is_word).count())
    }

    fn alignments<'a>(&self, left: &'a str, right: &'a str) -> impl Iterator<Item = &'a str> {
        let words = self.word_columns();
        (0..self.rows[0].len()).map(move |column| if column < words { left } else { right })
    }
}

/// A leading apostrophe keeps a spreadsheet from taking text for a formula.
fn spreadsheet_text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("{guard}{}", printable(text))
}

pub fn markdown_text(text: &str) -> String {
    let escape = |c: char| if r"\`*_[]<>|&$~#".contains(c) { format!("\\{c}") } else { c.into() };
    printable(text).chars().map(escape).collect()
}

fn latex_text(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' => r"\textbackslash{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        // At the start of a row these would be read as part of the `\\` before it.
        '[' | '*' => format!("{{{c}}}"),
        _ => c.to_string(),
    };
    printable(text).chars().map(escape).collect()
}

#[test]
fn names_stay_text_and_numbers_stay_exact() {
    let mut table = Table::new("50% done", ["name", "gain"]);
    table.rows.push(vec![Value::text(r"=SUM(A1),<b>|\x_1"), Value::fixed(-0.125, 1)]);
    assert_eq!(table.csv().unwrap(), b"name,gain\n\"'=SUM(A1),<b>|\\x_1\",-0.125\n");
    assert!(table.markdown().contains(r"| =SUM(A1),\<b\>\|\\x\_1 | -0.1 |"));
    let latex = table.latex();
    assert!(
        latex.contains(r"50\% done") && latex.contains(r"\textbar{}\textbackslash{}x\_1 & -0.1")
    );
}
