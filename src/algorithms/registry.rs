//! The algorithms by name.

use super::{Algorithm, Parameters, Progress};
use crate::problem::Problem;

pub struct Entry {
    pub name: &'static str,
    /// A few words for help and tables.
    pub summary: &'static str,
}

/// In the paper's order.
pub const REGISTRY: &[Entry] = &[];

impl Entry {
    /// Finds an algorithm by its name, in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        REGISTRY.iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
    }

    /// A new search, whose random stream comes from the seed and the algorithm's name.
    pub fn start(
        &self,
        _problem: &Problem,
        _parameters: &Parameters,
        _seed: u64,
    ) -> (Box<dyn Algorithm>, Progress) {
        todo!()
    }

    /// Goes on from what [`Algorithm::save`] wrote. The text is validated, never trusted.
    pub fn restore(
        &self,
        _problem: &Problem,
        _parameters: &Parameters,
        _saved: &str,
    ) -> Result<Box<dyn Algorithm>, String> {
        todo!()
    }
}
