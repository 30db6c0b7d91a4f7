//! A run as an entry of the folder that holds it, and the checks before it is renamed or deleted.

use std::fs::{self, File};
use std::io::{ErrorKind, Read};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::run::supervisor::Lock;
use crate::run::{Folder, Holder, Result, RunError, catalog};

#[derive(PartialEq)]
pub struct Entry {
    /// Its path ends in its name, so that it names a symbolic link and not the link's target.
    pub folder: Folder,
    pub is_link: bool,
    /// The device and the inode, which tell it from a later run of the same name.
    pub identity: (u64, u64),
}

impl Entry {
    /// Refuses what is live, or not a whole run or experiment. `verb` is for the message.
    pub fn checked(folder: &Folder, verb: &str) -> Result<Self> {
        let unreadable = || RunError::io("read", folder.path());
        let real = folder.path().canonicalize().map_err(unreadable())?;
        let path: PathBuf = match folder.path().file_name() {
            Some(_) => folder.path().components().collect(),
            None => real.clone(),
        };
        let metadata = path.symlink_metadata().map_err(unreadable())?;
        let refused = |reason| {
            Err(RunError::Refused(format!("cannot {verb} {}: {reason}", folder.path().display())))
        };
        let (folder, is_link) = (Folder::at(path), metadata.is_symlink());
        if !is_written_by_mtsp(&folder) {
            return refused("it is not the folder of a run or an experiment");
        }
        if real.ancestors().skip(1).any(|above| Folder::at(above).holds_shard(&real)) {
            return refused("it is one shard of an experiment");
        }
        if !is_link && std::env::current_dir().is_ok_and(|here| here.starts_with(&real)) {
            return refused("it holds the working directory; change to another first");
        }
        match Holder::of(&folder) {
            holder if holder.alive => Err(is_live(&folder, verb, &holder.host, holder.pid)),
            _ => Ok(Self { folder, is_link, identity: (metadata.dev(), metadata.ino()) }),
        }
    }

    /// Takes the place of every worker, so that none starts until the locks are dropped.
    pub fn lock(&self, verb: &str) -> Result<Vec<Lock>> {
        let workplaces = match self.folder.is_experiment() {
            true => self.folder.shards(),
            false => vec![self.folder.clone()],
        };
        let take = |workplace: &Folder| match Lock::take(workplace) {
            Err(RunError::Held { host, pid, .. }) => {
                Some(Err(is_live(&self.folder, verb, &host, pid)))
            }
            // No worker can start on a full disk either, and that is when deleting has to work.
            Err(RunError::Io { cause, .. })
                if matches!(cause.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded) =>
            {
                None
            }
            taken => Some(taken),
        };
        workplaces.iter().filter(|workplace| workplace.path().is_dir()).filter_map(take).collect()
    }
}

fn is_live(folder: &Folder, verb: &str, host: &str, pid: u32) -> RunError {
    RunError::Refused(format!(
        "cannot {verb} {}: it is live; stop it first (its worker is process {pid} on host {host})",
        folder.name()
    ))
}

/// Other programs have a `settings.json` or a `status.json` too. A damaged run still counts.
pub fn is_written_by_mtsp(folder: &Folder) -> bool {
    const OPENING: [u8; 10] = *b"{\"format\":";
    let has_opening = |path: &Path| {
        let mut first = [0; OPENING.len()];
        File::open(path).and_then(|mut file| file.read_exact(&mut first)).is_ok()
            && first == OPENING
    };
    let files = [folder.settings(), folder.status(), folder.plan(), folder.instances()];
    let files = files.into_iter().chain([folder.checkpoint(), folder.results(), folder.log()]);
    catalog::created(folder).is_some() || files.filter(|path| has_opening(path)).count() >= 2
}

/// Moves a folder or a link to a path that does not exist, and fails if it does.
///
/// The new name is first claimed by a call that cannot replace anything. A rename with
/// `RENAME_NOREPLACE` would do, but NFS lacks it.
pub fn move_to_vacant(entry: &Entry, to: &Path) -> std::io::Result<()> {
    let from = entry.folder.path();
    if entry.is_link {
        std::os::unix::fs::symlink(fs::read_link(from)?, to)?;
        return fs::remove_file(from).inspect_err(|_| drop(fs::remove_file(to)));
    }
    fs::create_dir(to)?;
    fs::rename(from, to).inspect_err(|_| drop(fs::remove_dir(to)))
}
