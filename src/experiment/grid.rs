//! An experiment as its readers see it: the cells finished so far, and summaries of them.

use super::bounds::{Bound, BoundsFile};
use super::results::ResultsReader;
use super::{Cell, Experiment, ExperimentStatus, Plan};
use crate::problem::{
    Measure, Objective, Problem, TradeOff, hypervolume, non_dominated, reference_point,
};
use crate::run::{Folder, Result, RunError};
use crate::search::Metrics;
use crate::stats;

pub struct Grid {
    pub folder: Folder,
    pub experiment: Experiment,
    pub status: ExperimentStatus,
    cells: Vec<Option<Box<Cell>>>,
    results: ResultsReader,
    /// One for each problem, or none until they are found.
    bounds: Vec<Option<Bound>>,
}

impl Grid {
    pub fn open(folder: &Folder) -> Result<Self> {
        let experiment = Experiment::read(folder)?;
        let cells = (0..experiment.plan.cells()).map(|_| None).collect();
        let (folder, status) = (folder.clone(), ExperimentStatus::UNSTARTED);
        let mut grid = Self {
            folder,
            experiment,
            status,
            cells,
            results: ResultsReader::default(),
            bounds: Vec::new(),
        };
        grid.results.warnings.clone_from(&grid.experiment.warnings);
        let is_ours = |file: &BoundsFile| {
            file.plan == grid.plan().fingerprint && grid.experiment.warnings.is_empty()
        };
        grid.bounds = BoundsFile::read(&grid.folder)
            .filter(is_ours)
            .map(|file| file.bounds)
            .unwrap_or_default();
        grid.refresh()?;
        Ok(grid)
    }

    /// Catches up with the workers, and says whether anything changed.
    pub fn refresh(&mut self) -> Result<bool> {
        let status = ExperimentStatus::read(&self.folder, self.plan());
        self.read(&self.folder.clone())?;
        let status = status.with_done(self.finished().count(), self.plan());
        Ok(std::mem::replace(&mut self.status, status) != self.status)
    }

    /// Takes in the cells of another folder of the same experiment.
    pub fn merge(&mut self, other: &Folder) -> Result<()> {
        if Plan::read(other)?.fingerprint != self.plan().fingerprint {
            let paths = [&self.folder, other].map(|folder| folder.path().display());
            return Err(RunError::Refused(format!(
                "{} and {} have different plans, and cannot be merged",
                paths[0], paths[1]
            )));
        }
        self.read(other)?;
        self.refresh().map(drop)
    }

    fn read(&mut self, folder: &Folder) -> Result<()> {
        self.results.catch_up(folder, &self.experiment, |cell| {
            let place = &mut self.cells[cell.index];
            place.get_or_insert(Box::new(cell));
        })
    }

    pub fn plan(&self) -> &Plan {
        &self.experiment.plan
    }

    /// Finds each problem's optimum or lower bound once the grid is complete, which may take some
    /// seconds a problem. Says whether it did so now.
    pub fn find_bounds(&mut self) -> bool {
        if !self.bounds.is_empty() || self.scores_fronts() || self.missing().next().is_some() {
            return false;
        }
        let find = |(index, problem): (usize, &Problem)| {
            let cells = || self.variants().flat_map(|variant| self.runs(index, variant));
            let best = cells().min_by(|a, b| a.metrics.rank(&b.metrics))?;
            let evaluations =
                cells().map(|cell| cell.metrics.evaluations).fold(0, u64::saturating_add);
            Bound::find(problem, problem.accept(best.routes.clone()).ok()?.solution, evaluations)
        };
        self.bounds = self.experiment.problems.iter().enumerate().map(find).collect();
        true
    }

    /// Keeps the bounds for later readers.
    pub fn save_bounds(&self) -> Result<()> {
        BoundsFile { plan: self.plan().fingerprint, bounds: self.bounds.clone() }
            .write(&self.folder)
    }

    pub fn bound(&self, problem: usize) -> Option<Bound> {
        *self.bounds.get(problem)?
    }

