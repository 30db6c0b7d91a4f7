//! A document as one page of HTML that needs no other file.

use minijinja::value::Serde;
use minijinja::{Value, context};

use super::model::{Block, Document, Numbering, Section, continued, lines};
use crate::report::figure::svg;
use crate::report::markup::html;

pub fn render(document: &Document) -> Result<String, minijinja::Error> {
    let mut numbering = Numbering::default();
    let section = |Section { title, blocks }: &Section| {
        let blocks: Vec<_> = blocks.iter().map(|one| block(one, &mut numbering)).collect();
        context! { title, blocks }
    };
    let Document { title, subtitle, sections } = document;
    let sections: Vec<_> = sections.iter().map(section).collect();
    html::render(include_str!("document.html"), context! { title, subtitle, sections })
}

fn block(block: &Block, numbering: &mut Numbering) -> Value {
    match block {
        Block::Paragraph(text) => context! { kind => "paragraph", text },
        Block::List(items) => context! { kind => "list", items => Serde(items) },
        Block::Facts(facts) => context! { kind => "facts", facts => Serde(facts) },
        Block::Command(parts) => context! { kind => "code", lines => lines(&continued(parts)) },
        Block::Listing(text) => context! { kind => "code", lines => lines(text) },
        Block::Table { name, table } => context! {
            kind => "table",
            name,
            number => numbering.next_table(),
            caption => &table.caption,
            layout => Serde(table.layout()),
        },
        Block::Figure { name, caption, figure } => context! {
            kind => "figure",
            name,
            number => numbering.next_figure(),
            caption,
            svg => Value::from_safe_string(svg::inline(figure)),
        },
    }
}
