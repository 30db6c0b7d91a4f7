//! A document's files: the whole in each rendering, and each table and figure on its own.

use std::path::PathBuf;

use super::model::{Block, Document};
use super::{html, latex, markdown};
use crate::report::figure::svg;
use crate::report::markup;
use crate::report::table::latex::{Style, floats};

/// A path inside the document's folder, and the bytes that go there.
pub type File = (PathBuf, Vec<u8>);

pub fn files(document: &Document) -> anyhow::Result<Vec<File>> {
    let mut files: Vec<File> = vec![
        ("README.md".into(), markdown::render(document).into()),
        ("report.tex".into(), latex::render(document).into()),
        ("report.html".into(), html::render(document)?.into()),
    ];
    let mut add =
        |name: &str, ending: &str, bytes| files.push((format!("{name}.{ending}").into(), bytes));
    for block in document.sections.iter().flat_map(|section| &section.blocks) {
        match block {
            Block::Table { name, table } => {
                let caption = markup::markdown::text(&table.caption);
                add(name, "md", format!("{caption}\n\n{}", table.markdown()).into());
                add(name, "tex", floats(table, name, &Style::PLAIN).into());
                add(name, "csv", table.csv()?);
            }
            Block::Figure { name, caption, figure } => {
                add(name, "svg", svg::file(figure).into());
                add(name, "tex", latex::figure(name, caption, figure).into());
            }
            _ => {}
        }
    }
    Ok(files)
}