    pub fn warnings(&self) -> &[String] {
        &self.results.warnings
    }

    pub fn finished(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter_map(Option::as_deref)
    }

    pub fn missing(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&cell| self.cells[cell].is_none())
    }

    /// The finished repeats of one algorithm on one problem.
    pub fn runs(&self, problem: usize, variant: usize) -> impl Iterator<Item = &Cell> + Clone {
        let Plan { repeats, variants, .. } = self.plan();
        self.cells[(problem * variants.len() + variant) * repeats..][..*repeats]
            .iter()
            .filter_map(Option::as_deref)
    }

    /// Whether runs are scored by hypervolume, where more is better, rather than by fitness.
    pub fn scores_fronts(&self) -> bool {
        self.plan().goal.objective == Objective::Front
    }

    pub fn measure(&self) -> &'static str {
        if self.scores_fronts() { "hypervolume" } else { self.plan().goal.objective.name() }
    }

    /// Every feasible run's score on a problem, for each algorithm.
    pub fn scores(&self, problem: usize) -> Vec<Vec<f64>> {
        let reference = self.scores_fronts().then(|| self.reference(problem));
        let score = |cell: &Cell| {
            reference.map_or(cell.metrics.fitness, |point| hypervolume(&cell.front, point))
        };
        self.variants()
            .map(|variant| self.feasible_runs(problem, variant).map(score).collect())
            .collect()
    }

    pub fn feasible_runs(
        &self,
        problem: usize,
        variant: usize,
    ) -> impl Iterator<Item = &Cell> + Clone {
        self.runs(problem, variant).filter(|cell| cell.metrics.is_feasible())
    }

    /// For each algorithm, the share of its finished runs that are infeasible.
    pub fn infeasible_shares(&self, problem: usize) -> Vec<f64> {
        let share = |variant| {
            let all = self.runs(problem, variant).count();
            (all - self.feasible_runs(problem, variant).count()) as f64 / all.max(1) as f64
        };
        self.variants().map(share).collect()
    }

    /// Whether a problem's fitness is a length or a duration.
    pub fn route_measure(&self, problem: usize) -> Measure {
        self.experiment.problems[problem].fleet.measure()
    }

    /// The same for its scores. A hypervolume is never a time.
    pub fn score_measure(&self, problem: usize) -> Measure {
        if self.scores_fronts() { Measure::Length } else { self.route_measure(problem) }
    }

    /// The reference point that all of a problem's hypervolumes share.
    pub fn reference(&self, problem: usize) -> TradeOff {
        let runs = self.variants().flat_map(|variant| self.runs(problem, variant));
        reference_point(runs.flat_map(|cell| cell.front.iter().copied()))
    }

    /// The front of all of an algorithm's runs together.
    pub fn front(&self, problem: usize, variant: usize) -> Vec<TradeOff> {
        non_dominated(self.runs(problem, variant).flat_map(|cell| cell.front.iter().copied()))
    }

    /// Efforts on a log scale from `first`, each with the quartiles of the best fitness by then.
    /// Those at which too few runs are feasible to give all three are left out.
    pub fn convergence(
        &self,
        problem: usize,
        variant: usize,
        effort: impl Fn(&Metrics) -> f64,
        first: f64,
    ) -> Vec<(f64, [f64; 3])> {
        const STEPS: u8 = 80;
        let runs = self.runs(problem, variant);
        let last = runs.clone().map(|cell| effort(&cell.metrics)).fold(first, f64::max);
        let at = |step| {
            let spent = last * (first / last).powf(f64::from(step) / f64::from(STEPS));
            let best = runs.clone().map(|cell| cell.fitness_at(&effort, spent));
            let quartiles = stats::quartiles(best.collect())?;
            quartiles.iter().all(|value| value.is_finite()).then_some((spent, quartiles))
        };
        (0..=STEPS).rev().filter_map(at).collect()
    }

    pub fn variants(&self) -> std::ops::Range<usize> {
        0..self.plan().variants.len()
    }
}
