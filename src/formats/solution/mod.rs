//! Solution files: the result JSON, VRPLIB's `.sol`, tours, LKH's routes, and exported CSV and GeoJSON.

pub mod file;
pub mod fleet_json;
mod lkh;
mod result_json;
pub mod sol;
pub mod tour;
mod visits;

use std::path::Path;

use super::error::InputError;
use super::text::dialect::{Dialect, Purpose};
use super::text::source::Source;
use file::{Routes, SolutionFile};

/// Tells the formats apart by content.
pub fn read_solution(path: &Path, dialect: &Dialect) -> Result<SolutionFile, InputError> {
    parse(&Source::read_for(Purpose::Routes, &path.into(), dialect)?, dialect)
}

pub(super) fn parse(source: &Source, dialect: &Dialect) -> Result<SolutionFile, InputError> {
    if source.text().trim_start().starts_with(['{', '[']) {
        result_json::parse(source)
    } else if lkh::recognises(source) {
        lkh::parse(source)
    } else if sol::recognises(source) {
        sol::parse(source)
    } else {
        match visits::parse(source, dialect)? {
            Some(visits) => Ok(SolutionFile::bare(Routes::Visits(visits))),
            None => tour::parse(source),
        }
    }
}
