//! A document as one file of LaTeX, figures included.

use super::model::{Block, Document, continued, lines};
use crate::report::figure::{Figure, tikz};
use crate::report::markup::latex::text;
use crate::report::table::latex::{Style, floats};

pub fn render(document: &Document) -> String {
    let mut page = format!(
        "{}\\begin{{document}}\n\\begin{{center}}\n{{\\LARGE\\bfseries {}\\par}}\\medskip\n{}\n\\end{{center}}\n",
        include_str!("preamble.tex"),
        text(&document.title),
        text(&document.subtitle)
    );
    for section in &document.sections {
        page += &format!("\n\\section{{{}}}\n", text(&section.title));
        page.extend(section.blocks.iter().map(|one| block(one) + "\n"));
    }
    page + "\\end{document}\n"
}

/// A figure for someone else's document, as wide as its lines. It needs `tikz`.
pub fn figure(name: &str, caption: &str, figure: &Figure) -> String {
    let picture =
        format!("\\resizebox{{\\linewidth}}{{!}}{{%\n{}}}\n", tikz::picture(figure).trim_end());
    float("", name, caption, &picture)
}

fn float(placement: &str, name: &str, caption: &str, picture: &str) -> String {
    format!(
        "\\begin{{figure}}{placement}\n\\centering\n{picture}\\caption{{{}}}\n\\label{{fig:{}}}\n\\end{{figure}}\n",
        text(caption),
        deunicode::deunicode(name).replace(|c: char| !c.is_ascii_alphanumeric(), "-")
    )
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(words) => text(words) + "\n",
        Block::List(items) => {
            let items: String = items.iter().map(|i| format!("\\item {}\n", text(i))).collect();
            format!(
                "\\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\\setlength{{\\parskip}}{{2pt}}\n{items}\\end{{itemize}}\n"
            )
        }
        Block::Facts(facts) => {
            let item = |(term, value): &(&str, String)| format!("\\item[{term}] {}\n", text(value));
            format!(
                "\\begin{{facts}}\n{}\\end{{facts}}\n",
                facts.iter().map(item).collect::<String>()
            )
        }
        Block::Command(parts) => code(&continued(parts)),
        Block::Listing(text) => code(text),
        Block::Table { name, table } => floats(table, name, &Style::REPORT),
        Block::Figure { name, caption, figure } => {
            float("[H]", name, caption, &tikz::picture(figure))
        }
    }
}

fn code(listing: &str) -> String {
    // A curly quote would not work when it is copied into a shell.
    let line = |line: &String| text(line).replace('\'', r"\textquotesingle{}");
    let lines: Vec<_> = lines(listing).iter().map(|one| format!(r"\strut {}", line(one))).collect();
    format!("\\begin{{code}}\n{}\n\\end{{code}}\n", lines.join("\\par\n"))
}
