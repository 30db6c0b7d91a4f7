//! How the files of a report are named.

use crate::run::slug;

/// A numbered file name. The number keeps names distinct that differ only in characters that `slug`
/// drops.
pub fn file_name(index: usize, name: &str) -> String {
    format!("{:02}-{}", index + 1, slug(name))
}
