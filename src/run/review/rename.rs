//! Giving a run or an experiment another name.

use std::io::ErrorKind;

use super::entry::{Entry, move_to_vacant};
use crate::run::{Folder, Result, RunError};

/// Renames the folder where it is, and never replaces another. Gives the new folder, and a warning
/// if something still refers to the old one.
///
/// A live run is refused, since its viewers would lose it.
pub fn rename(folder: &Folder, name: &str) -> Result<(Folder, Option<String>)> {
    Folder::check_name(name)?;
    let entry = Entry::checked(folder, "rename")?;
    if entry.folder.name() == name {
        return Ok((entry.folder, None));
    }
    let renamed = Folder::at(entry.folder.path().with_file_name(name));
    let _locks = entry.lock("rename")?;
    move_to_vacant(&entry, renamed.path()).map_err(|cause| match cause.kind() {
        ErrorKind::AlreadyExists | ErrorKind::DirectoryNotEmpty => RunError::Refused(format!(
            "{} already exists; choose another name",
            renamed.path().display()
        )),
        _ => RunError::io("rename", folder.path())(cause),
    })?;
    let script = renamed.slurm_script();
    let warning = (!entry.is_link && script.exists())
        .then(|| format!("{} and any queued tasks still name the old folder", script.display()));
    Ok((renamed, warning))
}
