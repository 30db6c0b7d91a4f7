//! Keeps an output from replacing what the user cannot make again.

use std::fs;
use std::path::{Path, PathBuf};

use super::entry::is_written_by_mtsp;
use crate::formats::{folder_of, identity};
use crate::run::{Folder, Result, RunError};

/// Refuses an output that is one of the `inputs`, or one of any run's own files.
pub fn refuse_overwriting(output: &Path, inputs: &[PathBuf]) -> Result<()> {
    let refused = |what: String| {
        let output = output.display();
        Err(RunError::Refused(format!("cannot write {output}: it is {what}; name another file")))
    };
    // A terminal or a pipe can be both read and written.
    let existing = identity(fs::metadata(output)).filter(|_| output.is_file());
    let is_same = |path: &Path| {
        let path = if path == "-" { Path::new("/dev/stdin") } else { path };
        existing.is_some() && identity(fs::metadata(path)) == existing
    };
    if let Some(input) = inputs.iter().find(|input| is_same(input)) {
        return refused(format!("the same file as the input {}", input.display()));
    }
    for path in [output.canonicalize().unwrap_or_default(), output.into()] {
        let folder = Folder::at(folder_of(&path).canonicalize().unwrap_or_default());
        let is_own = |own: &PathBuf| own.file_name() == path.file_name() || is_same(own);
        if folder.own_files().iter().any(is_own) && is_written_by_mtsp(&folder.home()) {
            return refused(format!("one of the files of the run {}", folder.home().name()));
        }
    }
    Ok(())
}
