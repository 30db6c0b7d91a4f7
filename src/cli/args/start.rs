//! `--start`: routes from a solution file or from a run.

use std::borrow::Cow;
use std::path::Path;

use super::RunsDir;
use crate::cli::error::Usage;
use crate::cli::output::warn;
use crate::formats::{self, Dialect, InputError, Numbering, Routes};
use crate::problem::{Invalid, Problem, Solution};
use crate::run::{View, catalog};

/// What the routes have to solve.
pub struct StartFor<'a> {
    pub problem: &'a Problem,
    pub numbering: &'a Numbering,
    /// Where any number of routes will do, the problem for each.
    pub other_count: Option<&'a ProblemOf<'a>>,
}

type ProblemOf<'a> = dyn Fn(usize) -> Result<Problem, String> + 'a;

impl StartFor<'_> {
    /// The best under the goal of all the solutions in a file or, if there is none, in a run.
    pub fn read(&self, path: &Path, dialect: &Dialect, runs: &RunsDir) -> anyhow::Result<Solution> {
        let candidates = match path == "-" || (path.exists() && !path.is_dir()) {
            true => {
                let file = formats::read_solution(path, dialect)?;
                file.candidates.into_iter().map(|candidate| candidate.routes).collect()
            }
            false => self.routes_of_run(&path.to_string_lossy(), runs)?,
        };
        let unfit = |cause: Invalid| {
            InputError::new(path.display(), format!("cannot start from it: {cause}"))
        };
        let all = candidates.iter().map(|routes| self.validated(routes));
        let all = all.collect::<Result<Vec<_>, _>>().map_err(unfit)?;
        Ok(self.best(&all).cloned().unwrap_or_default())
    }

    /// The first of the best.
    pub fn best<'a>(&self, all: impl IntoIterator<Item = &'a Solution>) -> Option<&'a Solution> {
        let measured = all.into_iter().map(|solution| {
            let lengths = self.problem_for(solution.counts.len()).measure(solution);
            (self.problem.goal.fitness(&lengths), solution)
        });
        Some(measured.reduce(|best, next| if next.0 < best.0 { next } else { best })?.1)
    }

    fn validated(&self, routes: &Routes) -> Result<Solution, Invalid> {
        let problem = self.problem_for(routes.count(&self.problem.instance, self.numbering)?);
        let solution = routes.solution(&problem, self.numbering)?;
        problem.validate(&solution)?;
        warn(routes.notes(&problem));
        Ok(solution)
    }

    /// The problem that a solution of so many routes is held to.
    fn problem_for(&self, routes: usize) -> Cow<'_, Problem> {
        let problem_of = self.other_count.filter(|_| routes != self.problem.salesmen);
        let adapted = problem_of.and_then(|problem_of| problem_of(routes).ok());
        adapted.map_or(Cow::Borrowed(self.problem), Cow::Owned)
    }

    fn routes_of_run(&self, name: &str, runs: &RunsDir) -> anyhow::Result<Vec<Routes>> {
        let folder = catalog::find(&runs.path, Some(name)).map_err(|cause| {
            Usage(format!("--start {name}: there is no such file, and {cause}"))
        })?;
        let view = View::open(&folder)?;
        warn(&view.warnings);
        let (theirs, name) = (&view.problem.instance, folder.name());
        if view.archives.is_empty() {
            return Err(Usage(format!("--start: {name} has no result yet")).into());
        }
        let ours = &self.problem.instance;
        if theirs.cities() == ours.cities() && theirs.geometry != ours.geometry {
            warn([format!("{name} has other distances; its routes are taken by city number")]);
        }
        Ok(view
            .solutions()
            .map(|solution| Routes::Numbered(view.problem.numbered(solution)))
            .collect())
    }
}
