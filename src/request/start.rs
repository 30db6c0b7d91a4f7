//! `--start`: routes from a solution file or from a run.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::{Caller, Result};
use crate::formats::{self, Dialect, InputError, Numbering, Routes};
use crate::options::Value;
use crate::problem::{Goal, Invalid, Problem, Solution};
use crate::run::{View, catalog};

#[derive(Clone, PartialEq)]
pub enum Start {
    /// A file or, if there is none, a run.
    Path(PathBuf),
    /// With cities numbered as users see them.
    Routes(Vec<Vec<u64>>),
}

impl Value for Start {
    fn parse(text: &OsStr) -> Result<Self, String> {
        PathBuf::parse(text).map(Self::Path)
    }
}

/// What the routes have to solve.
pub struct StartFor<'a> {
    pub problem: &'a Problem,
    pub numbering: &'a Numbering,
    /// Where any number of routes will do, the problem for each.
    pub other_count: Option<&'a ProblemOf<'a>>,
    /// Whether the user has named the objective, and so needs no warning that it changes.
    pub has_objective: bool,
    pub caller: &'a Caller<'a>,
}

type ProblemOf<'a> = dyn Fn(usize) -> Result<Problem, String> + 'a;

impl StartFor<'_> {
    /// The best under the goal of all the solutions there.
    pub fn read(&self, start: &Start, dialect: &Dialect) -> Result<Solution> {
        let (path, (candidates, goal)) = match start {
            Start::Routes(routes) => {
                (Path::new("start"), (vec![Routes::Numbered(routes.clone())], None))
            }
            Start::Path(path) if *path == *"-" || (path.exists() && !path.is_dir()) => {
                let file = formats::read_solution(path, dialect)?;
                (&**path, (file.candidates.into_iter().map(|x| x.routes).collect(), file.goal))
            }
            Start::Path(path) => (&**path, self.routes_of_run(&path.to_string_lossy())?),
        };
        let unfit = |cause: Invalid| {
            InputError::new(path.display(), format!("cannot start from it: {cause}"))
        };
        let all = candidates.iter().map(|routes| self.validated(routes));
        let all = all.collect::<Result<Vec<_>, _>>().map_err(unfit)?;
        let (ours, theirs) = (self.problem.goal.objective, goal.map(|goal| goal.objective));
        if let Some(theirs) = theirs.filter(|&theirs| theirs != ours && !self.has_objective) {
            let (ours, theirs) = (ours.name(), theirs.name());
            self.caller.warn([format!(
                "{} was searched under {theirs}, but this search minimises {ours}; give \
                 --objective {theirs} to go on as before",
                path.display()
            )]);
        }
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
        self.caller.warn(routes.notes(&problem));
        Ok(solution)
    }

    /// The problem that a solution of so many routes is held to.
    fn problem_for(&self, routes: usize) -> Cow<'_, Problem> {
        let problem_of = self.other_count.filter(|_| routes != self.problem.salesmen);
        let adapted = problem_of.and_then(|problem_of| problem_of(routes).ok());
        adapted.map_or(Cow::Borrowed(self.problem), Cow::Owned)
    }

    fn routes_of_run(&self, name: &str) -> Result<(Vec<Routes>, Option<Goal>)> {
        let folder = catalog::find(self.caller.runs, Some(name))
            .map_err(|cause| format!("--start {name}: there is no such file, and {cause}"))?;
        let view = View::open(&folder)?;
        self.caller.warn(&view.warnings);
        let (theirs, name) = (&view.problem.instance, folder.name());
        if view.archives.is_empty() {
            return Err(format!("--start: {name} has no result yet").into());
        }
        let ours = &self.problem.instance;
        if theirs.cities() == ours.cities() && theirs.geometry != ours.geometry {
            self.caller
                .warn([format!("{name} has other distances; its routes are taken by city number")]);
        }
        let routes = view.solutions().map(|x| Routes::Numbered(view.problem.numbered(x)));
        Ok((routes.collect(), Some(view.problem.goal)))
    }
}
