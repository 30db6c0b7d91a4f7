//! What viewers ask of the worker. The file holds the wanted state, so the latest request wins.

use std::fs::{File, TryLockError};
use std::time::{Duration, Instant};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use crate::run::store::{self, Durability};
use crate::run::{Folder, Result, RunError};
use crate::search::{Budget, Change};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Control {
    pub stop: bool,
    pub pause: bool,
    /// Algorithms paused on their own.
    pub held: Vec<String>,
    /// Replaces the run's budget.
    pub budget: Option<Budget>,
    /// Changes with their ids, in order. The worker removes each once a checkpoint holds it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<(u32, Change)>,
    /// Why the worker has not made a change. Whoever asked for it removes this.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub refusals: Vec<(u32, String)>,
    /// When the stop or the pause was last asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    requested: Option<DateTime<Utc>>,
}

impl Control {
    /// A missing or unreadable file asks for nothing.
    pub fn read(folder: &Folder) -> Self {
        Self::try_read(folder).unwrap_or_default()
    }

    /// A missing file asks for nothing.
    pub fn try_read(folder: &Folder) -> Result<Self> {
        match store::read(&folder.control()) {
            Err(error) if error.is_missing_file() => Ok(Self::default()),
            read => read,
        }
    }

    /// Reads, changes and writes the file under a lock, so that no other viewer's request is lost.
    pub fn change(folder: &Folder, change: impl FnOnce(&mut Self)) -> Result<()> {
        let _lock = lock(folder);
        let read = match Self::try_read(folder) {
            // Writing now could erase requests that stand. A damaged file holds none.
            Err(error @ RunError::Io { .. }) => return Err(error),
            read => read,
        };
        let (was_read, before) = (read.is_ok(), read.unwrap_or_default());
        let mut control = before.clone();
        change(&mut control);
        if control == before && was_read {
            return Ok(());
        }
        if control == Self::default() && std::fs::remove_file(folder.control()).is_ok() {
            // Unlike writing, this works on a full disk.
            return Ok(());
        }
        store::write(&folder.control(), &control, Durability::Cached)
    }

    pub fn refuse(&mut self, id: u32, cause: String) {
        self.changes.retain(|(other, _)| *other != id);
        self.refusals.push((id, cause));
    }

    pub fn request_stop(&mut self) {
        (self.stop, self.requested) = (true, Some(Utc::now()));
    }

    pub fn request_pause(&mut self) {
        (self.pause, self.requested) = (true, Some(Utc::now()));
    }

    /// Whether a stop or a pause stands that was asked for at this time or later.
    pub fn halts_since(&self, time: DateTime<Utc>) -> bool {
        (self.stop || self.pause) && self.requested.unwrap_or(DateTime::UNIX_EPOCH) >= time
    }

    /// `is_idle` covers a worker whose algorithms have all been paused one by one.
    pub fn toggle_pause(&mut self, is_idle: bool) {
        match (self.pause, is_idle && !self.held.is_empty()) {
            (false, true) => self.held.clear(),
            (false, false) => self.request_pause(),
            (true, _) => self.pause = false,
        }
    }

    /// Withdraws every request to pause or stop, and sets the budget if one is given. A new budget
    /// for a worker that `is_running` leaves single algorithms paused.
    pub fn go_on(&mut self, budget: Option<Budget>, is_running: bool) {
        let held = if budget.is_some() && is_running { self.held.clone() } else { Vec::new() };
        (self.budget, self.held) = (budget.or(self.budget), held);
        (self.stop, self.pause, self.requested) = Default::default();
    }
}

/// Goes on without the lock where there is none to be had: on a full disk, a file system without
/// locks, or behind a viewer that was frozen while it held it. A stop must always get through.
fn lock(folder: &Folder) -> Option<File> {
    const TIMEOUT: Duration = Duration::from_secs(5);
    let (file, began) = (File::create(folder.control_lock()).ok()?, Instant::now());
    while matches!(file.try_lock(), Err(TryLockError::WouldBlock)) && began.elapsed() < TIMEOUT {
        std::thread::sleep(Duration::from_millis(2));
    }
    Some(file)
}

#[test]
fn requests_made_at_the_same_time_all_arrive() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = &Folder::at(scratch.path());
    std::thread::scope(|scope| {
        for viewer in 0..8 {
            scope.spawn(move || {
                for request in 0..10 {
                    Control::change(folder, |c| c.held.push(format!("{viewer}/{request}")))
                        .unwrap();
                }
            });
        }
    });
    assert_eq!(Control::read(folder).held.len(), 80);
}
