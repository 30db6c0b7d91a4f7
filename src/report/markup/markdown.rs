//! Text in Markdown.

use crate::report::text::printable;

pub fn text(text: &str) -> String {
    let escape = |c: char| if r"\`*_[]<>|&$~#".contains(c) { format!("\\{c}") } else { c.into() };
    printable(text).chars().map(escape).collect()
}
