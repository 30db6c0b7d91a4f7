//! One file of a report, and how it is named.

use std::path::PathBuf;

use crate::run::slug;

/// A path inside the report's folder, and the bytes that go there.
pub type File = (PathBuf, Vec<u8>);

/// The number keeps apart names that differ only in what a file name cannot hold.
pub fn file_name(index: usize, name: &str) -> String {
    format!("{:02}-{}", index + 1, slug(name))
}
