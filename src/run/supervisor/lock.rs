//! The worker's side of `lock.json`: taking a folder, and keeping it.
//!
//! The file is rewritten in place and keeps its size, so it can report trouble on a full disk. A
//! worker that has been frozen for long may have lost its folder, so it looks before each write.

use std::fs::{File, OpenOptions, TryLockError};
use std::io;
use std::os::unix::fs::FileExt;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use chrono::{DateTime, Utc};

use super::Holder;
use crate::formats::identity;
use crate::run::{Folder, Result, RunError, store};

const FILE_SIZE: usize = 2048;
const MAX_TROUBLE_CHARACTERS: usize = 280;
const HEARTBEAT: Duration = Duration::from_secs(5);

/// Shared with the thread that writes the heartbeat, which a long step or save cannot hold up.
pub struct Lock(Arc<Mutex<LockFile>>);

struct LockFile {
    folder: Folder,
    /// Kept open, so that the folder can be found after it was moved.
    directory: File,
    file: File,
    holder: Holder,
    /// The worker that has taken the folder from this one.
    successor: Option<Holder>,
}

impl Lock {
    pub fn take(folder: &Folder) -> Result<Self> {
        let cannot_write = || RunError::io("write", folder.lock());
        let (mut file, attempt) = open_and_lock(folder).map_err(cannot_write())?;
        let other = Holder::judge(folder, &attempt);
        if other.alive {
            return Err(other.refusal(folder));
        }
        if matches!(attempt, Err(TryLockError::WouldBlock)) {
            // A dead host still has the file locked. A new file has no such lock.
            drop(std::fs::remove_file(folder.lock()));
            let attempt;
            (file, attempt) = open_and_lock(folder).map_err(cannot_write())?;
            if matches!(attempt, Err(TryLockError::WouldBlock)) {
                return Err(Holder::of(folder).refusal(folder));
            }
        }
        let (folder, holder) = (folder.clone(), Holder::this_process());
        let directory = File::open(folder.path()).map_err(cannot_write())?;
        let mut lock = LockFile { folder, directory, file, holder, successor: None };
        lock.write(Some(Utc::now())).map_err(cannot_write())?;
        store::sweep_drafts(lock.folder.path());
        let lock = Self(Arc::new(Mutex::new(lock)));
        lock.start_heartbeat().map_err(cannot_write())?;
        Ok(lock)
    }

    fn start_heartbeat(&self) -> io::Result<()> {
        let shared = Arc::downgrade(&self.0);
        let beat_until_dropped = move || loop {
            std::thread::sleep(HEARTBEAT);
            let Some(shared) = shared.upgrade() else { return };
            let mut lock = shared.lock().unwrap_or_else(PoisonError::into_inner);
            if lock.holder.heartbeat.is_some() {
                lock.beat();
            }
        };
        std::thread::Builder::new().spawn(beat_until_dropped).map(drop)
    }

    /// Where the folder is now. Fails if it has been deleted.
    pub fn folder(&self) -> Result<Folder> {
        let mut lock = self.file();
        lock.follow_folder();
        let (folder, home) = (&lock.folder, lock.folder.home());
        let files = [folder.lock(), home.settings(), home.plan()];
        match lock.has_left() || files.iter().all(|path| matches!(path.try_exists(), Ok(false))) {
            true => Err(RunError::Worker(format!("{} has been deleted", folder.path().display()))),
            false => Ok(folder.clone()),
        }
    }

    /// Reads the file, and fails if another worker has taken the folder.
    pub fn confirm(&self) -> Result<()> {
        let mut lock = self.file();
        lock.look_for_successor();
        lock.still_held()
    }

    /// Tells viewers what troubles the worker. Fails if the folder is known to be lost.
    pub fn report(&self, trouble: Option<&str>) -> Result<()> {
        let (mut lock, trouble) = (self.file(), trouble.map(shortened));
        if trouble != lock.holder.trouble {
            lock.holder.trouble = trouble;
            lock.beat();
        }
        lock.still_held()
    }

    fn file(&self) -> MutexGuard<'_, LockFile> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let mut lock = self.file();
        if !lock.look_for_successor() {
            drop(lock.write(None));
        }
    }
}

impl LockFile {
    /// Whether the path leads to another folder, or to none. Any other failure may pass.
    fn has_left(&self) -> bool {
        match std::fs::metadata(self.folder.path()) {
            Err(error) => error.kind() == io::ErrorKind::NotFound,
            found => identity(found) != identity(self.directory.metadata()),
        }
    }

    fn follow_folder(&mut self) {
        if self.has_left()
            && let Some(path) = path_of(&self.directory)
            && identity(path.metadata()) == identity(self.directory.metadata())
        {
            self.folder = Folder::at(path);
        }
    }

    fn look_for_successor(&mut self) -> bool {
        self.follow_folder();
        let other = store::read::<Holder>(&self.folder.lock()).ok();
        let other = other.filter(|other| other.token != self.holder.token);
        self.successor = self.successor.take().or(other);
        self.successor.is_some()
    }

    fn still_held(&self) -> Result<()> {
        self.successor.clone().map_or(Ok(()), |other| Err(other.refusal(&self.folder)))
    }

    fn beat(&mut self) {
        if !self.look_for_successor() {
            // A disk that refuses this refuses the next save too, which reports it.
            drop(self.write(Some(Utc::now())));
        }
    }

    fn write(&mut self, heartbeat: Option<DateTime<Utc>>) -> io::Result<()> {
        self.holder.heartbeat = heartbeat;
        let mut bytes = serde_json::to_vec(&store::versioned(&self.holder))?;
        bytes.resize(FILE_SIZE.max(bytes.len()), b' ');
        self.file.write_all_at(&bytes, 0)?;
        // Other hosts see a write to an open file only once it is synced.
        self.file.sync_data()
    }
}

#[cfg(not(target_vendor = "apple"))]
fn path_of(file: &File) -> Option<PathBuf> {
    std::fs::read_link(format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file))).ok()
}

#[cfg(target_vendor = "apple")]
fn path_of(file: &File) -> Option<PathBuf> {
    Some(rustix::fs::getpath(file).ok()?.into_string().ok()?.into())
}

/// The lock file, and how the attempt to lock it went.
fn open_and_lock(folder: &Folder) -> io::Result<(File, Result<(), TryLockError>)> {
    let open = || OpenOptions::new().write(true).create(true).truncate(false).open(folder.lock());
    let file = store::retry_stale(open)?;
    // A viewer holds the lock for an instant when it looks.
    let mut attempt = file.try_lock();
    for _ in 0..25 {
        if matches!(attempt, Err(TryLockError::WouldBlock)) {
            std::thread::sleep(Duration::from_millis(10));
            attempt = file.try_lock();
        }
    }
    Ok((file, attempt))
}

/// Keeps the end, where the cause is.
fn shortened(trouble: &str) -> String {
    trouble.chars().skip(trouble.chars().count().saturating_sub(MAX_TROUBLE_CHARACTERS)).collect()
}
