//! JSON files that carry a format number and are replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::run::{Result, RunError};

/// The format of every file but those below.
pub const FORMAT: u64 = 1;
/// Settings and plans that have a fleet. A release without fleets would skip that key and solve
/// another problem; this makes it refuse them.
const FLEET_FORMAT: u64 = 2;
/// Checkpoints with packed populations, which an earlier release would take for damaged.
pub const PACKED_FORMAT: u64 = 3;

#[derive(Serialize)]
pub struct Versioned<'a, T> {
    format: u64,
    #[serde(flatten)]
    content: &'a T,
}

pub fn versioned<T>(content: &T) -> Versioned<'_, T> {
    Versioned { format: FORMAT, content }
}

/// Whether a write has to outlast a power cut, which costs a wait for the disk.
#[derive(Clone, Copy, PartialEq)]
pub enum Durability {
    Durable,
    Cached,
}

pub fn read<T: DeserializeOwned>(path: &Path) -> Result<T> {
    parse(path, &read_bytes(path)?)
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    retry_stale(|| fs::read(path)).map_err(RunError::io("read", path))
}

/// On NFS, a file that another host has just replaced fails with ESTALE until it is opened anew.
pub fn retry_stale<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    const RETRIES: u64 = 5;
    for retry in 0..RETRIES {
        match attempt() {
            Err(error) if error.kind() == io::ErrorKind::StaleNetworkFileHandle => {
                std::thread::sleep(std::time::Duration::from_millis(10 * retry));
            }
            outcome => return outcome,
        }
    }
    attempt()
}

pub fn parse<'a, T: Deserialize<'a>>(path: &Path, bytes: &'a [u8]) -> Result<T> {
    Ok(parse_with_checksum(path, bytes)?.0)
}

fn parse_with_checksum<'a, T: Deserialize<'a>>(
    path: &Path,
    bytes: &'a [u8],
) -> Result<(T, Option<u32>)> {
    #[derive(Deserialize)]
    struct Header {
        format: u64,
        crc32: Option<u32>,
    }
    let damaged = |cause| RunError::damaged(path, cause);
    let Header { format, crc32 } = serde_json::from_slice(bytes).map_err(damaged)?;
    match format {
        FORMAT..=PACKED_FORMAT => Ok((serde_json::from_slice(bytes).map_err(damaged)?, crc32)),
        found if found > PACKED_FORMAT => {
            Err(RunError::Newer { path: path.into(), found, newest: PACKED_FORMAT })
        }
        found => Err(RunError::damaged(path, format!("there is no format {found}"))),
    }
}

pub fn write(path: &Path, content: &impl Serialize, durability: Durability) -> Result<()> {
    Draft::new(path, FORMAT, content, durability)?.publish()
}

/// Writes a file with a last key `crc32` over all the bytes before it.
pub fn write_checksummed(path: &Path, content: &impl Serialize) -> Result<()> {
    write_definition(path, content, false)
}

/// The same for a run's settings or an experiment's plan, in the oldest format that holds them.
pub fn write_definition(path: &Path, content: &impl Serialize, has_fleet: bool) -> Result<()> {
    let format = if has_fleet { FLEET_FORMAT } else { FORMAT };
    let mut bytes =
        serde_json::to_vec(&Versioned { format, content }).map_err(RunError::encoding(path))?;
    bytes.pop();
    bytes.extend(checksum_suffix(crc32fast::hash(&bytes)).bytes());
    Draft::with(path, Durability::Durable, |file| file.write_all(&bytes))?.publish()
}

/// The content, and whether it has been edited since [`write_checksummed`]. Of a file without a
/// checksum, that is unknown.
pub fn read_checksummed<T: DeserializeOwned>(path: &Path) -> Result<(T, Option<bool>)> {
    let bytes = read_bytes(path)?;
    let (content, crc32) = parse_with_checksum(path, &bytes)?;
    let is_edited = |crc32| {
        let covered = bytes.trim_ascii_end().strip_suffix(checksum_suffix(crc32).as_bytes());
        covered.is_none_or(|covered| crc32fast::hash(covered) != crc32)
    };
    Ok((content, crc32.map(is_edited)))
}

fn checksum_suffix(crc32: u32) -> String {
    format!(",\"crc32\":{crc32}}}")
}

pub fn edit_warning(path: &Path) -> String {
    format!(
        "{} was edited after mtsp wrote it, so the saved results may come from other settings",
        path.display()
    )
}

/// A complete file beside the one that it will replace. Dropping it removes it.
pub struct Draft {
    path: PathBuf,
    target: PathBuf,
    durability: Durability,
}

impl Draft {
    pub fn new(
        target: &Path,
        format: u64,
        content: &impl Serialize,
        durability: Durability,
    ) -> Result<Self> {
        let content = Versioned { format, content };
        Self::with(target, durability, |file| Ok(serde_json::to_writer(file, &content)?))
    }

    fn with(
        target: &Path,
        durability: Durability,
        write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> Result<Self> {
        // Each writer has a draft of its own. Process ids repeat across hosts and containers.
        let path = target.with_extension(format!("{:08x}.draft", rand::random::<u32>()));
        let draft = Self { path, target: target.into(), durability };
        draft.fill(write).map_err(RunError::io("write", target))?;
        Ok(draft)
    }

    fn fill(&self, write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) -> io::Result<()> {
        let mut file = BufWriter::with_capacity(1 << 16, File::create(&self.path)?);
        write(&mut file)?;
        file.write_all(b"\n")?;
        file.flush()?;
        if self.durability == Durability::Durable {
            file.get_ref().sync_all()?;
        }
        Ok(())
    }

    pub fn publish(self) -> Result<()> {
        retry_stale(|| fs::rename(&self.path, &self.target))
            .map_err(RunError::io("replace", &self.target))?;
        if let (Durability::Durable, Some(folder)) = (self.durability, self.target.parent()) {
            // Some network file systems cannot sync a folder; the rename stands there anyway.
            drop(File::open(folder).and_then(|folder| folder.sync_all()));
        }
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        drop(fs::remove_file(&self.path));
    }
}

/// Removes the drafts that a killed worker left in its folder.
pub fn sweep_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_a_viewers = name.starts_with("control.") || name.starts_with("note.");
        if name.ends_with(".draft") && !is_a_viewers {
            drop(fs::remove_file(entry.path()));
        }
    }
}

#[test]
fn only_a_stale_handle_is_tried_again_and_not_for_ever() {
    let attempts = |error: rustix::io::Errno, failures: u32| {
        let mut made = 0;
        let outcome = retry_stale(|| {
            made += 1;
            if made > failures { Ok(()) } else { Err(error.into()) }
        });
        (outcome.is_ok(), made)
    };
    assert_eq!(attempts(rustix::io::Errno::STALE, 2), (true, 3));
    assert_eq!(attempts(rustix::io::Errno::STALE, 99), (false, 6));
    assert_eq!(attempts(rustix::io::Errno::NOENT, 2), (false, 1));
}
