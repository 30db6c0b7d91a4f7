//! XML, element by element. Entities that a file defines are refused, never expanded or fetched.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::limits::check_depth;
use crate::formats::error::quoted;

pub struct Element<'a> {
    tag: BytesStart<'a>,
    /// Where it starts, in bytes.
    pub offset: usize,
    /// Without that of its children.
    pub text: String,
    pub has_children: bool,
}

impl Element<'_> {
    /// Without its namespace.
    pub fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Option<String> {
        let mut all = self.tag.attributes();
        let found =
            all.with_checks(false).flatten().find(|x| x.key.local_name().as_ref() == name)?;
        Some(found.normalized_value(XmlVersion::Implicit1_0).unwrap_or(found.value).into())
    }

    pub fn tag_length(&self) -> usize {
        self.tag.len()
    }
}

/// The name of the outermost element, if the text starts as XML does.
pub fn root(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text.trim_start().starts_with('<').then_some(text)?);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().as_ref().into()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Gives each element as it ends, with those around it, outermost first. Fails with an offset in
/// bytes, and the cause.
pub fn visit<'a>(
    text: &'a str,
    mut ended: impl FnMut(&Element<'a>, &[Element<'a>]) -> Result<(), String>,
) -> Result<(), (usize, String)> {
    let (mut reader, mut open) = (Reader::from_str(text), Vec::<Element>::new());
    reader.config_mut().expand_empty_elements = true;
    loop {
        let offset = reader.buffer_position() as usize;
        let malformed = |cause: &dyn std::fmt::Display| (offset, format!("faulty XML: {cause}"));
        let piece = match reader.read_event().map_err(|cause| malformed(&cause))? {
            Event::Start(tag) => {
                check_depth(open.len() + 1).map_err(|cause| (offset, cause))?;
                if let Some(cause) = tag.attributes().with_checks(false).find_map(Result::err) {
                    return Err(malformed(&cause));
                }
                open.last_mut().into_iter().for_each(|parent| parent.has_children = true);
                open.push(Element { tag, offset, text: String::new(), has_children: false });
                continue;
            }
            Event::End(_) => {
                if let Some(element) = open.pop() {
                    ended(&element, &open).map_err(|cause| (element.offset, cause))?;
                }
                continue;
            }
            Event::Text(piece) => piece.xml10_content(),
            Event::CData(piece) => piece.xml10_content(),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                let unknown = |_| malformed(&format!("{} is not known", quoted(&reference)));
                unescape(&reference).map_err(unknown)?.into_owned().into()
            }
            Event::Eof => break,
            _ => continue,
        };
        open.last_mut().into_iter().for_each(|element| element.text.push_str(&piece));
    }
    open.last().map_or(Ok(()), |last| {
        Err((
            last.offset,
            format!("{} is never closed; is the file cut short?", quoted(last.name())),
        ))
    })
}
