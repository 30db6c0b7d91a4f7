//! The outline that TSPLIB's instances and tours share: `KEYWORD : value` lines, and sections.

use crate::formats::error::{InputError, quoted};
use crate::formats::text::source::{Source, end_of, non_blank_lines};

/// The keywords that describe an instance. These are recognised even without their colon.
pub const KEYWORDS: [&str; 10] = [
    "NAME",
    "COMMENT",
    "TYPE",
    "DIMENSION",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
    "SALESMEN",
    "VEHICLES",
];
/// TSPLIB and its extensions have a few dozen.
const MAX_ENTRIES: usize = 100;

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub keyword: &'a str,
    /// The rest of the line, or the whole body of a section.
    pub value: &'a str,
}

pub struct Document<'a> {
    pub source: &'a Source,
    /// In file order, without comments.
    pub entries: Vec<Entry<'a>>,
    /// The first line after `EOF`.
    pub trailing: Option<&'a str>,
}

impl<'a> Document<'a> {
    pub fn parse(source: &'a Source) -> Result<Self, InputError> {
        let mut document = Self { source, entries: Vec::new(), trailing: None };
        let mut lines = non_blank_lines(source.text());
        let mut next = lines.next();
        while let Some(line) = next {
            let Some(mut entry) = Entry::starting(line) else {
                let cause = format!(
                    "expected a TSPLIB keyword, such as DIMENSION or a section's name, but found {}",
                    quoted(line)
                );
                return Err(source.error_at(line, cause));
            };
            if entry.is_section() {
                next = lines.find(|line| Entry::starting(line).is_some());
                let end = next.unwrap_or(end_of(source.text()));
                entry.value = source.between(entry.value, end).trim_end();
            } else {
                next = lines.next();
            }
            if entry.is("EOF") {
                document.trailing = next;
                break;
            }
            if !entry.is("COMMENT") {
                document.add(entry)?;
            }
        }
        Ok(document)
    }

    pub fn get(&self, keyword: &str) -> Option<Entry<'a>> {
        self.entries.iter().copied().find(|entry| entry.is(keyword))
    }

    pub fn required(&self, keyword: &str) -> Result<Entry<'a>, InputError> {
        self.get(keyword).ok_or_else(|| self.source.error(format!("it has no {keyword}")))
    }

    /// What the value of an entry stands for, among named choices.
    pub fn choose<T: Copy>(&self, entry: Entry, choices: &[(&str, T)]) -> Result<T, InputError> {
        // Some of TSPLIB's own files follow the value with a remark.
        let word = entry.value.split_ascii_whitespace().next().unwrap_or(entry.value);
        let found = choices.iter().find(|(name, _)| word.eq_ignore_ascii_case(name));
        found.map(|&(_, choice)| choice).ok_or_else(|| {
            let names = choices.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ");
            let cause =
                format!("{} {} is not supported; use one of {names}", entry.keyword, quoted(word));
            self.source.error_at(word, cause)
        })
    }

    fn add(&mut self, entry: Entry<'a>) -> Result<(), InputError> {
        let cause = if self.get(entry.keyword).is_some() {
            format!("{} appears twice", quoted(entry.keyword))
        } else if self.entries.len() == MAX_ENTRIES {
            format!("more than {MAX_ENTRIES} keywords; this is not a TSPLIB file")
        } else {
            self.entries.push(entry);
            return Ok(());
        };
        Err(self.source.error_at(entry.keyword, cause))
    }
}

impl<'a> Entry<'a> {
    pub fn is(&self, keyword: &str) -> bool {
        self.keyword.eq_ignore_ascii_case(keyword)
    }

    fn is_section(&self) -> bool {
        self.keyword.rsplit_once('_').is_some_and(|(_, end)| end.eq_ignore_ascii_case("SECTION"))
    }

    /// The entry that a line begins. Other words, such as `NaN`, are a section's data.
    fn starting(line: &'a str) -> Option<Self> {
        if !line.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        let end = line.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let (keyword, rest) = line.split_at(end.unwrap_or(line.len()));
        let after_colon = rest.trim_start().strip_prefix(':');
        let entry = Self { keyword, value: after_colon.unwrap_or(rest).trim_start() };
        let known = entry.is("EOF") || KEYWORDS.iter().any(|known| entry.is(known));
        let stands_alone = rest.chars().next().is_none_or(char::is_whitespace);
        (after_colon.is_some() || (stands_alone && (known || entry.is_section()))).then_some(entry)
    }
}
