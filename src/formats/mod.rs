//! Reading and writing other people's files, one file a format.

mod built_in;
mod bytes;
mod destination;
mod dialect;
mod error;
pub mod generated;
mod literature;
mod numbering;
mod numeral;
mod options;
mod result_json;
mod scores;
mod sheet;
pub mod sol;
mod solution_file;
mod source;
mod table;
pub mod tour;
mod tsplib;
mod weights;

use std::path::Path;

pub use crate::problem::suggestion;
pub use built_in::is_stand_in;
pub use destination::write_whole;
pub use dialect::{Decimal, Delimiter, Dialect};
pub use error::InputError;
pub use numbering::Numbering;
pub use options::{Distances, ReadOptions};
pub use scores::Scores;
pub use solution_file::{Candidate, Routes, SolutionFile};
pub use source::Source;
pub use table::Columns;

use crate::problem::Instance;

/// An instance, and what else its file had to say.
#[derive(Debug)]
pub struct InstanceFile {
    pub instance: Instance,
    pub numbering: Numbering,
    /// Whole sentences, each naming the file and the place.
    pub warnings: Vec<String>,
    pub salesmen: Option<usize>,
}

impl InstanceFile {
    fn of(instance: Instance) -> Self {
        Self { instance, numbering: Numbering::FromOne, warnings: Vec::new(), salesmen: None }
    }
}

/// Reads a file, `-` for standard input, or the built-in instance of that name if there is no
/// such file. The content tells the format.
pub fn read_instance(path: &Path, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    let source = match built_in::find(path) {
        Some(source) if !path.is_file() => source,
        _ if path != "-" && matches!(path.try_exists(), Ok(false)) => return Err(not_found(path)),
        _ => Source::read(path, &options.dialect)?,
    };
    let mut file = if literature::is_it(&source) {
        literature::parse(&source)?
    } else if tsplib::is_it(&source) {
        tsplib::parse(&source)?
    } else {
        table::parse(&source, options)?
    };
    if source.has_guessed_encoding
        && let Some(name) = file.instance.names.iter().find(|name| !name.is_ascii())
    {
        let cause = format!(
            "read as Windows-1252; if {} looks wrong, give --encoding",
            error::quoted(name)
        );
        file.warnings.push(source.error(cause).to_string());
    }
    options.apply(&mut file.instance).map_err(|cause| source.error(cause))?;
    Ok(file)
}

/// The folder that holds a file; `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}

fn not_found(path: &Path) -> InputError {
    let beside = std::fs::read_dir(folder_of(path)).into_iter().flatten().flatten();
    let beside: Vec<_> = beside.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    let (typed, built_in) =
        (path.file_name().unwrap_or_default().to_string_lossy(), built_in::names());
    let hint = suggestion(&typed, beside.iter().map(String::as_str).chain(built_in));
    let cause = format!("no such file{hint}; the built-in instances are {}", built_in.join(", "));
    InputError::new(path.display(), cause)
}

pub fn read_scores(path: &Path, dialect: &Dialect) -> Result<Scores, InputError> {
    scores::parse(&Source::read(path, dialect)?, dialect)
}

/// Reads a result JSON, a `.sol` file or a tour file, told apart by content.
pub fn read_solution(path: &Path, dialect: &Dialect) -> Result<SolutionFile, InputError> {
    let source = Source::read(path, dialect)?;
    if source.text().trim_start().starts_with(['{', '[']) {
        result_json::parse(&source)
    } else if sol::is_it(&source) {
        sol::parse(&source)
    } else {
        tour::parse(&source)
    }
}
