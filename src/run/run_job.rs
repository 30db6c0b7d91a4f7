//! A run as a job for the supervisor.

use std::path::Path;
use std::time::Duration;

use super::checkpoint::Restored;
use super::run_checkpoint::{RunCheckpoint, RunState};
use super::run_writer::RunWriter;
use super::store::{self, Durability};
use super::{
    Control, Folder, Integrity, Job, Opened, Result, RunError, Settings, Status, Supervisor, View,
    WorkerOptions, WorkerStatus, slug,
};
use crate::search::{Executor, Row};

pub struct RunJob {
    pub(super) executor: Executor,
    /// As they are in the folder.
    settings: Settings,
    lacks_checksum: bool,
    /// A requested change has been made, and its maker waits until it is saved.
    has_unsaved_change: bool,
    writer: RunWriter,
}

impl RunJob {
    /// Makes the folder of a new run, named after its instance unless `name` is given.
    pub fn create(runs: &Path, name: Option<&str>, settings: &Settings) -> Result<Folder> {
        settings.require_algorithms()?;
        let stem = format!("{}-m{}", slug(&settings.instance.name), settings.salesmen);
        Folder::create(runs, name, &stem, |draft| {
            settings.write(draft)?;
            store::write(&draft.status(), &Status::new(settings), Durability::Cached)
        })
    }

    /// Takes the folder and goes on from its checkpoint, or from the start if it has none.
    pub fn open(folder: &Folder, options: WorkerOptions) -> Result<Supervisor<Self>> {
        let (mut settings, problem) = Settings::read(folder)?;
        settings.require_algorithms()?;
        Supervisor::start(folder, || {
            let restored = RunCheckpoint::restore(folder, &settings, &problem)?;
            let saved = restored.as_ref().and_then(|_| Status::read(folder).ok()?.saved);
            let (RunState { mut executor, log_bytes }, warning) = match restored {
                Some(Restored { state, warning }) => (state, warning),
                None => {
                    (RunState { executor: settings.setup(&problem)?.start(), log_bytes: 0 }, None)
                }
            };
            let made =
                executor.lineup.changes.iter().filter(|change| change.needs_replay()).count();
            executor.planned = settings.planned.iter().skip(made).cloned().collect();
            let loss = folder.log_loss(log_bytes);
            if loss.is_some() {
                executor.runs.iter_mut().for_each(|run| run.sampler.forget_routes());
            }
            let lacks_checksum = settings.integrity == Integrity::Unchecked;
            if lacks_checksum {
                let is_edited = contradicts_status(folder, &settings, &executor);
                settings.integrity = if is_edited { Integrity::Edited } else { Integrity::Intact };
            }
            Ok(Opened {
                options: options.or(settings.worker),
                saved,
                checkpoint_is_damaged: warning.is_some(),
                warnings: [warning, loss, settings.warning(folder)].into_iter().flatten().collect(),
                job: Self {
                    lacks_checksum,
                    has_unsaved_change: false,
                    executor,
                    writer: RunWriter::new(folder, &settings, log_bytes)?,
                    settings,
                },
            })
        })
    }

    /// Works in this process until the run ends or `must_stop`. It gives the run even after a
    /// failure, since memory may hold the only copy of its result.
    pub fn work_here(
        mut supervisor: Supervisor<Self>,
        must_stop: &dyn Fn() -> bool,
        mut observe: impl FnMut(&Status),
    ) -> (View, Result<()>) {
        let worked = supervisor.work(must_stop, |supervisor| {
            let mut status = supervisor.job.status(supervisor.status());
            status.recover_gains(&supervisor.folder, |_| true);
            observe(&status);
        });
        let (status, job) = (supervisor.job.status(supervisor.status()), supervisor.job);
        (View::of_executor(job.writer.folder, job.settings, status, &job.executor), worked)
    }

    /// The status as it is in memory, whether or not the disk has taken it.
    pub fn status(&self, worker: &WorkerStatus) -> Status {
        self.writer.status(&self.executor, worker)
    }

