//! Finding runs in the runs folder.

use std::path::{Path, PathBuf};

use chrono::{DateTime, Utc};

use super::{Folder, store};
use crate::formats::suggestion;
use crate::run::{Result, RunError};

/// The run with this name, path or unique prefix; without one, the newest.
pub fn find(runs: &Path, wanted: Option<&str>) -> Result<Folder> {
    let refused = |reason| Err(RunError::Refused(reason));
    let Some(wanted) = wanted else {
        return newest(runs, |_| true)?.ok_or_else(|| RunError::Refused(nothing_in(runs)));
    };
    if let Some(folder) = find_exactly(runs, wanted) {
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

/// The run with this whole name or path.
pub fn find_exactly(runs: &Path, wanted: &str) -> Option<Folder> {
    let mut exact = [runs.join(wanted), wanted.into()].map(Folder::at);
    if wanted.contains('/') {
        exact.reverse();
    }
    exact.into_iter().find(is_run)
}

pub fn newest(runs: &Path, is_wanted: fn(&Folder) -> bool) -> Result<Option<Folder>> {
    Ok(folders(runs)?.into_iter().filter(is_wanted).max_by_key(created))
}

pub fn nothing_in(runs: &Path) -> String {
    format!("there is no run in {}; start one with `mtsp run gsa100 -m 5`", runs.display())
}

pub fn created(folder: &Folder) -> Option<DateTime<Utc>> {
    #[derive(serde::Deserialize)]
    struct Dated {
        created: DateTime<Utc>,
    }
    let read = |path: PathBuf| store::read::<Dated>(&path).ok();
    [folder.status(), folder.plan(), folder.settings()]
        .into_iter()
        .find_map(read)
        .map(|dated| dated.created)
}

pub fn folders(runs: &Path) -> Result<Vec<Folder>> {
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
    folder.status().exists() || folder.settings().exists() || folder.is_experiment()
}
