//! One worker at a time, on this host or on another that shares the folder.
//!
//! The system's file lock tells at once whether a worker on this host lives. Not every shared
//! file system passes locks on, so the file also holds a heartbeat. It is rewritten in place and
//! keeps its size, so it can still report trouble when the disk is full.

use std::fs::{File, OpenOptions, TryLockError};
use std::os::unix::fs::FileExt;
use std::time::{Duration, Instant};

use chrono::{DateTime, TimeDelta, Utc};
use serde::{Deserialize, Serialize};

use super::State;
use crate::run::{Folder, Result, RunError, store};

const FILE_SIZE: usize = 2048;
const MAX_TROUBLE_CHARACTERS: usize = 280;
const HEARTBEAT: Duration = Duration::from_secs(5);
/// A worker on another host counts as dead after this much silence.
const SILENCE: TimeDelta = TimeDelta::seconds(30);

/// The worker that holds a folder, or held it last.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Holder {
    pub host: String,
    pub pid: u32,
    /// Absent once the worker has left.
    heartbeat: Option<DateTime<Utc>>,
    pub trouble: Option<String>,
    #[serde(skip)]
    pub alive: bool,
}

impl Holder {
    /// For an experiment, the first of its workers that lives.
    pub fn of(folder: &Folder) -> Self {
        let attempt = File::open(folder.lock()).map(|file| file.try_lock_shared());
        let of_shard = |_| {
            folder.shards().iter().map(Self::of).find(|holder| holder.alive).unwrap_or_default()
        };
        attempt.map_or_else(of_shard, |attempt| Self::judge(folder, &attempt))
    }

    /// Reads the lock file, given how an attempt to lock it went.
    fn judge(folder: &Folder, attempt: &Result<(), TryLockError>) -> Self {
        // A second look gets past a heartbeat caught half written.
        let read = || store::read::<Self>(&folder.lock());
        let holder = read().or_else(|_| read()).unwrap_or_default();
        let beating = holder.heartbeat.is_some_and(|beat| Utc::now() - beat < SILENCE);
        let alive = match attempt {
            Ok(()) => beating && !holder.is_local(),
            Err(TryLockError::WouldBlock) => true,
            Err(TryLockError::Error(_)) => beating,
        };
        Self { alive, ..holder }
    }

    pub fn is_local(&self) -> bool {
        self.host == host_name()
    }

    /// The state of a folder whose status says that this worker is running or paused.
    pub fn true_state(&self, claimed: State) -> State {
        match (self.alive, self.heartbeat, &self.trouble) {
            (true, ..) => claimed,
            (false, None, Some(_)) => State::Failed,
            (false, ..) => State::Interrupted,
        }
    }

    pub fn refusal(self, folder: &Folder) -> RunError {
        RunError::Held { name: folder.name(), host: self.host, pid: self.pid }
    }
}

pub struct Lock {
    folder: Folder,
    file: File,
    holder: Holder,
    beaten: Instant,
    /// Another worker took the folder while this one was frozen.
    lost: bool,
}

impl Lock {
    pub fn take(folder: &Folder) -> Result<Self> {
        let path = folder.lock();
        let file = OpenOptions::new().write(true).create(true).truncate(false).open(&path);
        let file = file.map_err(RunError::io("write", &path))?;
        // A viewer holds the lock for an instant when it looks.
        let mut attempt = file.try_lock();
        for _ in 0..25 {
            if matches!(attempt, Err(TryLockError::WouldBlock)) {
                std::thread::sleep(Duration::from_millis(10));
                attempt = file.try_lock();
            }
        }
        let other = Holder::judge(folder, &attempt);
        if other.alive {
            return Err(other.refusal(folder));
        }
        let holder = Holder { host: host_name(), pid: std::process::id(), ..Holder::default() };
        let mut lock =
            Self { folder: folder.clone(), file, holder, beaten: Instant::now(), lost: false };
        lock.write(Some(Utc::now())).map_err(RunError::io("write", path))?;
        store::sweep_drafts(folder.path());
        Ok(lock)
    }

    /// Shows that the worker lives, and what troubles it. Fails if the folder has a new holder.
    pub fn beat(&mut self, trouble: Option<&str>) -> Result<()> {
        let trouble = trouble.map(shortened);
        if trouble == self.holder.trouble && self.beaten.elapsed() < HEARTBEAT {
            return Ok(());
        }
        if let Ok(other) = store::read::<Holder>(&self.folder.lock())
            && (other.pid, &other.host) != (self.holder.pid, &self.holder.host)
        {
            self.lost = true;
            return Err(other.refusal(&self.folder));
        }
        (self.holder.trouble, self.beaten) = (trouble, Instant::now());
        // A disk that refuses this refuses the next save too, which reports it.
        drop(self.write(Some(Utc::now())));
        Ok(())
    }

    fn write(&mut self, heartbeat: Option<DateTime<Utc>>) -> std::io::Result<()> {
        self.holder.heartbeat = heartbeat;
        let mut bytes = serde_json::to_vec(&store::versioned(&self.holder))?;
        bytes.resize(FILE_SIZE.max(bytes.len()), b' ');
        self.file.write_all_at(&bytes, 0)?;
        // Other hosts see a write to an open file only once it is synced.
        self.file.sync_data()
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if !self.lost {
            drop(self.write(None));
        }
    }
}

/// Keeps the end, where the cause is.
fn shortened(trouble: &str) -> String {
    trouble.chars().skip(trouble.chars().count().saturating_sub(MAX_TROUBLE_CHARACTERS)).collect()
}

fn host_name() -> String {
    rustix::system::uname().nodename().to_string_lossy().into_owned()
}
