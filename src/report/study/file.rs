//! One file of a report, and how it is named.

use std::path::PathBuf;

use crate::run::slug;

/// A path inside the report's folder, and the bytes that go there.
pub type File = (PathBuf, Vec<u8>);

/// A numbered file name. The number keeps names distinct that differ only in characters that `slug`
/// drops.
pub fn file_name(index: usize, name: &str) -> String {
    format!("{:02}-{}", index + 1, slug(name))
}
