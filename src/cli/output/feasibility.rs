//! Infeasible routes are shown and written, and then make the command fail.

use crate::problem::{Problem, Solution};
use crate::report::violations;
use crate::run::Status;

/// A plain problem can only be infeasible by a forbidden edge, which draws a warning instead.
pub fn require_feasible(problem: &Problem, routes: &Solution, failure: &str) -> anyhow::Result<()> {
    match violations::brief(problem, routes).filter(|_| !problem.is_plain()) {
        Some(broken) => anyhow::bail!("{failure}: {broken}"),
        None => Ok(()),
    }
}

/// One failed algorithm draws a warning, but if all have failed, so does the command.
pub fn require_survivor(status: &Status) -> anyhow::Result<()> {
    let has_survivor = status.rows.is_empty() || status.rows.iter().any(|row| row.error.is_none());
    if has_survivor { Ok(()) } else { anyhow::bail!("every algorithm has failed") }
}
