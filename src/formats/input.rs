//! Where an instance or a table comes from.

use std::ffi::OsStr;
use std::fmt::{self, Display};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::options::Value;

/// A file, or its content in memory.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(not(feature = "hosted"), allow(dead_code, reason = "only Python passes memory"))]
pub enum Input {
    /// A file, `-` for standard input, or the name of a built-in instance.
    Path(PathBuf),
    /// The name that messages use, and rows of cells.
    Table(String, Arc<[Vec<String>]>),
    /// A square of distances in memory, row by row.
    Matrix(Arc<[f64]>),
}

impl Input {
    pub(crate) fn path(&self) -> Option<&Path> {
        if let Self::Path(path) = self { Some(path) } else { None }
    }
}

impl<P: AsRef<Path> + ?Sized> From<&P> for Input {
    fn from(path: &P) -> Self {
        Self::Path(path.as_ref().into())
    }
}

impl Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Path(path) => path.display().fmt(out),
            Self::Table(name, _) => name.fmt(out),
            Self::Matrix(_) => "matrix".fmt(out),
        }
    }
}

impl Value for Input {
    fn parse(text: &OsStr) -> Result<Self, String> {
        PathBuf::parse(text).map(Self::Path)
    }
}
