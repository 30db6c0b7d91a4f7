//! Plain text for a terminal.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Replaces control characters, which a terminal would act on rather than show.
pub fn printable(text: &str) -> String {
    let reorders = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|c: char| c.is_control() || reorders(c), "?")
}

/// Printable text on one line of at most `width` columns, with `…` where it is cut.
pub fn one_line(text: &str, width: usize) -> String {
    let line = printable(&text.split_whitespace().collect::<Vec<_>>().join(" "));
    if line.width() <= width {
        return line;
    }
    within(line.chars(), width.saturating_sub(1)).chain(['…']).collect()
}

/// The first characters that fit in `width` columns.
pub fn within(text: impl Iterator<Item = char>, width: usize) -> impl Iterator<Item = char> {
    text.scan(0, move |used, character| {
        *used += character.width().unwrap_or(0);
        (*used <= width).then_some(character)
    })
}

/// Whether the answer to a question agrees. An empty one does not.
pub fn is_yes(answer: &str) -> bool {
    ["y", "yes"].iter().any(|word| answer.trim().eq_ignore_ascii_case(word))
}

/// A line of JSON with every control character escaped. serde_json escapes only the ASCII ones, and
/// a terminal acts on the others too.
pub fn json_line(value: &impl serde::Serialize) -> serde_json::Result<String> {
    let mut line = String::new();
    for character in serde_json::to_string(value)?.chars() {
        match character.is_control() {
            true => line.push_str(&format!("\\u{:04x}", u32::from(character))),
            false => line.push(character),
        }
    }
    Ok(line + "\n")
}

/// Quotes text, where needed, so that a POSIX shell reads it as one word.
pub fn shell_word(word: &str) -> String {
    let plain = |c: char| c.is_ascii_alphanumeric() || "-_./+:@".contains(c);
    if !word.is_empty() && word.chars().all(plain) {
        return word.into();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}

/// Prose and tables are broken or turned only beyond this many columns.
pub const WIDEST_LINE: usize = 120;

/// Breaks a long sentence at its spaces, and indents the rest.
pub fn wrapped(sentence: &str) -> String {
    let (mut text, mut width) = (String::new(), 0);
    for word in printable(sentence).split_inclusive(' ') {
        if width > 2 && width + word.trim_end().width() > WIDEST_LINE {
            (text, width) = (format!("{}\n  ", text.trim_end()), 2);
        }
        (text, width) = (text + word, width + word.width());
    }
    text
}

/// Lines up rows in columns. The first `left` columns hold words and the others numbers.
pub fn columns(rows: &[Vec<String>], left: usize) -> String {
    let rows: Vec<Vec<_>> =
        rows.iter().map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    let width =
        |column| rows.iter().filter_map(|row| row.get(column)).map(|c: &String| c.width()).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding = " ".repeat(width - cell.width());
            if column < left { format!("{cell}{padding}") } else { format!("{padding}{cell}") }
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_cannot_command_a_terminal_or_a_shell() {
        assert_eq!(printable("a\x1b[2J\u{9b}\nZürich"), "a?[2J??Zürich");
        assert_eq!(shell_word("it's $(x)"), r"'it'\''s $(x)'");
        assert_eq!(shell_word("runs/a-1"), "runs/a-1");
    }

    #[test]
    fn columns_line_up_by_display_width() {
        let rows = [["東京", "1"], ["Rome!", "20"]].map(|row| row.map(String::from).to_vec());
        assert_eq!(columns(&rows, 1), "東京    1\nRome!  20");
    }
}
