//! Solution files: the result JSON, VRPLIB's `.sol`, and tours.

pub mod file;
pub mod fleet_json;
mod result_json;
pub mod sol;
pub mod tour;

use std::path::Path;

use super::error::InputError;
use super::text::dialect::Dialect;
use super::text::source::Source;
use file::SolutionFile;

/// Reads a result JSON, a `.sol` file or a tour file, told apart by content.
pub fn read_solution(path: &Path, dialect: &Dialect) -> Result<SolutionFile, InputError> {
    let source = Source::read(path, dialect)?;
    if source.text().trim_start().starts_with(['{', '[']) {
        result_json::parse(&source)
    } else if sol::recognises(&source) {
        sol::parse(&source)
    } else {
        tour::parse(&source)
    }
}
