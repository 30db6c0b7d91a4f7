//! `solve`: a search to its end in this process, and the files that are written of it.

use std::path::PathBuf;

use super::{Caller, Defaults, Destination, Pick, Result, SearchOptions, Start};
use crate::formats::{Input, InstanceOptions};
use crate::options::{Flag, options};
use crate::problem::Problem;
use crate::report::export::{Format, Subject};
use crate::report::routes;
use crate::run::{Folder, RunJob, Solved, Status, WorkerOptions};

options! {
    pub struct SolveOptions {
        /// Also write a file, in the format of its ending: .html, .csv, .svg, .gpx, .geojson, .sol,
        /// .tour or .json. May be repeated
        output: Vec<PathBuf> => Flag { short: Some('o'), ..Flag::PLAIN.of("PATH") };
        /// The format of -o, where its ending does not say
        format: Option<Format> => Flag::PLAIN.rare();
        /// Keep the search as a run of this name, to watch, pause and resume
        name: Option<String> => Flag::PLAIN;
        ..pick: Pick;
        ..search: SearchOptions;
        ..instance: InstanceOptions;
    }
}

/// A search that has ended, and what is wanted of it.
pub struct Finished {
    pub solved: Solved,
    /// Where it is kept, if it has a name.
    pub folder: Option<Folder>,
    pub destinations: Vec<Destination>,
    pick: Pick,
    /// Whether its folder could be saved.
    saved: crate::run::Result<()>,
}

impl SolveOptions {
    /// Searches until the budget ends or the caller interrupts, and shows `observe` how it goes.
    pub fn solve(
        &self,
        input: &Input,
        caller: &Caller,
        mut observe: impl FnMut(&Problem, &Status),
    ) -> Result<Finished> {
        let (settings, problem) =
            self.search.settings(input, &self.instance, Defaults::Solve, caller)?;
        let (destinations, pick) = (self.destinations(input, &problem)?, self.pick);
        let observe = |status: &Status| observe(&problem, status);
        let Some(name) = &self.name else {
            let solved = Solved::search(settings, problem.clone(), observe, caller.is_interrupted)?;
            return Ok(Finished { solved, folder: None, destinations, pick, saved: Ok(()) });
        };
        let folder = RunJob::create(caller.runs, Some(name), &settings)?;
        let supervisor = RunJob::open(&folder, WorkerOptions::default())?;
        let (mut view, saved) = RunJob::work_here(supervisor, caller.is_interrupted, observe);
        view.follow_log();
        caller.warn(&view.warnings);
        Ok(Finished {
            folder: Some(view.folder.clone()),
            solved: view.into(),
            destinations,
            pick,
            saved,
        })
    }

    fn destinations(&self, input: &Input, problem: &Problem) -> Result<Vec<Destination>> {
        let InstanceOptions { fleet, reading } = &self.instance;
        let read = [input].into_iter().chain(&fleet.fleet).chain(&reading.coordinates);
        let mut inputs: Vec<_> = read.filter_map(Input::path).map(PathBuf::from).collect();
        if let Some(Start::Path(start)) = &self.search.start {
            inputs.push(start.clone());
        }
        let standard = self.format.filter(|_| self.output.is_empty()).map(|_| "-".into());
        let paths = self.output.iter().cloned().chain(standard);
        paths.map(|path| Destination::new(path, self.format, problem, &inputs)).collect()
    }
}

impl Finished {
    pub fn subject(&self) -> Subject<'_> {
        let whole = Subject::whole(&self.solved);
        let chosen = self.pick.routes(self.solved.leader()).unwrap_or(whole.chosen);
        Subject { chosen, is_picked: self.pick.point.is_some(), ..whole }
    }

    /// Gives the warnings, and writes every file that can be written.
    pub fn write(&mut self, caller: &Caller) -> Result<()> {
        let (saved, subject) = (std::mem::replace(&mut self.saved, Ok(())), self.subject());
        caller.warn(self.solved.status.failures());
        caller.warn(routes::forbidden_warning(&self.solved.problem, &subject.chosen.solution));
        // Without feasible routes the front is empty, which is no fault of `--point`.
        if subject.chosen.lengths.is_feasible() {
            self.pick.routes(self.solved.leader())?;
        }
        let written: Vec<_> = self.destinations.iter().map(|x| x.write(&subject, caller)).collect();
        written.into_iter().collect::<Result<()>>().and(Ok(saved?))
    }
}
