//! `--start`: routes from a solution file or from a run.

use std::path::Path;

use super::RunsDir;
use crate::cli::error::Usage;
use crate::cli::output::warn;
use crate::formats::{self, Dialect, InputError, Numbering, Routes};
use crate::problem::{Goal, Instance, Invalid, Lengths, Solution};
use crate::run::{View, catalog};

/// What the routes have to solve.
pub struct StartFor<'a> {
    pub instance: &'a Instance,
    pub numbering: &'a Numbering,
    /// `None` allows any number of routes.
    pub salesmen: Option<usize>,
    pub goal: Goal,
}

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
            let length = |stops| self.instance.leg_lengths(stops).sum();
            let lengths = Lengths::of(solution.routes().map(length));
            (self.goal.fitness(&lengths.penalised(self.instance.forbidden)), solution)
        });
        Some(measured.reduce(|best, next| if next.0 < best.0 { next } else { best })?.1)
    }

    fn validated(&self, routes: &Routes) -> Result<Solution, Invalid> {
        let solution = routes.solution(self.instance, self.numbering)?;
        solution.validate(self.instance, self.salesmen.unwrap_or(solution.counts.len()))?;
        Ok(solution)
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
        if theirs.cities() == self.instance.cities() && theirs.geometry != self.instance.geometry {
            warn([format!("{name} has other distances; its routes are taken by city number")]);
        }
        Ok(view.solutions().map(|solution| Routes::Numbered(solution.numbered(theirs))).collect())
    }
}
