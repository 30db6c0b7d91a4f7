//! Text in LaTeX, for pdflatex with the T1 font encoding.

use crate::report::text::printable;

/// Letters that pdflatex cannot set are spelt in Latin ones, since they would stop it.
pub fn text(text: &str) -> String {
    settable(text).split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn word(word: &str) -> String {
    const LONGEST_UNBROKEN: usize = 22;
    let (mut escaped, is_long) = (String::new(), word.chars().count() > LONGEST_UNBROKEN);
    let mut characters = word.chars().peekable();
    while let Some(character) = characters.next() {
        if is_long && !escaped.is_empty() {
            // A line may break here, but only if it cannot elsewhere.
            escaped += r"\penalty3000 ";
        }
        match character {
            '\\' => escaped += r"\textbackslash{}",
            '~' => escaped += r"\textasciitilde{}",
            '^' => escaped += r"\textasciicircum{}",
            '<' => escaped += r"\textless{}",
            '>' => escaped += r"\textgreater{}",
            '|' => escaped += r"\textbar{}",
            '`' => escaped += r"\textasciigrave{}",
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            // At the start of a row or an item these would be read as an argument.
            '[' | ']' | '*' => escaped.extend(['{', character, '}']),
            // Two of these in a row would merge into a dash or a quotation mark.
            '-' | ',' | '\'' if characters.peek() == Some(&character) => {
                escaped.extend([character, '{', '}']);
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

/// The text in the characters that pdflatex has.
pub fn settable(text: &str) -> String {
    let has_glyph = |c: char| (c <= 'ž' && !"ĦħĸĿŀŉŦŧ".contains(c)) || "–—‘’“”…€".contains(c);
    let spelt = |c: char| match has_glyph(c) {
        true => c.to_string(),
        false => deunicode::deunicode_char(c).unwrap_or("?").into(),
    };
    printable(&printable(text).chars().map(spelt).collect::<String>())
}

/// A formatted number, with a true minus sign and a power of ten for `e`.
pub fn number(shown: &str) -> String {
    let word = |word: &str| match word.split_once('e').filter(|_| word.parse::<f64>().is_ok()) {
        Some((digits, power)) => format!(r"${digits}\times10^{{{power}}}$"),
        None => text(word).replace('-', "$-$").replace('±', r"$\pm$"),
    };
    shown.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn names_and_numbers_are_set_as_written() {
    assert_eq!(text(r"\input{x} --a 5% Łódź"), r"\textbackslash{}input\{x\} -{}-a 5\% Łódź");
    assert_eq!(text("Москва ＼"), r"Moskva \textbackslash{}");
    assert_eq!(number("-1.5 ± 2.0e-7"), r"$-$1.5 $\pm$ $2.0\times10^{-7}$");
}
