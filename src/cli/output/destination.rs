//! Where routes, a plot or a log are written, and in which format.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::print::{self, note};
use crate::cli::error::Usage;
use crate::formats::folder_of;
use crate::problem::Problem;
use crate::report::export::{Format, Subject};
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
    ) -> anyhow::Result<Self> {
        if path != *"-" {
            refuse_overwriting(&path, inputs)?;
        }
        let shown = path.display();
        let format = format.or(Format::of_path(&path)).ok_or_else(|| {
            Usage(format!("{shown}: end the name in .html, .csv, .svg, .gpx, .geojson, .sol, .tour or .json, or give --format"))
        })?;
        format.check(problem).map_err(Usage)?;
        if path.is_dir() || !folder_of(&path).is_dir() {
            return Err(Usage(format!(
                "cannot write {shown}: name a file in a folder that exists"
            ))
            .into());
        }
        Ok(Self { path, format })
    }

    pub fn is_standard_output(&self) -> bool {
        self.path == Path::new("-")
    }

    pub fn write(&self, subject: &Subject) -> anyhow::Result<()> {
        let bytes = subject.render(self.format)?;
        if self.is_standard_output() {
            return Ok(io::stdout().write_all(&bytes)?);
        }
        print::file(&self.path, &bytes)?;
        let is_marked = !subject.chosen.lengths.is_feasible();
        note!("Wrote {}{}", self.path.display(), if is_marked { " (infeasible)" } else { "" });
        Ok(())
    }
}
