//! Append-only files in JSON Lines: a run's log, and a shard's finished cells.

use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::store;
use crate::run::{Result, RunError};

pub struct LogWriter {
    path: PathBuf,
    file: File,
    written: u64,
    /// Lines wait here while the disk refuses them.
    pending: Vec<u8>,
}

impl LogWriter {
    /// Opens the log, cut back to the whole lines within its first `length` bytes: what came
    /// after the checkpoint is about to happen again.
    pub fn open(path: PathBuf, length: u64) -> Result<Self> {
        let open = || {
            let mut options = OpenOptions::new();
            let file = options.read(true).write(true).create(true).truncate(false).open(&path)?;
            let written = end_of_last_line(&file, length.min(file.metadata()?.len()))?;
            file.set_len(written)?;
            Ok((file, written))
        };
        let (file, written) = store::retry_stale(open).map_err(RunError::io("write", &path))?;
        Ok(Self { path, file, written, pending: Vec::new() })
    }

    pub fn length(&self) -> u64 {
        self.written
    }

    pub fn append(&mut self, entries: impl IntoIterator<Item = impl Serialize>) -> Result<()> {
        for entry in entries {
            let encoded = serde_json::to_writer(&mut self.pending, &entry);
            encoded.map_err(RunError::encoding(&self.path))?;
            self.pending.push(b'\n');
        }
        // Writing at a known place makes a retry overwrite what a failure left half done.
        let written = self.file.write_all_at(&self.pending, self.written);
        written.map_err(RunError::io("write", &self.path))?;
        self.written += std::mem::take(&mut self.pending).len() as u64;
        Ok(())
    }

    /// Also writes the lines that the disk has refused so far.
    pub fn sync(&mut self) -> Result<()> {
        self.append(None::<()>)?;
        self.file.sync_data().map_err(RunError::io("write", &self.path))
    }
}

/// Follows a log as it grows.
#[derive(Default)]
pub struct LogReader {
    bytes: u64,
    lines: usize,
}

impl LogReader {
    /// Gives `each` new line with its number, up to byte `end`. A last line without its end is
    /// left for later.
    pub fn read_on(
        &mut self,
        path: &Path,
        end: u64,
        mut each: impl FnMut(usize, &[u8]),
    ) -> io::Result<()> {
        // Each line is counted as it is given, so a second attempt goes on after it.
        store::retry_stale(|| self.read_once(path, end, &mut each))
    }

    fn read_once(
        &mut self,
        path: &Path,
        end: u64,
        mut each: impl FnMut(usize, &[u8]),
    ) -> io::Result<()> {
        if end <= self.bytes {
            return Ok(());
        }
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start(self.bytes))?;
        let mut log = BufReader::new(file.take(end - self.bytes));
        let mut line = Vec::new();
        while log.read_until(b'\n', &mut line)? > 0 && line.ends_with(b"\n") {
            self.bytes += line.len() as u64;
            self.lines += 1;
            each(self.lines, &line);
            line.clear();
        }
        Ok(())
    }
}

fn end_of_last_line(file: &File, mut end: u64) -> io::Result<u64> {
    let mut block = [0; 4096];
    while end > 0 {
        let start = end.saturating_sub(block.len() as u64);
        let block = &mut block[..(end - start) as usize];
        file.read_exact_at(block, start)?;
        if let Some(newline) = block.iter().rposition(|&byte| byte == b'\n') {
            return Ok(start + newline as u64 + 1);
        }
        end = start;
    }
    Ok(0)
}
