//! The content of `lock.json`: which worker holds a folder, and whether it lives.
//!
//! The system's file lock tells at once whether a local worker lives. For any other worker it
//! cannot be trusted either way: some shared file systems do not pass locks on, and NFS may keep a
//! dead host's lock for ever. There the heartbeat decides.

use std::fs::{File, TryLockError};

use chrono::{DateTime, TimeDelta, Utc};
use serde::{Deserialize, Serialize};

use super::State;
use crate::run::{Folder, RunError, store};

/// A worker that is not local counts as dead after this long without a heartbeat.
const SILENCE: TimeDelta = TimeDelta::seconds(30);

/// The worker that holds a folder, or held it last.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Holder {
    pub host: String,
    pub pid: u32,
    /// Tells apart machines and containers that share a host name. Linux only.
    #[serde(default)]
    system: Option<String>,
    /// Drawn by each worker, since two containers may share a process id too.
    #[serde(default)]
    pub(super) token: u64,
    /// Absent once the worker has left.
    pub(super) heartbeat: Option<DateTime<Utc>>,
    pub trouble: Option<String>,
    #[serde(skip)]
    pub alive: bool,
}

impl Holder {
    pub(super) fn this_process() -> Self {
        let (host, pid, system) = (host_name(), std::process::id(), system_id());
        Self { host, pid, system, token: rand::random(), ..Self::default() }
    }

    /// For an experiment, the first of its workers that lives.
    pub fn of(folder: &Folder) -> Self {
        match store::retry_stale(|| File::open(folder.lock())) {
            Ok(file) => Self::judge(folder, &file.try_lock_shared()),
            Err(_) => folder.shards().iter().map(Self::of).find(|h| h.alive).unwrap_or_default(),
        }
    }

    /// Reads the lock file, given how an attempt to lock it went.
    pub(super) fn judge(folder: &Folder, attempt: &Result<(), TryLockError>) -> Self {
        // A second look gets past a heartbeat caught half written.
        let read = || store::read::<Self>(&folder.lock());
        let holder = read().or_else(|_| read()).unwrap_or_default();
        let is_beating = holder.heartbeat.is_some_and(|beat| Utc::now() - beat < SILENCE);
        // A worker that has only just locked a new file has not written its name yet.
        let lock_is_trusted = holder.host.is_empty() || holder.is_local();
        let alive = match attempt {
            Ok(()) if lock_is_trusted => false,
            Err(TryLockError::WouldBlock) if lock_is_trusted => true,
            _ => is_beating,
        };
        Self { alive, ..holder }
    }

    /// Whether it shares this process's locks and process ids.
    pub fn is_local(&self) -> bool {
        self.host == host_name() && (self.system.is_none() || self.system == system_id())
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

fn host_name() -> String {
    rustix::system::uname().nodename().to_string_lossy().into_owned()
}

/// This boot of the kernel, and the namespace of process ids within it.
fn system_id() -> Option<String> {
    static ID: std::sync::LazyLock<Option<String>> = std::sync::LazyLock::new(|| {
        let boot = std::fs::read_to_string("/proc/sys/kernel/random/boot_id").ok()?;
        let namespace = std::fs::read_link("/proc/self/ns/pid").unwrap_or_default();
        Some(format!("{} {}", boot.trim(), namespace.display()))
    });
    ID.clone()
}
