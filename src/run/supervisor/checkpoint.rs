//! A job's saved state. The checkpoint before the newest is kept, in case that one is damaged.

use std::fs;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use crate::run::store::{self, Draft, Durability};
use crate::run::{Folder, Result, RunError};

/// The checksum catches damage that leaves the JSON well formed.
#[derive(Serialize, Deserialize)]
struct Checksummed<'a> {
    crc32: u32,
    #[serde(borrow, rename = "race")]
    state: &'a RawValue,
}

/// What a job saves.
pub trait Content: Serialize {
    /// Whether it holds a population in the compact form.
    fn is_packed(&self) -> bool;
}

pub struct Restored<T> {
    pub state: T,
    /// Set if the newest checkpoint could not be used.
    pub warning: Option<String>,
}

/// Writes a checkpoint. The one that it replaces becomes the previous one, unless it `is_damaged`.
pub fn save(folder: &Folder, state: &impl Content, is_damaged: bool) -> Result<()> {
    let path = folder.checkpoint();
    let format = if state.is_packed() { store::PACKED_FORMAT } else { store::FORMAT };
    let state = to_raw_value(state).map_err(RunError::encoding(&path))?;
    let content = Checksummed { crc32: crc32fast::hash(state.get().as_bytes()), state: &state };
    let draft = Draft::new(&path, format, &content, Durability::Durable)?;
    if !is_damaged && path.exists() {
        store::retry_stale(|| fs::rename(&path, folder.previous_checkpoint()))
            .map_err(RunError::io("move", &path))?;
    }
    draft.publish()
}

/// The newest checkpoint that `validate` accepts, or `None` if the job has never been saved.
pub fn restore<Saved: DeserializeOwned, T>(
    folder: &Folder,
    validate: impl Fn(Saved) -> Result<T, String>,
) -> Result<Option<Restored<T>>> {
    let read = |path: &Path| validate(read(path)?).map_err(|cause| RunError::damaged(path, cause));
    let newest = match read(&folder.checkpoint()) {
        Ok(state) => return Ok(Some(Restored { state, warning: None })),
        Err(error @ RunError::Newer { .. }) => return Err(error),
        Err(error) => error,
    };
    match read(&folder.previous_checkpoint()) {
        Ok(state) => {
            let warning = Some(format!("{newest}; using the previous checkpoint"));
            Ok(Some(Restored { state, warning }))
        }
        Err(older) if newest.is_missing_file() && older.is_missing_file() => Ok(None),
        Err(older) if newest.is_missing_file() => Err(older),
        Err(older) => Err(RunError::NoCheckpoint { causes: format!("{newest}, and {older}") }),
    }
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let bytes = store::read_bytes(path)?;
    let Checksummed { crc32, state } = store::parse(path, &bytes)?;
    if crc32fast::hash(state.get().as_bytes()) != crc32 {
        return Err(RunError::damaged(path, "its checksum does not match"));
    }
    serde_json::from_str(state.get()).map_err(|cause| RunError::damaged(path, cause))
}
