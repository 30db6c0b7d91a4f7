//! A run as its readers see it, live or saved. Every length is recomputed from its routes.

use super::checkpoint::Restored;
use super::run_checkpoint::{RunCheckpoint, RunState};
use super::run_writer::Results;
use super::{Folder, History, Holder, Result, RunError, Settings, State, Status, store};
use crate::problem::{Archive, Problem};
use crate::search::Executor;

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
            folder,
            settings,
            status: status.with_progress(executor),
            archives: executor.runs.iter().map(|run| run.archive().clone()).collect(),
            problem: executor.problem.clone(),
            history: History::default(),
            warnings: Vec::new(),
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
        }
        Ok(())
    }

    /// Catches up with the worker, and says whether anything changed.
    pub fn refresh(&mut self) -> Result<bool> {
        let mut status = Status::read(&self.folder)?;
        let names = status.rows.iter().map(|row| &row.algorithm);
        if !status.rows.is_empty() && !names.eq(&self.settings.algorithms) {
            return Err(RunError::damaged(self.folder.status(), "it lists other algorithms"));
        }
        let new_worker = status.worker_started != self.status.worker_started;
        let stale = new_worker || status.results_revision != self.status.results_revision;
        if status.rows.is_empty() {
            self.archives.clear();
        } else if stale || self.archives.is_empty() {
            self.archives = self.read_archives()?;
        }
        if new_worker {
            self.history = History::default();
        }
        for (row, archive) in status.rows.iter_mut().zip(&self.archives) {
            row.metrics = row.metrics.with_lengths(&self.problem, &archive.best().lengths);
        }
        Ok(std::mem::replace(&mut self.status, status) != self.status)
    }

    /// Brings the history up to the status.
    pub fn follow_log(&mut self) {
        let path = self.folder.log();
        let read = self.history.catch_up(&path, self.status.log_bytes, &self.settings.algorithms);
        let damage = self.history.damaged_line.map(|line| format!("line {line} is left out"));
        let error = read.map_err(RunError::io("read", &path)).err();
        let error = error.or(damage.map(|cause| RunError::damaged(path, cause)));
        self.warnings.extend(error.map(|e| e.to_string()).filter(|e| !self.warnings.contains(e)));
    }

    fn read_archives(&self) -> Result<Vec<Archive>> {
        let path = self.folder.results();
        let Results::<Archive> { archives } = store::read(&path)?;
        if archives.len() != self.settings.algorithms.len() {
            return Err(RunError::damaged(path, "it does not hold one result for each algorithm"));
        }
        let archives = archives.into_iter().map(|archive| archive.revalidated(&self.problem));
        archives.collect::<Result<_, _>>().map_err(|cause| RunError::damaged(path, cause))
    }
}
