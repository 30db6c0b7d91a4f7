//! A document in Markdown. Its figures are links to SVG files beside it.

use super::model::{Block, Document, Numbering, lines};
use crate::report::markup::markdown::text;
use crate::report::text::printable;

pub fn render(document: &Document) -> String {
    let mut page = format!("# {}\n\n{}\n", text(&document.title), text(&document.subtitle));
    let mut numbering = Numbering::default();
    for section in &document.sections {
        page += &format!("\n## {}\n", text(&section.title));
        page.extend(section.blocks.iter().map(|b| format!("\n{}", block(b, &mut numbering))));
    }
    page
}

fn block(block: &Block, numbering: &mut Numbering) -> String {
    match block {
        Block::Paragraph(words) => text(words) + "\n",
        Block::List(items) => items.iter().map(|item| format!("- {}\n", text(item))).collect(),
        Block::Facts(facts) => {
            facts.iter().map(|(term, value)| format!("- **{term}:** {}\n", text(value))).collect()
        }
        Block::Command(parts) => {
            format!("```sh\n{}\n```\n", printable(&parts.join(" ")))
        }
        // No text can end an indented block, as it could a fenced one.
        Block::Listing(text) => lines(text).iter().map(|line| format!("    {line}\n")).collect(),
        Block::Table { table, .. } => {
            let (number, caption) = (numbering.next_table(), text(&table.caption));
            format!("**{number}** {caption}\n\n{}", table.markdown())
        }
        Block::Figure { name, caption, .. } => {
            let number = numbering.next_figure();
            format!("![{number}]({name}.svg)\n\n**{number}** {}\n", text(caption))
        }
    }
}
