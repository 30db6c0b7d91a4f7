//! The user's note on a run or an experiment. No worker writes its file, so a live run takes one too.

use serde::{Deserialize, Serialize};

use crate::run::store::{self, Durability};
use crate::run::{Folder, Result, RunError};

/// Listing reads every note, so they have to stay small.
const MAX_CHARACTERS: usize = 4000;

#[derive(Serialize, Deserialize)]
struct NoteFile {
    note: String,
}

pub fn read(folder: &Folder) -> Result<Option<String>> {
    match store::read(&folder.note()) {
        Ok(NoteFile { note }) => Ok(Some(note)),
        Err(error) if error.is_missing_file() => Ok(None),
        Err(error) => Err(error),
    }
}

/// Replaces the note. A blank text removes it.
pub fn write(folder: &Folder, text: &str) -> Result<()> {
    let (note, path) = (text.trim().replace("\r\n", "\n"), folder.note());
    match note.chars().count() {
        0 => match std::fs::remove_file(&path).map_err(RunError::io("remove", path)) {
            Err(error) if error.is_missing_file() => Ok(()),
            removed => removed,
        },
        1..=MAX_CHARACTERS => store::write(&path, &NoteFile { note }, Durability::Durable),
        length => Err(RunError::Refused(format!(
            "a note has at most {MAX_CHARACTERS} characters, and this one has {length}"
        ))),
    }
}
