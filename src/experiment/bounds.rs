//! The optimum of each problem of a grid, or else a lower bound, to measure its runs against.

use serde::{Deserialize, Serialize};

use crate::problem::{Archive, Problem, Solution};
use crate::run::{Folder, Result, store};
use crate::search::{BoundMode, BoundRun};

/// A problem's proof gets this much work however short its runs, and at most this much: about half
/// a second, and ten seconds.
const LEAST_WORK: u64 = 200_000_000;
const MOST_WORK: u64 = 4_000_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    pub lower_bound: f64,
    /// Whether some solution is known to meet it.
    pub optimal: bool,
}

impl Bound {
    /// Tries to prove a problem's optimum, from the best solution that its runs found in so many
    /// `evaluations`. The result does not depend on the clock.
    pub fn find(problem: &Problem, best: Solution, evaluations: u64) -> Option<Self> {
        let work = LEAST_WORK.saturating_add(evaluations).min(MOST_WORK);
        let mut best = Archive::new(problem, best);
        let lower_bound = BoundRun::alone(problem, BoundMode::Prove, &mut best, work)?;
        let fitness = best.fitness(problem);
        let optimal = fitness.violation == 0.0 && Problem::meets_bound(fitness.value, lower_bound);
        Some(Self { lower_bound: if optimal { fitness.value } else { lower_bound }, optimal })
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
