//! The worker's loop. It alone decides when a job advances, is shown to viewers, and is saved.
//!
//! A disk that fails does not end the job: the work goes on in memory, the cause is shown as
//! `trouble`, and saving is tried again.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use chrono::Utc;

use super::lock::Lock;
use super::{Control, Job, Opened, State, WorkerOptions, WorkerStatus, checkpoint};
use crate::run::store::Durability;
use crate::run::{Folder, Result, RunError};
use crate::search::Stopwatch;

/// How long the job works, or a paused worker sleeps, between looks at requests and signals.
const SLICE: Duration = Duration::from_millis(80);
const PUBLISH_EVERY: Duration = Duration::from_millis(200);
/// A save that failed is tried again after this many seconds.
const RETRY_SECONDS: f64 = 2.0;

pub struct Supervisor<J> {
    pub job: J,
    /// What went wrong, but not fatally, in opening the job.
    pub warnings: Vec<String>,
    /// Nobody sees what this process prints, so a finished job waits until it can be saved.
    pub is_detached: bool,
    status: WorkerStatus,
    /// Where it is now.
    pub folder: Folder,
    requests: Control,
    lock: Lock,
    options: WorkerOptions,
    /// A damaged checkpoint must not replace the good one before it.
    checkpoint_is_damaged: bool,
    save_tried: Instant,
    published: Instant,
}

impl<J: Job> Supervisor<J> {
    /// Locks the folder, and only then calls `open`, which may read and repair its files.
    pub fn start(folder: &Folder, open: impl FnOnce() -> Result<Opened<J>>) -> Result<Self> {
        let lock = Lock::take(folder)?;
        let Opened { job, options, saved, checkpoint_is_damaged, warnings } = open()?;
        let mut supervisor = Self {
            job,
            warnings,
            is_detached: false,
            status: WorkerStatus { state: State::Running, trouble: None, saved },
            folder: folder.clone(),
            requests: Control::default(),
            lock,
            options,
            checkpoint_is_damaged,
            save_tried: Instant::now(),
            published: Instant::now(),
        };
        supervisor.publish()?;
        Ok(supervisor)
    }

    pub fn status(&self) -> &WorkerStatus {
        &self.status
    }

    /// Works until the job finishes, is stopped or fails. `observe` is called after each slice.
    pub fn work(
        &mut self,
        must_stop: &dyn Fn() -> bool,
        mut observe: impl FnMut(&Self),
    ) -> Result<()> {
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            while self.turn(must_stop())? {
                observe(self);
            }
            Ok(())
        }));
        let outcome = outcome.unwrap_or_else(|panic| Err(RunError::panicked(&*panic)));
        if let Err(error) = &outcome {
            (self.status.state, self.status.trouble) = (State::Failed, Some(error.to_string()));
            // Write nothing if another worker has the folder by now. A failure to write is
            // ignored, since the first error is the one to report.
            if self.follow_folder().and(self.lock.report(self.status.trouble.as_deref())).is_ok() {
                drop(self.job.write_status(&self.status, Durability::Cached));
            }
        }
        outcome
    }

    /// One slice of work, with the bookkeeping before it. Says whether to go on.
    fn turn(&mut self, must_stop: bool) -> Result<bool> {
        // Times the bookkeeping. Skipped while paused, since a stopwatch keeps a thread ticking.
        let stopwatch = (self.status.state == State::Running).then(Stopwatch::start);
        self.follow_folder()?;
        self.lock.report(self.status.trouble.as_deref())?;
        // If the file cannot be read just now, the last requests stand.
        if let Ok(requests) = Control::try_read(&self.folder.home()) {
            self.requests = requests;
        }
        let has_changed = self.job.apply(&self.requests);
        if self.try_to_end(self.requests.stop || must_stop)? {
            return Ok(false);
        }
        let is_idle = self.requests.pause || !self.job.can_advance();
        self.update_folder(if is_idle { State::Paused } else { State::Running }, has_changed);
        if is_idle {
            std::thread::sleep(SLICE);
        } else {
            let overhead = stopwatch.map_or(0.0, |stopwatch| stopwatch.seconds());
            self.job.advance(SLICE, self.options.threads(), overhead);
        }
        Ok(true)
    }

    /// Fails if the folder has been deleted.
    fn follow_folder(&mut self) -> Result<()> {
        self.folder = self.lock.folder()?;
        self.job.move_to(self.folder.clone());
        Ok(())
    }

    /// Makes the last save if the job is finished or has to stop, and says whether it was made.
    fn try_to_end(&mut self, must_stop: bool) -> Result<bool> {
        let is_finished = self.job.is_finished();
        let waits_for_disk = self.is_detached && !must_stop;
        // While there is trouble, `update_folder` retries the save, and clears it on success.
        if !(must_stop || is_finished) || (waits_for_disk && self.status.trouble.is_some()) {
            return Ok(false);
        }
        match self.save(if is_finished { State::Finished } else { State::Stopped }) {
            Err(error) if waits_for_disk => {
                self.status.trouble = Some(error.to_string());
                Ok(false)
            }
            saved => saved.map(|()| true),
        }
    }

    /// Publishes and saves where either is due. A paused job does each once, and then rests.
    fn update_folder(&mut self, state: State, has_changed: bool) {
        let has_changed = has_changed | (std::mem::replace(&mut self.status.state, state) != state);
        let is_running = state == State::Running;
        let since_save = self.save_tried.elapsed().as_secs_f64();
        let save_is_due = match self.status.trouble {
            Some(_) => since_save >= RETRY_SECONDS,
            None if self.job.needs_saving() => true,
            None => is_running && since_save >= self.options.seconds_between_checkpoints(),
        };
        // Publishing comes first, so that a pause shows at once though a large save is slow.
        if (has_changed || (is_running && self.published.elapsed() >= PUBLISH_EVERY))
            && let Err(error) = self.publish()
        {
            self.status.trouble.get_or_insert(error.to_string());
        }
        if save_is_due || (has_changed && !is_running) {
            self.status.trouble = self.save(state).err().map(|error| error.to_string());
        }
    }

    /// Shows viewers where the job stands, without waiting for the disk.
    fn publish(&mut self) -> Result<()> {
        self.published = Instant::now();
        self.follow_folder().and(self.lock.confirm())?;
        self.job.write_results(Durability::Cached)?;
        self.job.write_status(&self.status, Durability::Cached)
    }

    /// Writes a checkpoint, and then a status that says `state`.
    fn save(&mut self, state: State) -> Result<()> {
        let written = self.write_checkpoint();
        self.save_tried = Instant::now();
        written?;
        (self.status.state, self.status.trouble) = (state, None);
        self.job.write_status(&self.status, Durability::Durable)
    }

    fn write_checkpoint(&mut self) -> Result<()> {
        self.follow_folder().and(self.lock.confirm())?;
        checkpoint::save(&self.folder, &self.job.checkpoint()?, self.checkpoint_is_damaged)?;
        (self.checkpoint_is_damaged, self.status.saved) = (false, Some(Utc::now()));
        self.job.write_results(Durability::Durable)
    }
}
