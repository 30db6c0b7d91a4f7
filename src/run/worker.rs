//! The process that advances a run. It owns time, stopping, threads and saving.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use super::archivist::Archivist;
use super::lock::Lock;
use super::race::Race;
use super::store::{self, Durability};
use super::{
    Control, Folder, Result, RunError, Settings, Signals, State, Status, View, WorkerOptions,
    checkpoint,
};

/// Requests and signals are looked at this often.
const ROUND: Duration = Duration::from_millis(80);
const PUBLISH_EVERY: Duration = Duration::from_millis(200);
/// A save that failed is tried again after this many seconds.
const RETRY_SECONDS: f64 = 2.0;

pub struct Worker {
    /// Set if the newest checkpoint was passed over.
    pub warning: Option<String>,
    /// With nobody to print the result to, a finished run waits until it can be saved.
    pub is_detached: bool,
    settings: Settings,
    options: WorkerOptions,
    race: Race,
    archivist: Archivist,
    save_tried: Instant,
    published: Instant,
}

impl Worker {
    /// Takes the folder and goes on from its checkpoint, or from the start if it has none.
    pub fn open(folder: &Folder, options: WorkerOptions) -> Result<Self> {
        let (settings, problem) = Settings::read(folder)?;
        let lock = Lock::take(folder)?;
        let restored = checkpoint::restore(folder, &settings, &problem)?;
        let saved = Status::read(folder).ok().and_then(|s| s.saved).filter(|_| restored.is_some());
        let (mut race, log_bytes, warning) = match restored {
            Some(restored) => (restored.race, restored.log_bytes, restored.warning),
            None => (Race::start(&settings, problem)?, 0, None),
        };
        let mut archivist = Archivist::new(folder, lock, &settings, log_bytes, warning.is_some())?;
        archivist.status.saved = saved;
        archivist.publish(&mut race)?;
        let (options, now) = (options.or(settings.worker), Instant::now());
        Ok(Self {
            warning,
            is_detached: false,
            settings,
            options,
            race,
            archivist,
            save_tried: now,
            published: now,
        })
    }

    /// Works until the run finishes, stops or fails. `observe` sees the status after each round.
    pub fn work(&mut self, signals: &Signals, mut observe: impl FnMut(&Status)) -> Result<()> {
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            while self.turn(signals)? {
                observe(&self.archivist.status);
            }
            Ok(())
        }));
        let outcome = outcome.unwrap_or_else(|panic| Err(RunError::panicked(&*panic)));
        if let Err(error) = &outcome {
            self.archivist.status.state = State::Failed;
            self.archivist.status.trouble = Some(error.to_string());
            // The folder may be another worker's by now; and this error is the one to report.
            if self.archivist.lock.beat(Some(&error.to_string())).is_ok() {
                drop(self.archivist.write_status(&self.race, Durability::Cached));
            }
        }
        outcome
    }

    /// Releases the folder, and gives the run as it stands in memory, saved or not.
    pub fn into_view(self) -> View {
        let Archivist { folder, status, .. } = self.archivist;
        View::of_race(folder, self.settings, status, self.race)
    }

    /// One round and its bookkeeping. Says whether there is more to do.
    fn turn(&mut self, signals: &Signals) -> Result<bool> {
        let began = Instant::now();
        self.archivist.lock.beat(self.archivist.status.trouble.as_deref())?;
        let control = Control::read(&self.archivist.folder);
        let changed = self.obey(&control);
        let stop = control.stop || signals.asked_to_stop();
        let finished = self.race.is_finished();
        let waits_for_disk = self.is_detached && !stop && self.archivist.status.trouble.is_some();
        if (stop || finished) && !waits_for_disk {
            match self.save(if finished { State::Finished } else { State::Stopped }) {
                Err(error) if self.is_detached && !stop => self.note(Err(error)),
                saved => return saved.map(|()| false),
            }
        }
        let idle = control.pause || !self.race.can_advance();
        self.keep_folder_current(if idle { State::Paused } else { State::Running }, changed);
        if idle {
            std::thread::sleep(ROUND);
        } else {
            self.race.pass_time(began.elapsed().as_secs_f64());
            self.race.round(ROUND, self.options.threads());
        }
        Ok(true)
    }

    /// Applies the requests that change the race, and says whether any did.
    fn obey(&mut self, control: &Control) -> bool {
        let budget = control.budget.unwrap_or(self.race.budget);
        let mut changed = std::mem::replace(&mut self.race.budget, budget) != budget;
        for lane in &mut self.race.lanes {
            let held = control.held.iter().any(|name| name == lane.name);
            changed |= std::mem::replace(&mut lane.held, held) != held;
        }
        changed
    }

    fn keep_folder_current(&mut self, state: State, changed: bool) {
        let status = &mut self.archivist.status;
        let changed = changed | (std::mem::replace(&mut status.state, state) != state);
        let running = state == State::Running;
        let since_save = self.save_tried.elapsed().as_secs_f64();
        let save_due = match status.trouble {
            Some(_) => since_save >= RETRY_SECONDS,
            None => running && since_save >= self.options.seconds_between_checkpoints(),
        };
        // A pause shows before it is saved: a large checkpoint takes a while.
        if changed || (running && self.published.elapsed() >= PUBLISH_EVERY) {
            self.published = Instant::now();
            if let Err(error) = self.archivist.publish(&mut self.race) {
                self.archivist.status.trouble.get_or_insert(error.to_string());
            }
        }
        if save_due || (changed && !running) {
            let saved = self.save(state);
            self.note(saved);
        }
    }

    /// A disk that fails does not end the run: the search goes on, and saving is tried again.
    fn note(&mut self, saved: Result<()>) {
        self.archivist.status.trouble = saved.err().map(|error| error.to_string());
    }

    fn save(&mut self, state: State) -> Result<()> {
        let saved = self.save_budget().and_then(|()| self.archivist.save(&mut self.race));
        self.save_tried = Instant::now();
        saved?;
        (self.archivist.status.state, self.archivist.status.trouble) = (state, None);
        self.archivist.write_status(&self.race, Durability::Durable)
    }

    fn save_budget(&mut self) -> Result<()> {
        if self.settings.budget != self.race.budget {
            let settings = Settings { budget: self.race.budget, ..self.settings.clone() };
            store::write(&self.archivist.folder.settings(), &settings, Durability::Durable)?;
            self.settings = settings;
        }
        Ok(())
    }
}
