//! Where routes, a plot or a log are written, and in which format.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Caller, Result};
use crate::formats::{folder_of, write_whole};
use crate::problem::Problem;
use crate::report::export::{Format, Subject};
use crate::run::RunError;
use crate::run::review::refuse_overwriting;

/// A file to write, or `-` for standard output.
pub struct Destination {
    path: PathBuf,
    pub format: Format,
}

impl Destination {
    /// Finds what can be wrong before a search has spent its time.
    pub fn new(
        path: PathBuf,
        format: Option<Format>,
        problem: &Problem,
        inputs: &[PathBuf],
    ) -> Result<Self> {
        if path != *"-" {
            refuse_overwriting(&path, inputs)?;
        }
        let shown = path.display();
        let format = format.or(Format::of_path(&path)).ok_or_else(|| {
            format!("{shown}: end the name in .html, .csv, .svg, .gpx, .geojson, .sol, .tour or .json, or give --format")
        })?;
        format.check(problem)?;
        if path.is_dir() || !folder_of(&path).is_dir() {
            return Err(format!("cannot write {shown}: name a file in a folder that exists").into());
        }
        Ok(Self { path, format })
    }

    pub fn is_standard_output(&self) -> bool {
        self.path == Path::new("-")
    }

    /// Writes a file whole or not at all.
    pub fn write(&self, subject: &Subject, caller: &Caller) -> Result<()> {
        let bytes = subject.render(self.format).map_err(io::Error::other);
        if self.is_standard_output() {
            let printed = bytes.and_then(|bytes| io::stdout().write_all(&bytes));
            return match printed {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
                printed => Ok(printed.map_err(RunError::io("write", "standard output"))?),
            };
        }
        let written = bytes.and_then(|bytes| write_whole(&self.path, &bytes));
        written.map_err(RunError::io("write", &self.path))?;
        let is_marked = !subject.chosen.lengths.is_feasible();
        let mark = if is_marked { " (infeasible)" } else { "" };
        caller.note(format!("Wrote {}{mark}", self.path.display()));
        Ok(())
    }
}
