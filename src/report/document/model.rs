//! What a document holds. All its text is plain, and each rendering escapes it.

use crate::report::figure::Figure;
use crate::report::table::Table;
use crate::report::text::printable;

pub struct Document {
    pub title: String,
    pub subtitle: String,
    pub sections: Vec<Section>,
}

pub struct Section {
    pub title: String,
    pub blocks: Vec<Block>,
}

/// The `name` of a table or a figure is the path of its own files, without their endings.
pub enum Block {
    Paragraph(String),
    List(Vec<String>),
    /// Terms, each with its value.
    Facts(Vec<(&'static str, String)>),
    /// The lines of one shell command, without the backslashes that join them.
    Command(Vec<String>),
    /// The text of a file.
    Listing(String),
    Table {
        name: String,
        table: Table,
    },
    Figure {
        name: String,
        caption: String,
        figure: Figure,
    },
}

impl Section {
    pub fn new(title: impl Into<String>, blocks: impl IntoIterator<Item = Option<Block>>) -> Self {
        Self { title: title.into(), blocks: blocks.into_iter().flatten().collect() }
    }
}

impl Block {
    pub fn table(name: &str, table: Table) -> Self {
        Self::Table { name: name.into(), table }
    }
}

/// A command over several lines.
pub fn continued(parts: &[String]) -> String {
    parts.iter().map(|part| printable(part)).collect::<Vec<_>>().join(" \\\n  ")
}

/// The lines of a listing, without control characters.
pub fn lines(text: &str) -> Vec<String> {
    text.trim().lines().map(|line| printable(&line.replace('\t', "    "))).collect()
}

/// Numbers tables and figures in the order in which a rendering meets them.
#[derive(Default)]
pub struct Numbering {
    tables: usize,
    figures: usize,
}

impl Numbering {
    pub fn next_table(&mut self) -> String {
        self.tables += 1;
        format!("Table {}.", self.tables)
    }

    pub fn next_figure(&mut self) -> String {
        self.figures += 1;
        format!("Figure {}.", self.figures)
    }
}
