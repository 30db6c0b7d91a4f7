//! When each run first reached each of a set of targets.

use crate::experiment::{Cell, Grid};
use crate::problem::{Objective, Problem};
use crate::report::number::length;
use crate::search::Metrics;
use crate::stats;

/// In percent. They are spaced about evenly on a log scale, as IOHanalyzer's targets are.
const DEFAULT_GAPS: [f64; 11] = [0.0, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0];

pub enum Targets {
    /// In percent above each problem's best known fitness, rising.
    Gaps(Vec<f64>),
    /// The budget's target. Runs stop there, so nothing beyond it can be compared.
    Fitness(f64),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    Evaluations,
    Seconds,
}

impl Effort {
    pub fn name(self) -> &'static str {
        match self {
            Self::Evaluations => "evaluations",
            Self::Seconds => "seconds",
        }
    }

    pub fn of(self, metrics: &Metrics) -> f64 {
        match self {
            Self::Evaluations => metrics.evaluations as f64,
            Self::Seconds => metrics.seconds,
        }
    }
}

impl Targets {
    /// `gaps` is the user's choice, if it is not empty.
    pub fn new(grid: &Grid, gaps: &[f64]) -> Self {
        let mut gaps = gaps.to_vec();
        gaps.sort_by(f64::total_cmp);
        gaps.dedup();
        match (gaps.is_empty(), grid.plan().budget.target) {
            (false, _) => Self::Gaps(gaps),
            (true, Some(fitness)) => Self::Fitness(fitness),
            (true, None) => Self::Gaps(DEFAULT_GAPS.into()),
        }
    }

    pub fn names(&self) -> Vec<String> {
        match self {
            Self::Gaps(gaps) => gaps.iter().map(|gap| format!("{gap}%")).collect(),
            Self::Fitness(fitness) => vec![length(*fitness)],
        }
    }

    /// The fitness of each target on a problem.
    fn fitnesses(&self, grid: &Grid, problem: usize) -> Vec<f64> {
        let gaps = match self {
            Self::Gaps(gaps) => gaps,
            Self::Fitness(fitness) => return vec![*fitness],
        };
        let runs = grid.variants().flat_map(|variant| grid.feasible_runs(problem, variant));
        let Some(best) = runs.map(|cell| &cell.metrics).min_by(|a, b| a.rank(b)) else {
            // No run can reach these, but each still counts.
            return vec![f64::NEG_INFINITY; gaps.len()];
        };
        let optimum = grid.bound(problem).filter(|bound| bound.optimal);
        let base = optimum.map_or(best.fitness, |bound| bound.lower_bound.min(best.fitness));
        // An amplitude may be 0, and a percentage of that would make all targets the same.
        let is_amplitude = grid.plan().goal.objective == Objective::Amplitude;
        let whole = if is_amplitude { best.longest } else { base };
        let rounding = Problem::BOUND_TOLERANCE * best.total;
        gaps.iter().map(|gap| base + whole * gap / 100.0 + rounding).collect()
    }

    /// For each target, an entry for each of an algorithm's runs on the problems: the effort at the
    /// first sample that had reached the target, if any had.
    pub fn first_hits(
        &self,
        grid: &Grid,
        problems: &[usize],
        variant: usize,
        effort: Effort,
    ) -> Vec<Vec<Option<f64>>> {
        let mut hits = vec![Vec::new(); self.names().len()];
        for &problem in problems {
            for (hits, target) in hits.iter_mut().zip(self.fitnesses(grid, problem)) {
                hits.extend(
                    grid.runs(problem, variant).map(|cell| first_hit(cell, target, effort)),
                );
            }
        }
        hits
    }

    /// The share of all pairs of a run and a target that is reached, at each effort where it rises.
    pub fn ecdf(
        &self,
        grid: &Grid,
        problems: &[usize],
        variant: usize,
        effort: Effort,
    ) -> Vec<[f64; 2]> {
        stats::ecdf(&self.first_hits(grid, problems, variant, effort).concat())
    }
}

fn first_hit(cell: &Cell, target: f64, effort: Effort) -> Option<f64> {
    let mut samples = cell.trace.iter().map(|point| point.metrics()).chain([cell.metrics]);
    samples
        .find(|metrics| metrics.is_feasible() && metrics.fitness <= target)
        .map(|metrics| effort.of(&metrics))
}
