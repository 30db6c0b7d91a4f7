//! The optimum of each problem of a grid, or else a lower bound, to measure its runs against.

use serde::{Deserialize, Serialize};

use crate::algorithms::{BoundSearch, exhaustive};
use crate::problem::{Measured, Problem};
use crate::run::{Folder, Result, store};

/// A problem's proof gets this much work however short its runs, and at most this much: about half
/// a second, and ten seconds.
const LEAST_WORK: u64 = 200_000_000;
const MOST_WORK: u64 = 4_000_000_000;
/// Up to this many solutions, all are tried.
const MAX_ENUMERATED: f64 = 4e7;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    pub lower_bound: f64,
    /// Whether some solution is known to meet it.
    pub optimal: bool,
}

impl Bound {
    /// Tries to prove a problem's optimum, from the best solution that its runs found in so many
    /// `evaluations`. The result does not depend on the clock.
    pub fn find(problem: &Problem, mut best: Measured, evaluations: u64) -> Option<Self> {
        if exhaustive::solution_count(problem) <= MAX_ENUMERATED {
            let least = exhaustive::solve(problem).fitness(problem);
            let bound = Self { lower_bound: least.value, optimal: true };
            return (least.violation == 0.0).then_some(bound);
        }
        let fitness = |measured: &Measured| match measured.lengths.is_feasible() {
            true => problem.goal.fitness(&measured.lengths).value,
            false => f64::INFINITY,
        };
        let (mut search, mut work) = (BoundSearch::new(problem, true), 0);
        while !search.is_finished() && work < LEAST_WORK.saturating_add(evaluations).min(MOST_WORK)
        {
            work += search.step(problem, Some(&best));
            let found = search.take_solution().and_then(|solution| problem.accept(solution).ok());
            best = found.filter(|found| fitness(found) < fitness(&best)).unwrap_or(best);
        }
        let lower_bound = search.lower_bound()?;
        Some(match Problem::meets_bound(fitness(&best), lower_bound) {
            true => Self { lower_bound: fitness(&best), optimal: true },
            false => Self { lower_bound, optimal: false },
        })
    }
}

/// The file that keeps the bounds of a complete grid, in the order of its problems.
#[derive(Serialize, Deserialize)]
pub struct BoundsFile {
    /// The plan's fingerprint.
    pub plan: u32,
    pub bounds: Vec<Option<Bound>>,
}

impl BoundsFile {
    /// The bounds can be found again, so a file that is missing, damaged or edited is passed over.
    pub fn read(folder: &Folder) -> Option<Self> {
        let (file, is_edited) = store::read_checksummed(&folder.bounds()).ok()?;
        (is_edited == Some(false)).then_some(file)
    }

    pub fn write(&self, folder: &Folder) -> Result<()> {
        store::write_checksummed(&folder.bounds(), self)
    }
}
