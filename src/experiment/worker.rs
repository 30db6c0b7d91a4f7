//! The process that fills one shard of a grid, a cell to a thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use chrono::Utc;
use serde::{Deserialize, Serialize};

use super::results::ResultsReader;
use super::trial::{SavedTrial, Trial};
use super::{Experiment, ExperimentStatus, Shard};
use crate::run::store::{self, Durability};
use crate::run::{
    Control, Folder, Holder, Lock, LogWriter, Result, RunError, Signals, State, WorkerOptions,
    checkpoint, parallel,
};

/// Requests and signals are looked at this often.
const ROUND: Duration = Duration::from_millis(150);
const RETRY_SECONDS: f64 = 2.0;

pub struct Worker {
    pub warning: Option<String>,
    experiment: Experiment,
    /// The experiment's folder, and this shard's.
    home: Folder,
    folder: Folder,
    lock: Lock,
    options: WorkerOptions,
    status: ExperimentStatus,
    desk: Mutex<Desk>,
    /// The cells to do and the running time when this worker began.
    began_with: (usize, f64),
    saved: Instant,
}

/// What the threads share.
struct Desk {
    /// The next is last.
    waiting: Vec<usize>,
    begun: Vec<Trial>,
    ledger: LogWriter,
    done: usize,
}

#[derive(Serialize, Deserialize)]
struct Checkpoint {
    plan: u32,
    trials: Vec<SavedTrial>,
}

impl Worker {
    pub fn open(home: &Folder, shard: Shard, options: WorkerOptions) -> Result<Self> {
        let (experiment, folder) = (Experiment::read(home)?, shard.folder(home));
        std::fs::create_dir_all(folder.path()).map_err(RunError::io("create", folder.path()))?;
        let before = ExperimentStatus::of_shard(&folder);
        let lock = Lock::take(&folder)?;
        refuse_other_splits(home, shard)?;
        let mut is_done = vec![false; experiment.plan.cells()];
        let (ledger, mut read) =
            (LogWriter::open(folder.cells(), u64::MAX)?, ResultsReader::default());
        let mut done = 0;
        read.catch_up(home, &experiment, |cell| is_done[cell.index] = true)?;
        ResultsReader::default().read_shard(&folder, &experiment, |_| done += 1)?;
        let is_open = |cell: usize| shard.holds(cell) && !is_done[cell];

        let mut begun = restore(&folder, &experiment).unwrap_or_else(|error| {
            read.warnings.extend(
                (!error.is_missing_file()).then(|| format!("{error}; its cells start again")),
            );
            Vec::new()
        });
        begun.retain(|trial| is_open(trial.cell));
        let is_new = |cell: &usize| is_open(*cell) && begun.iter().all(|trial| trial.cell != *cell);
        let mut waiting: Vec<_> = (0..is_done.len()).filter(is_new).collect();
        // A repeat of everything before the next, so that early ranks and estimates are fair.
        waiting.sort_by_key(|&cell| std::cmp::Reverse((experiment.plan.place(cell).repeat, cell)));
        let mut worker = Self {
            warning: (!read.warnings.is_empty()).then(|| read.warnings.join("; ")),
            options: options.or(experiment.plan.worker),
            experiment,
            home: home.clone(),
            folder,
            lock,
            began_with: (waiting.len() + begun.len(), before.elapsed),
            status: ExperimentStatus { trouble: None, ..before },
            desk: Mutex::new(Desk { waiting, begun, ledger, done }),
            saved: Instant::now(),
        };
        worker.publish(State::Running)?;
        Ok(worker)
    }

