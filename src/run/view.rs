//! A run as its readers see it, live or saved. Every length is recomputed from its routes.

use super::checkpoint::Restored;
use super::run_checkpoint::{RunCheckpoint, RunState};
use super::run_writer::Results;
use super::{
    Folder, History, Holder, Integrity, Result, RunError, Sample, Settings, State, Status, store,
};
use crate::problem::{Archive, Measured, Objective, Problem, Solution};
use crate::search::{BoundMode, BoundRun, Executor, LEAST_WORK, Lineup, LogEntry, Metrics, Row};

pub struct View {
    pub folder: Folder,
    pub settings: Settings,
    pub problem: Problem,
    pub status: Status,
    /// One for each row of the status.
    pub archives: Vec<Archive>,
    /// Empty until [`Self::follow_log`].
    pub history: History,
    pub warnings: Vec<String>,
    /// The status as its file last had it.
    published: Option<Status>,
    /// From [`Self::find_bound`].
    quick_bound: Option<f64>,
}

impl View {
    pub fn open(folder: &Folder) -> Result<Self> {
        if folder.is_experiment() {
            let name = folder.name();
            return Err(RunError::Refused(format!(
                "{name} is an experiment; use `mtsp report` or `mtsp rerun`"
            )));
        }
        let (settings, problem) = Settings::read(folder)?;
        let mut view = Self {
            folder: folder.clone(),
            status: Status::new(&settings),
            settings,
            problem,
            archives: Vec::new(),
            history: History::default(),
            warnings: Vec::new(),
            published: None,
            quick_bound: None,
        };
        let mut view = match view.refresh() {
            Ok(_) => view,
            Err(error @ RunError::Newer { .. }) => return Err(error),
            Err(error) => view.recover(error)?,
        };
        view.warnings.extend(view.settings.warning(folder));
        Ok(view)
    }

    pub(super) fn of_executor(
        folder: Folder,
        settings: Settings,
        status: Status,
        executor: &Executor,
    ) -> Self {
        Self {
            status: status.with_progress(executor).with_log(&folder),
            folder,
            settings,
            archives: executor.runs.iter().map(|run| run.archive().clone()).collect(),
            problem: executor.problem.clone(),
            history: History::default(),
            warnings: Vec::new(),
            published: None,
            quick_bound: None,
        }
    }

    /// The status and the results only repeat the checkpoint, which can stand in for them.
    fn recover(self, error: RunError) -> Result<Self> {
        let Some(Restored { state: RunState { executor, log_bytes }, warning }) =
            RunCheckpoint::restore(&self.folder, &self.settings, &self.problem)?
        else {
            return Err(error);
        };
        let state = match executor.algorithms_have_ended() {
            true => State::Finished,
            false => Holder::of(&self.folder).true_state(State::Running),
        };
        let status = Status { state, log_bytes, ..self.status };
        let mut view = Self::of_executor(self.folder, self.settings, status, &executor);
        view.warnings.push(format!("{error}; showing the checkpoint"));
        view.warnings.extend(warning);
        Ok(view)
    }

    /// Warns if the run could not be resumed from its newest checkpoint.
    pub fn audit_checkpoint(&mut self) -> Result<()> {
        if !self.status.state.has_worker() && self.warnings.is_empty() {
            match RunCheckpoint::restore(&self.folder, &self.settings, &self.problem) {
                Ok(restored) => self.warnings.extend(restored.and_then(|r| r.warning)),
                Err(error @ RunError::Newer { .. }) => return Err(error),
                Err(error) => self.warnings.push(error.to_string()),
            }
            self.warnings.extend(self.folder.log_loss(self.status.log_bytes));
        }
        Ok(())
    }

    /// Catches up with the worker, and says whether anything changed.
    pub fn refresh(&mut self) -> Result<bool> {
        let mut status = Status::read(&self.folder)?;
        if self.published.as_ref() == Some(&status) {
            return Ok(false);
        }
        let published = status.clone();
        // The results belong to the algorithms that ran, whatever an edit says.
        let is_edited = self.settings.integrity == Integrity::Edited;
        if !is_edited
            && !status.rows.is_empty()
            && !status.algorithms().starts_with(&self.settings.algorithms)
        {
            return Err(RunError::damaged(self.folder.status(), "it lists other algorithms"));
        }
        let new_worker = status.worker_started != self.status.worker_started;
        let stale = new_worker || status.results_revision != self.status.results_revision;
        if status.rows.is_empty() {
            self.archives.clear();
        } else if stale || self.archives.len() != status.rows.len() {
            self.archives = self.read_archives(status.rows.len())?;
        }
        if new_worker {
            self.history = History::default();
        }
        status = status.with_log(&self.folder);
        for (row, archive) in status.rows.iter_mut().zip(&self.archives) {
            row.metrics = row.metrics.with_lengths(&self.problem, &archive.best().lengths);
        }
        // A bound on the problem as it was says nothing of an edited one.
        let saved = status.valid_bound().filter(|_| !is_edited);
        status.lower_bound = saved.into_iter().chain(self.quick_bound).reduce(f64::max);
        status.best_known = self.settings.best_known;
        self.published = Some(published);
        Ok(std::mem::replace(&mut self.status, status) != self.status)
    }

