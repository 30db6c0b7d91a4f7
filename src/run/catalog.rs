//! Finding runs in the runs folder.

use std::path::Path;

use super::{Folder, Result, RunError, Status};
use crate::report::text::suggestion;

/// A run with its status, or with the reason that it cannot be read.
pub struct Listed {
    pub folder: Folder,
    pub status: Result<Status>,
}

/// Every run, newest first. Reads nothing but each one's status.
pub fn list(runs: &Path) -> Result<Vec<Listed>> {
    let read = |folder| Listed { status: Status::read(&folder), folder };
    let mut listed: Vec<_> = folders(runs)?.into_iter().map(read).collect();
    listed.sort_by_key(|run| std::cmp::Reverse(run.status.as_ref().ok().map(|s| s.created)));
    Ok(listed)
}

/// The run with this name, path or unique prefix; without one, the newest.
pub fn find(runs: &Path, wanted: Option<&str>) -> Result<Folder> {
    let refused = |reason| Err(RunError::Refused(reason));
    let Some(wanted) = wanted else {
        return match list(runs)?.into_iter().next() {
            Some(newest) => Ok(newest.folder),
            None => refused(format!(
                "there is no run in {}; start one with `mtsp run gsa100 -m 5`",
                runs.display()
            )),
        };
    };
    let mut exact = [runs.join(wanted), wanted.into()].map(Folder::at);
    if wanted.contains('/') {
        exact.reverse();
    }
    if let Some(folder) = exact.into_iter().find(is_run) {
        return Ok(folder);
    }
    let names: Vec<_> = folders(runs)?.iter().map(Folder::name).collect();
    let matches: Vec<_> =
        names.iter().map(String::as_str).filter(|n| n.starts_with(wanted)).collect();
    match matches.as_slice() {
        [name] => Ok(Folder::at(runs.join(name))),
        [] => refused(format!(
            "there is no run {wanted} in {}{}; `mtsp list` shows the runs",
            runs.display(),
            suggestion(wanted, names.iter().map(String::as_str))
        )),
        _ => refused(format!(
            "{wanted} could be any of {} runs, such as {}; type more of the name",
            matches.len(),
            matches[..matches.len().min(4)].join(", ")
        )),
    }
}

fn folders(runs: &Path) -> Result<Vec<Folder>> {
    let entries = match std::fs::read_dir(runs).map_err(RunError::io("read", runs)) {
        Err(error) if error.is_missing_file() => return Ok(Vec::new()),
        entries => entries?,
    };
    let visible = entries.flatten().filter(|e| !e.file_name().as_encoded_bytes().starts_with(b"."));
    let mut folders: Vec<_> =
        visible.map(|entry| Folder::at(entry.path())).filter(is_run).collect();
    folders.sort_by(|a, b| a.path().cmp(b.path()));
    Ok(folders)
}

fn is_run(folder: &Folder) -> bool {
    folder.status().exists() || folder.settings().exists()
}
