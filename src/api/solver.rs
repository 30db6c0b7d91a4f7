//! The search that `mtsp solve` makes, for a program.

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::{Error, Problem, Solution};
use crate::options::Options;
use crate::problem::Precheck;
use crate::request::{Defaults, SearchOptions};
use crate::run::{Settings, Solved, Status, WorkerOptions};
use crate::search::Budget;

/// Finds the best routes within a budget, as `mtsp solve` does.
///
/// The first limit that is reached ends the search. With none it takes ten seconds. With a seed
/// and no limit on time, it gives the command's result for that seed on any machine.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Solver {
    budget: Budget,
    seed: Option<u64>,
    threads: Option<NonZeroUsize>,
    prove: bool,
    algorithms: Vec<String>,
    parameters: Vec<(String, String)>,
}

/// Where a search stands.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The time searched so far.
    pub seconds: f64,
    /// The generations so far.
    pub generations: u64,
    /// The fitness of the best feasible routes, once there are some.
    pub fitness: Option<f64>,
    /// No routes have a lower fitness.
    pub lower_bound: Option<f64>,
}

impl Solver {
    /// A solver without limits of its own, with a random seed, that uses every core.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the time.
    pub fn seconds(self, seconds: f64) -> Self {
        Self { budget: Budget { seconds: Some(seconds), ..self.budget }, ..self }
    }

    /// Limits the generations, each of which takes a few milliseconds.
    pub fn generations(self, generations: u64) -> Self {
        Self { budget: Budget { generations: Some(generations), ..self.budget }, ..self }
    }

    /// Makes the search repeatable.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// How many threads to use, or 0 for every core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Spends half the budget on proving the optimum, and ends once it is proven.
    pub fn prove(self) -> Self {
        Self { prove: true, ..self }
    }

    /// Searches with this algorithm in place of the strongest. Several share the budget.
    pub fn algorithm(mut self, name: &str) -> Self {
        self.algorithms.push(name.into());
        self
    }

    /// Sets a parameter of the paper's algorithms, by the name of its flag.
    ///
    /// ```
    /// use mtsp::{Instance, Objective, Problem, Solver};
    ///
    /// let problem = Problem::new(Instance::read("gsa30")?, 3, Objective::Total)?;
    /// let solver = Solver::new().algorithm("sa").generations(5);
    /// assert!(solver.clone().parameter("cooling", 0.9).solve(&problem).is_ok());
    /// assert!(solver.parameter("cooling", 2).solve(&problem).is_err());
    /// # Ok::<(), mtsp::Error>(())
    /// ```
    pub fn parameter(mut self, name: &str, value: impl ToString) -> Self {
        self.parameters.push((name.into(), value.to_string()));
        self
    }

    /// Searches until the budget ends.
    ///
    /// Limits that cannot be kept give [`Error::Impossible`] at once if that is plain, and otherwise
    /// [`Error::Infeasible`] with the best attempt.
    pub fn solve(&self, problem: &Problem) -> Result<Solution, Error> {
        self.solve_with(problem, |_| ControlFlow::Continue(()))
    }

    /// The same, calling `observe` on this thread about ten times a second. If that breaks, the
    /// search ends with its best routes so far.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use mtsp::{Instance, Objective, Problem, Solver};
    ///
    /// let problem = Problem::new(Instance::read("europe")?, 4, Objective::Longest)?;
    /// let solution = Solver::new().seconds(3600.0).solve_with(&problem, |progress| {
    ///     match progress.fitness {
    ///         Some(longest) if longest < 10_000.0 => ControlFlow::Break(()),
    ///         _ => ControlFlow::Continue(()),
    ///     }
    /// })?;
    /// assert!(solution.longest() < 10_000.0);
    /// # Ok::<(), mtsp::Error>(())
    /// ```
    pub fn solve_with(
        &self,
        Problem(problem): &Problem,
        mut observe: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Solution, Error> {
        let base = Settings {
            salesmen: problem.salesmen,
            goal: problem.goal,
            fleet: (!problem.is_plain()).then(|| Arc::clone(&problem.fleet)),
            ..Defaults::Solve.settings(&problem.instance)
        };
        let options = self.options().map_err(Error::Argument)?;
        let mut settings = options.over(base, Defaults::Solve).map_err(Error::Argument)?;
        for (name, value) in &self.parameters {
            settings
                .parameters
                .set(name, value)
                .map_err(|x| Error::Argument(format!("{name}: {x}")))?;
        }
        let entries = settings.entries().map_err(Error::Argument)?;
        settings.parameters.validate(problem, &entries).map_err(Error::Argument)?;
        settings.check_memory(problem).map_err(Error::System)?;
        Precheck::run(problem).map_err(Error::Impossible)?;
        let is_cancelled = Cell::new(false);
        let observe = |status: &Status| {
            is_cancelled.set(is_cancelled.get() || observe(&Progress::of(status)).is_break());
        };
        let solved = Solved::search(settings, problem.clone(), observe, &|| is_cancelled.get())
            .map_err(Error::of_run)?;
        Solution::of(problem, solved.leader().best(), solved.status.valid_bound()).feasible()
    }

    fn options(&self) -> Result<SearchOptions, String> {
        let Self { budget, seed, threads, prove, algorithms, .. } = self.clone();
        if budget.seconds.is_some_and(|seconds| !(seconds > 0.0 && seconds.is_finite())) {
            return Err("the seconds must be a number above 0".into());
        } else if budget.generations == Some(0) {
            return Err("the generations must be at least 1".into());
        }
        let worker = WorkerOptions { threads, checkpoint_every: None };
        Ok(SearchOptions { budget, seed, worker, prove, algorithms, ..Default::default() })
    }
}

impl Progress {
    fn of(status: &Status) -> Self {
        let best = status.leader().map(|row| row.metrics);
        Self {
            seconds: status.elapsed,
            generations: best.map_or(0, |best| best.generations),
            fitness: best.filter(|best| best.is_feasible()).map(|best| best.fitness),
            lower_bound: status.valid_bound(),
        }
    }
}
