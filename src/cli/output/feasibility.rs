//! Infeasible routes are shown and written, and then make the command fail.

use crate::problem::{Problem, Solution};
use crate::report::violations;
use crate::run::Status;

pub fn require_feasible(problem: &Problem, routes: &Solution, failure: &str) -> anyhow::Result<()> {
    violations::refusal(problem, routes, failure).map_or(Ok(()), |text| anyhow::bail!("{text}"))
}

/// One failed algorithm draws a warning, but if all have failed, so does the command.
pub fn require_survivor(status: &Status) -> anyhow::Result<()> {
    let has_survivor = status.rows.is_empty() || status.rows.iter().any(|row| row.error.is_none());
    if has_survivor { Ok(()) } else { anyhow::bail!("every algorithm has failed") }
}
