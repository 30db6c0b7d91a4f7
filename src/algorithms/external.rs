//! Algorithms that are not part of this crate: registered by a program, or only named in a run.

use serde_json::value::RawValue;

use super::{Algorithm, Progress, Random, SearchInput, StepBudget};
use crate::problem::Problem;

const MAX_NAME_BYTES: usize = 24;

/// How to start and restore an algorithm that a program has registered.
#[derive(Clone, Copy)]
pub struct External {
    pub start: Start,
    pub restore: Restore,
}

type Start = fn(&SearchInput, Random) -> (Box<dyn Algorithm>, Progress);
type Restore = fn(&Problem, &str) -> Result<Box<dyn Algorithm>, String>;

/// Names end up in flags, file names and LaTeX, so they are kept plain.
pub fn check_name(name: &str) -> Result<(), String> {
    let is_plain = |byte: u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_');
    let is_sound = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(is_plain)
        && name.len() <= MAX_NAME_BYTES
        && name != "all";
    is_sound.then_some(()).ok_or(format!(
        "{name:?} cannot name an algorithm: use up to {MAX_NAME_BYTES} of a-z, 0-9, - and _, \
         beginning with a letter, and not `all`"
    ))
}

/// Stands in for an algorithm that cannot go on. It keeps the saved state, and fails at its first
/// step, so the rest of the run is unharmed.
pub struct Unusable {
    saved: Box<RawValue>,
    cause: String,
}

impl Unusable {
    pub fn boxed(saved: &str, cause: String) -> Box<dyn Algorithm> {
        let saved = RawValue::from_string(saved.into()).unwrap_or_default();
        Box::new(Self { saved, cause })
    }
}

impl Algorithm for Unusable {
    fn step(&mut self, _: &Problem, progress: &mut Progress, _: &StepBudget) {
        progress.failure = Some(self.cause.clone());
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        Ok(self.saved.clone())
    }
}