    /// The algorithms and their parameters as they are now.
    pub fn lineup(&self) -> Result<Lineup, String> {
        self.settings.lineup(&self.status.changes, &self.problem)
    }

    /// The leader's best routes, feasible or not.
    pub fn best(&self) -> Option<&Measured> {
        Some(self.archives.get(self.status.leader_index()?)?.best())
    }

    /// Every solution that the run keeps: the leader's best, the others', and then the fronts.
    pub fn solutions(&self) -> impl Iterator<Item = &Solution> {
        let leader = self.status.leader_index().and_then(|leader| self.archives.get(leader));
        let bests = leader.into_iter().chain(&self.archives).map(Archive::best);
        let fronts = self.archives.iter().flat_map(|archive| archive.front().members());
        bests.chain(fronts).map(|measured| &measured.solution)
    }

    /// Finds a quick lower bound for a saved run that has none.
    pub fn find_bound(&mut self) {
        let is_wanted = self.status.lower_bound.is_none() && !self.status.state.has_worker();
        if let Some(any) = self.archives.first_mut().filter(|_| is_wanted) {
            self.quick_bound = BoundRun::alone(&self.problem, BoundMode::Beside, any, LEAST_WORK);
            self.status.lower_bound = self.quick_bound;
        }
    }

    /// Measures gaps against this fitness, if one is given, in place of the run's own.
    pub fn set_best_known(&mut self, fitness: Option<f64>) {
        self.settings.best_known = fitness.or(self.settings.best_known);
        self.status.best_known = self.settings.best_known;
    }

    /// The status at an earlier moment, from the history. It keeps the present lower bound, which
    /// held then too. Algorithms without a sample by then have no row.
    pub fn status_at(&self, elapsed: f64) -> Status {
        let last = |index, elapsed| self.history.until(index, elapsed).last();
        let rows = self.status.rows.iter().enumerate().filter_map(|(index, row)| {
            let sample = last(index, elapsed)?;
            let last_improvement = Some(sample.last_improvement);
            Some(Row { metrics: sample.metrics, last_improvement, ended: None, ..row.clone() })
        });
        let halfway = (0..self.status.rows.len()).filter_map(|index| last(index, elapsed / 2.0));
        Status {
            state: State::Running,
            elapsed,
            rows: rows.collect(),
            halfway: halfway.map(|sample| sample.metrics).min_by(Metrics::rank),
            ..self.status.clone()
        }
    }

    /// The moment after which averages are in the same measure as the best fitness.
    ///
    /// Under `front`, older workers averaged under the weight of the moment. They recorded no last
    /// gains. Once such a run is resumed, only its averages below the best give them away.
    pub fn averages_comparable_after(&self) -> f64 {
        if self.status.objective != Objective::Front {
            return f64::NEG_INFINITY;
        }
        let mut rows = self.published.iter().flat_map(|status| &status.rows);
        if rows.all(|row| row.last_improvement.is_none()) {
            return f64::INFINITY;
        }
        let samples = self.history.algorithms.iter().flatten();
        let feasible = samples.filter(|sample| sample.metrics.is_feasible());
        let too_low = feasible.filter(|s| s.metrics.average < s.metrics.fitness * (1.0 - 1e-4));
        too_low.map(|sample| sample.elapsed).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Brings the history up to the status.
    pub fn follow_log(&mut self) {
        let path = self.folder.log();
        let read = self.history.catch_up(&path, self.status.log_bytes, &self.status.algorithms());
        let damage = self.history.damaged_line.map(|line| format!("line {line} is left out"));
        let error = read.map_err(RunError::io("read", &path)).err();
        let error = error.or(damage.map(|cause| RunError::damaged(path, cause)));
        self.warnings.extend(error.map(|e| e.to_string()).filter(|e| !self.warnings.contains(e)));
    }

    /// Each algorithm's samples in the history, without routes and fronts.
    pub fn logs(&self) -> Vec<Vec<LogEntry>> {
        let samples = |algorithm| self.history.until(algorithm, f64::INFINITY).iter();
        let entry = |x: &Sample| LogEntry {
            elapsed: x.elapsed,
            metrics: x.metrics,
            diagnostics: x.diagnostics.clone(),
            ..LogEntry::default()
        };
        let log = |algorithm| samples(algorithm).map(entry).collect();
        (0..self.status.rows.len()).map(log).collect()
    }

    fn read_archives(&self, count: usize) -> Result<Vec<Archive>> {
        let path = self.folder.results();
        let Results::<Archive> { archives } = store::read(&path)?;
        // An algorithm that joins is in the results a moment before it is in the status.
        if archives.len() < count {
            return Err(RunError::damaged(path, "it does not hold one result for each algorithm"));
        }
        let archives =
            archives.into_iter().take(count).map(|archive| archive.revalidated(&self.problem));
        archives.collect::<Result<_, _>>().map_err(|cause| RunError::damaged(path, cause))
    }
}
