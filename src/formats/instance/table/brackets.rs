//! Tables as programs print them: lists of lists in Python or JSON, and Matlab's brackets.

use crate::formats::error::InputError;
use crate::formats::text::source::Source;

const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];
const INFINITIES: [&str; 4] = ["float('inf')", "float(\"inf\")", "np.inf", "math.inf"];

/// From the first bracket to the last, if only something like `d = np.array(` and `);` is outside.
fn bracketed(text: &str) -> Option<&str> {
    let text = text.trim();
    let start = text.char_indices().take(200).find(|(_, c)| matches!(c, '[' | '{'))?.0;
    let (before, rest) = text.split_at(start);
    let is_code = before.trim_end().ends_with(['=', '(']) && !before.trim_end().contains('\n');
    let inside = rest.trim_start_matches(|c: char| OPENING.contains(&c) || c.is_whitespace());
    let is_nested = rest[1..].trim_start().starts_with(['[', '(']);
    let holds_numbers = inside.starts_with(|c: char| c.is_ascii_digit() || "-.iI".contains(c));
    if !(before.is_empty() || is_code) || !(is_nested || holds_numbers) {
        return None;
    }
    let (body, after) = rest.split_at(rest.rfind([']', '}'])? + 1);
    let is_end = after.contains("dtype") || after.chars().all(|c| ");, ".contains(c));
    is_end.then_some(body)
}

/// The same table with a line for each row and tabs between cells, if the text is in brackets.
pub fn as_rows(source: &Source) -> Result<Option<String>, InputError> {
    let Some(mut rest) = bracketed(source.text()) else { return Ok(None) };
    let (mut rows, mut depth) = (String::new(), 0_usize);
    // A list of lists may wrap its rows anywhere. In Matlab, a new line is a new row.
    let lines_are_rows = !rest[1..].trim_start().starts_with(OPENING);
    let end_row = |rows: &mut String| {
        if rows.ends_with('\t') {
            rows.pop();
            rows.push('\n');
        }
    };
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        if let Some(infinity) = INFINITIES.iter().find(|word| rest.starts_with(**word)) {
            rows.push_str("inf\t");
            length = infinity.len();
        } else if OPENING.contains(&first) {
            depth += 1;
            if depth > 2 {
                return Err(source.error_at(rest, "a table has only two levels of brackets"));
            }
        } else if CLOSING.contains(&first) {
            let unopened = || source.error_at(rest, "this bracket was not opened");
            depth = depth.checked_sub(1).ok_or_else(unopened)?;
            end_row(&mut rows);
        } else if first == ';' || (lines_are_rows && matches!(first, '\n' | '\r')) {
            end_row(&mut rows);
        } else if matches!(first, '#' | '%') {
            length = rest.find(['\n', '\r']).unwrap_or(rest.len());
        } else if matches!(first, '"' | '\'') {
            let unclosed = || source.error_at(rest, "a quote is opened here and not closed");
            length = rest[1..].find(first).ok_or_else(unclosed)? + 2;
            rows.push_str(&format!("\"{}\"\t", rest[1..length - 1].replace('"', "\"\"")));
        } else if first != ',' && !first.is_whitespace() {
            let ends = |c: char| c.is_whitespace() || ",;".contains(c) || CLOSING.contains(&c);
            length = rest.find(ends).unwrap_or(rest.len());
            rows.extend([&rest[..length], "\t"]);
        }
        rest = &rest[length..];
    }
    match depth {
        0 => Ok(Some(rows)),
        _ => Err(source.error_at(rest, "a bracket is not closed")),
    }
}
