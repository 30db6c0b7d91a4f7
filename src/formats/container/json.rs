//! JSON values as slices of their file, so that each has its position and members keep their order.

use std::fmt;

use serde::Deserializer;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::limits::check_depth;

/// A value in a document that is known to be well formed.
#[derive(Clone, Copy)]
pub struct Json<'a>(pub &'a str);

#[derive(Default)]
pub struct Object<'a>(pub Vec<(String, Json<'a>)>);

/// Whether the text starts as an object, or as a list of objects. A list of lists is a table.
pub fn holds_objects(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!([marks.next(), marks.next()], [Some('{'), Some('"' | '}')] | [Some('['), Some('{')])
}

/// Fails with the offset in bytes at which the nesting passes its limit.
pub fn check_nesting(text: &str) -> Result<(), (usize, String)> {
    let (mut depth, mut in_string, mut is_escaped) = (0_usize, false, false);
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => {
                depth += 1;
                check_depth(depth).map_err(|cause| (offset, cause))?;
            }
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

impl<'a> Json<'a> {
    /// Fails with an offset in bytes, and the cause.
    pub fn parse(text: &'a str) -> Result<Self, (usize, String)> {
        check_nesting(text)?;
        serde_json::from_str::<IgnoredAny>(text).map_err(|error| {
            let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            (offset, format!("faulty JSON: {cause}"))
        })?;
        Ok(Self(text.trim()))
    }

    pub fn is_null(self) -> bool {
        self.0 == "null"
    }

    pub fn list(self) -> Option<Vec<Self>> {
        let items: Vec<&RawValue> = serde_json::from_str(self.0).ok()?;
        Some(items.into_iter().map(|item| Self(item.get())).collect())
    }

    pub fn object(self) -> Option<Object<'a>> {
        serde_json::Deserializer::from_str(self.0).deserialize_map(Members).ok()
    }

    /// A string without its quotes, nothing for null, and any other value as it is written.
    pub fn text(self) -> String {
        let string = self.0.starts_with('"').then(|| serde_json::from_str(self.0).ok()).flatten();
        string.unwrap_or_else(|| if self.is_null() { "" } else { self.0 }.into())
    }
}

impl<'a> Object<'a> {
    /// `None` for null too.
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        let found = self.0.iter().find(|member| member.0 == key);
        found.map(|member| member.1).filter(|value| !value.is_null())
    }
}

struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Object<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((key, value)) = map.next_entry::<String, &RawValue>()? {
            members.push((key, Json(value.get())));
        }
        Ok(Object(members))
    }
}
