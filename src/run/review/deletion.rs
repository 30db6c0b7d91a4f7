//! Deleting a run or an experiment, in two steps with the user's answer between them.

use std::fs;
use std::path::Path;

use super::entry::{Entry, is_written_by_mtsp};
use crate::run::{Folder, Result, RunError};

const VERB: &str = "delete";

/// A folder that may be deleted, as far as could be told when it was checked.
pub struct Deletion {
    entry: Entry,
    /// The size of the files that will go.
    pub bytes: u64,
}

impl Deletion {
    /// Changes nothing. Refuses a live run, and a folder that is not a run or that holds others.
    pub fn check(folder: &Folder) -> Result<Self> {
        let entry = Entry::checked(folder, VERB)?;
        let home = &entry.folder;
        let bytes = if entry.is_link { 0 } else { size_without_runs(home, home.path())? };
        Ok(Self { entry, bytes })
    }

    pub fn folder(&self) -> &Folder {
        &self.entry.folder
    }

    /// Of a symbolic link, only the link is deleted.
    pub fn is_link(&self) -> bool {
        self.entry.is_link
    }

    /// Whether both are for one folder, under whatever paths.
    pub fn is_same(&self, other: &Self) -> bool {
        self.entry.identity == other.entry.identity
    }

    /// Checks again, since the user may have taken long to answer, and deletes.
    pub fn carry_out(&self) -> Result<()> {
        let path = self.folder().path();
        let failed = || RunError::io(VERB, path);
        // The link's target may have been deleted just before.
        if self.is_link() && !path.exists() {
            return fs::remove_file(path).map_err(failed());
        }
        if Self::check(self.folder())?.entry != self.entry {
            let name = self.folder().name();
            return Err(RunError::Refused(format!("{name} is another run by now, so it is kept")));
        }
        if self.is_link() {
            return fs::remove_file(path).map_err(failed());
        }
        // Under a hidden name, no worker can find it and no listing shows it half deleted.
        let hidden = path.with_file_name(format!(".deleted-{:016x}", rand::random::<u64>()));
        let locks = self.entry.lock(VERB)?;
        fs::rename(path, &hidden).map_err(failed())?;
        // NFS cannot remove a folder in which a file is open.
        drop(locks);
        fs::remove_dir_all(&hidden).map_err(RunError::io(VERB, hidden))
    }
}

/// The bytes below a folder, without following links. Fails if another run is among them.
fn size_without_runs(home: &Folder, path: &Path) -> Result<u64> {
    let mut bytes = 0;
    for child in fs::read_dir(path).map_err(RunError::io("read", path))?.flatten() {
        // A draft may have gone since the folder was listed.
        let Ok(metadata) = child.metadata() else { continue };
        let child = child.path();
        if !metadata.is_dir() {
            bytes += metadata.len();
        } else if is_written_by_mtsp(&Folder::at(&child)) && !home.holds_shard(&child) {
            return Err(RunError::Refused(format!(
                "cannot delete {}: it holds another run, {}; move or delete that first",
                home.name(),
                child.display()
            )));
        } else {
            bytes += size_without_runs(home, &child)?;
        }
    }
    Ok(bytes)
}