    /// Works until the shard is full, or is stopped. `observe` is called after each round.
    pub fn work(&mut self, signals: &Signals, mut observe: impl FnMut()) -> Result<()> {
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            while self.turn(signals)? {
                observe();
            }
            Ok(())
        }));
        let outcome = outcome.unwrap_or_else(|panic| Err(RunError::panicked(&*panic)));
        if let Err(error) = &outcome {
            self.status.trouble = Some(error.to_string());
            if self.lock.beat(Some(&error.to_string())).is_ok() {
                drop(self.publish(State::Failed));
            }
        }
        outcome
    }

    fn turn(&mut self, signals: &Signals) -> Result<bool> {
        self.lock.beat(self.status.trouble.as_deref())?;
        let control = Control::read(&self.home);
        if self.left() == 0 || control.stop || signals.asked_to_stop() {
            self.save()?;
            self.status.trouble = None;
            self.publish(if self.left() == 0 { State::Finished } else { State::Stopped })?;
            return Ok(false);
        }
        let state = if control.pause { State::Paused } else { State::Running };
        let changed = state != self.status.state;
        if state == State::Running {
            self.round();
        }
        let interval = match self.status.trouble {
            Some(_) => RETRY_SECONDS,
            None if control.pause => f64::INFINITY,
            None => self.options.seconds_between_checkpoints(),
        };
        if (changed && control.pause) || self.saved.elapsed().as_secs_f64() >= interval {
            self.status.trouble = self.save().err().map(|error| error.to_string());
        }
        if (changed || !control.pause)
            && let Err(error) = self.publish(state)
        {
            self.status.trouble.get_or_insert(error.to_string());
        }
        if control.pause {
            std::thread::sleep(ROUND);
        }
        Ok(true)
    }

    fn round(&mut self) {
        let (began, experiment, desk) = (Instant::now(), &self.experiment, &self.desk);
        parallel::together(self.options.threads().min(self.left()), || {
            while Instant::now() < began + ROUND {
                let Some(mut trial) = next_trial(desk, experiment) else { return };
                match (trial.advance(experiment, began + ROUND), hold(desk)) {
                    (None, mut desk) => desk.begun.push(trial),
                    (Some(cell), mut desk) => {
                        desk.done += 1;
                        // A line that the disk refuses waits, and the next save reports it.
                        drop(desk.ledger.append([cell]));
                    }
                }
            }
        });
        self.status.elapsed += began.elapsed().as_secs_f64();
    }

    fn left(&self) -> usize {
        let desk = hold(&self.desk);
        desk.waiting.len() + desk.begun.len()
    }

    fn save(&mut self) -> Result<()> {
        self.saved = Instant::now();
        let mut desk = hold(&self.desk);
        desk.ledger.sync()?;
        let trials = desk.begun.iter().map(Trial::save).collect::<Result<_, _>>();
        let plan = self.experiment.plan.fingerprint;
        checkpoint::seal(
            &self.folder.checkpoint(),
            trials.map(|trials| Checkpoint { plan, trials }),
        )?
        .publish()?;
        self.status.saved = Some(Utc::now());
        Ok(())
    }

    fn publish(&mut self, state: State) -> Result<()> {
        let (left, (first_left, first_elapsed)) = (self.left(), self.began_with);
        let each = (left < first_left)
            .then(|| (self.status.elapsed - first_elapsed) / (first_left - left) as f64);
        self.status.seconds_left = each.map(|each| each * left as f64);
        (self.status.state, self.status.done) = (state, hold(&self.desk).done);
        store::write(&self.folder.status(), &self.status, Durability::Cached)
    }
}

fn hold(desk: &Mutex<Desk>) -> MutexGuard<'_, Desk> {
    desk.lock().unwrap_or_else(PoisonError::into_inner)
}

fn next_trial(desk: &Mutex<Desk>, experiment: &Experiment) -> Option<Trial> {
    let begun = hold(desk).begun.pop();
    begun.or_else(|| {
        let cell = hold(desk).waiting.pop()?;
        Some(Trial::start(experiment, cell))
    })
}

fn restore(folder: &Folder, experiment: &Experiment) -> Result<Vec<Trial>> {
    let path = folder.checkpoint();
    let Checkpoint { plan, trials } = checkpoint::unseal(&path)?;
    let trials = trials.into_iter().filter(|_| plan == experiment.plan.fingerprint);
    trials
        .map(|saved| {
            Trial::restore(experiment, saved).map_err(|cause| RunError::damaged(&path, cause))
        })
        .collect()
}

/// A worker of another split would run some of the same cells.
fn refuse_other_splits(home: &Folder, shard: Shard) -> Result<()> {
    for other in home.shards() {
        let holder = Shard::at(&other)
            .filter(|(_, other)| other.count != shard.count)
            .map(|_| Holder::of(&other));
        if let Some(holder) = holder.filter(|holder| holder.alive) {
            return Err(holder.refusal(home));
        }
    }
    Ok(())
}
