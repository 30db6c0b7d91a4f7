//! Infeasible routes are shown and written, and then make the command fail.

use crate::problem::{Problem, Solution};
use crate::report::violations;

/// A plain problem can only be infeasible by a forbidden edge, which draws a warning instead.
pub fn require_feasible(problem: &Problem, routes: &Solution, failure: &str) -> anyhow::Result<()> {
    match violations::brief(problem, routes).filter(|_| !problem.is_plain()) {
        Some(broken) => anyhow::bail!("{failure}: {broken}"),
        None => Ok(()),
    }
}
