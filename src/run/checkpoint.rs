//! The whole state of a race, and the state before it.

use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::lane::{Lane, SavedLane};
use super::race::Race;
use super::store::{self, Draft, Durability};
use super::{Folder, Result, RunError, Settings};
use crate::problem::Problem;

/// The checksum catches damage that leaves the JSON well formed.
#[derive(Serialize, Deserialize)]
struct Sealed<'a> {
    crc32: u32,
    #[serde(borrow)]
    race: &'a RawValue,
}

#[derive(Serialize, Deserialize)]
struct SavedRace {
    seed: u64,
    elapsed: f64,
    log_bytes: u64,
    lanes: Vec<SavedLane>,
}

pub struct Restored {
    pub race: Race,
    /// How much of the log had been written by then.
    pub log_bytes: u64,
    /// Set if the newest checkpoint was passed over.
    pub warning: Option<String>,
}

/// Saves a race. The checkpoint that it replaces is kept unless that one `is_damaged`.
pub fn save(
    folder: &Folder,
    race: &Race,
    seed: u64,
    log_bytes: u64,
    is_damaged: bool,
) -> Result<()> {
    let path = folder.checkpoint();
    let lanes = race.lanes.iter().map(Lane::save).collect::<Result<_, _>>();
    let saved = lanes.map(|lanes| SavedRace { seed, elapsed: race.elapsed, log_bytes, lanes });
    let draft = seal(&path, saved)?;
    if !is_damaged && path.exists() {
        fs::rename(&path, folder.previous_checkpoint()).map_err(RunError::io("move", &path))?;
    }
    draft.publish()
}

/// The newest sound checkpoint, or `None` if the run has never been saved.
pub fn restore(
    folder: &Folder,
    settings: &Settings,
    problem: &Problem,
) -> Result<Option<Restored>> {
    let newest = match read(&folder.checkpoint(), settings, problem) {
        Ok(restored) => return Ok(Some(restored)),
        Err(error @ RunError::Newer { .. }) => return Err(error),
        Err(error) => error,
    };
    match read(&folder.previous_checkpoint(), settings, problem) {
        Ok(restored) => {
            let warning = Some(format!("{newest}; using the previous checkpoint"));
            Ok(Some(Restored { warning, ..restored }))
        }
        Err(older) if newest.is_missing_file() && older.is_missing_file() => Ok(None),
        Err(older) if newest.is_missing_file() => Err(older),
        Err(older) => Err(RunError::Refused(format!(
            "{newest}, and {older}; remove both to run it again from its start"
        ))),
    }
}

/// A draft of a checkpoint with its checksum.
pub fn seal(path: &Path, state: serde_json::Result<impl Serialize>) -> Result<Draft> {
    let race = state.and_then(|state| to_raw_value(&state));
    let race = race.map_err(|cause| RunError::io("write", path)(cause.into()))?;
    let sealed = Sealed { crc32: crc32fast::hash(race.get().as_bytes()), race: &race };
    Draft::new(path, &sealed, Durability::Durable)
}

pub fn unseal<T: serde::de::DeserializeOwned>(path: &Path) -> Result<T> {
    let bytes = fs::read(path).map_err(RunError::io("read", path))?;
    let sealed: Sealed = store::parse(path, &bytes)?;
    if crc32fast::hash(sealed.race.get().as_bytes()) != sealed.crc32 {
        return Err(RunError::damaged(path, "its checksum does not match"));
    }
    serde_json::from_str(sealed.race.get()).map_err(|cause| RunError::damaged(path, cause))
}

fn read(path: &Path, settings: &Settings, problem: &Problem) -> Result<Restored> {
    validated(unseal(path)?, settings, problem).map_err(|cause| RunError::damaged(path, cause))
}

fn validated(saved: SavedRace, settings: &Settings, problem: &Problem) -> Result<Restored, String> {
    let SavedRace { seed, elapsed, log_bytes, lanes } = saved;
    if seed != settings.seed || lanes.len() != settings.algorithms.len() || elapsed < 0.0 {
        return Err("it does not match the run's settings".into());
    }
    let lanes = settings.entries()?.into_iter().zip(lanes).map(|(entry, saved)| {
        Lane::restore(entry, problem, &settings.parameters, saved)
            .map_err(|cause| format!("{}: {cause}", entry.name))
    });
    let lanes = lanes.collect::<Result<_, _>>()?;
    let race = Race { problem: problem.clone(), budget: settings.budget, lanes, elapsed };
    Ok(Restored { race, log_bytes, warning: None })
}
