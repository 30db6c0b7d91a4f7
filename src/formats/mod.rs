//! Reading and writing other people's files, one file a format.

mod built_in;
mod destination;
mod dialect;
mod error;
pub mod generated;
mod numbering;
mod numeral;
mod options;
mod result_json;
mod scores;
mod sheet;
mod solution_file;
mod source;
mod tour;
mod tsplib;

use std::path::Path;

pub use built_in::is_stand_in;
pub use destination::write_whole;
pub use dialect::{Decimal, Delimiter, Dialect};
pub use error::InputError;
pub use numbering::Numbering;
pub use options::{Distances, ReadOptions};
pub use scores::Scores;
pub use solution_file::{Candidate, Routes, SolutionFile};
pub use source::Source;

use crate::problem::Instance;

/// An instance, and what else its file had to say.
#[derive(Debug)]
pub struct InstanceFile {
    pub instance: Instance,
    pub numbering: Numbering,
    /// Whole sentences, each naming the file and the place.
    pub warnings: Vec<String>,
}

/// Reads a file, or the built-in instance of that name if there is no such file.
pub fn read_instance(path: &Path, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    let source = match built_in::find(path) {
        Some(source) if !path.is_file() => source,
        _ if matches!(path.try_exists(), Ok(false)) => {
            let cause = format!("no such file; the built-in instances are {}", built_in::names());
            return Err(InputError::new(path.display(), cause));
        }
        _ => Source::read(path, &options.dialect)?,
    };
    let mut file = tsplib::parse(&source)?;
    options.apply(&mut file.instance).map_err(|cause| source.error(cause))?;
    Ok(file)
}

pub fn read_scores(path: &Path, dialect: &Dialect) -> Result<Scores, InputError> {
    scores::parse(&Source::read(path, dialect)?, dialect)
}

/// Reads a result JSON or a tour file, told apart by content.
pub fn read_solution(path: &Path) -> Result<SolutionFile, InputError> {
    let source = Source::read(path, &Dialect::default())?;
    match source.text().trim_start().starts_with(['{', '[']) {
        true => result_json::parse(&source),
        false => tour::parse(&source),
    }
}