    fn has_made(&self, id: u32) -> bool {
        self.executor.lineup.changes.iter().any(|change| change.id == id)
    }

    /// Moves a new budget into the settings. Left among the requests, it would undo a later edit.
    fn save_settings(&mut self) -> Result<()> {
        let (folder, budget) = (&self.writer.folder, self.executor.budget);
        if self.lacks_checksum || self.settings.budget != budget {
            let settings = Settings { budget, ..self.settings.clone() };
            settings.write(folder)?;
            (self.settings, self.lacks_checksum) = (settings, false);
        }
        if Control::read(folder).budget == Some(budget) {
            Control::change(folder, |asked| asked.budget = asked.budget.filter(|x| *x != budget))?;
        }
        Ok(())
    }
}

impl Job for RunJob {
    type Saved = RunCheckpoint;

    fn apply(&mut self, requests: &Control) -> bool {
        let budget = requests.budget.unwrap_or(self.executor.budget);
        let mut has_changed = std::mem::replace(&mut self.executor.budget, budget) != budget;
        if requests.budget.is_some() {
            // The next checkpoint tries again, and reports a failure.
            drop(self.save_settings());
        }
        for (id, change) in &requests.changes {
            let made =
                if self.has_made(*id) { Ok(()) } else { self.executor.steer(*id, change, None) };
            match made {
                Ok(()) => (self.has_unsaved_change, has_changed) = (true, true),
                // If this fails, the next turn refuses it again.
                Err(cause) => drop(Control::change(&self.writer.folder, |x| x.refuse(*id, cause))),
            }
        }
        for run in &mut self.executor.runs {
            let held = requests.held.iter().any(|name| name == run.name);
            has_changed |= std::mem::replace(&mut run.held, held) != held;
        }
        has_changed
    }

    fn needs_saving(&self) -> bool {
        self.has_unsaved_change
    }

    fn move_to(&mut self, folder: Folder) {
        self.writer.folder = folder;
    }

    fn is_finished(&self) -> bool {
        self.executor.is_finished()
    }

    fn can_advance(&self) -> bool {
        self.executor.can_advance()
    }

    fn advance(&mut self, length: Duration, threads: usize, overhead: f64) {
        if !self.executor.algorithms_have_ended() {
            self.executor.pass_time(overhead);
        }
        self.executor.advance(length, threads);
    }

    fn checkpoint(&mut self) -> Result<RunCheckpoint> {
        self.save_settings()?;
        let log_bytes = self.writer.sync_log(&mut self.executor)?;
        RunCheckpoint::of(&self.executor, self.settings.seed, log_bytes)
            .map_err(RunError::encoding(self.writer.folder.checkpoint()))
    }

    fn write_results(&mut self, durability: Durability) -> Result<()> {
        self.writer.write_results(&mut self.executor, durability)?;
        if durability == Durability::Durable && self.has_unsaved_change {
            Control::change(&self.writer.folder, |x| {
                x.changes.retain(|(id, _)| !self.has_made(*id))
            })?;
            self.has_unsaved_change = false;
        }
        Ok(())
    }

    fn write_status(&mut self, worker: &WorkerStatus, durability: Durability) -> Result<()> {
        store::write(&self.writer.folder.status(), &self.status(worker), durability)
    }
}

/// Finds what edits it can in settings that have no checksum. The status repeats the objective, and
/// each best fitness, which changes with the weight or the distances.
fn contradicts_status(folder: &Folder, settings: &Settings, executor: &Executor) -> bool {
    let differs = |(then, now): (&Row, Row)| {
        then.metrics.evaluations == now.metrics.evaluations
            && then.metrics.fitness != now.metrics.fitness
    };
    Status::read(folder).is_ok_and(|status| {
        status.objective != settings.goal.objective
            || status.rows.iter().zip(executor.rows()).any(differs)
    })
}
