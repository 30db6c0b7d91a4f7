//! Finds single samples in a run's log by bisection, so that its length hardly matters.

use std::fs::File;
use std::io::{BufRead, BufReader, Seek};
use std::path::Path;

use serde::Deserialize;

use crate::search::{Improvement, Metrics, Row};

#[derive(Clone, Copy, Deserialize)]
struct Line {
    elapsed: f64,
    #[serde(rename = "reading")]
    metrics: Metrics,
}

pub struct LogSearch {
    log: BufReader<File>,
    end: u64,
}

impl LogSearch {
    /// Searches the first `end` bytes.
    pub fn open(path: &Path, end: u64) -> Option<Self> {
        let file = File::open(path).ok()?;
        let end = end.min(file.metadata().ok()?.len());
        Some(Self { log: BufReader::new(file), end })
    }

    /// The first sample that has the row's fitness. If only earlier ones are logged, the gain is
    /// dated `now`.
    pub fn last_improvement(&mut self, row: &Row, now: f64) -> Option<Improvement> {
        match self.partition(&row.algorithm, |line| row.metrics.improves_on(&line.metrics)) {
            [_, Some(first)] => Some(Improvement::at(first.elapsed, &first.metrics)),
            [earlier, None] => earlier.map(|_| Improvement::at(now, &row.metrics)),
        }
    }

    /// An algorithm's metrics as last logged by a moment of the run's clock.
    pub fn metrics_at(&mut self, algorithm: &str, elapsed: f64) -> Option<Metrics> {
        let [last, _] = self.partition(algorithm, |line| line.elapsed <= elapsed);
        Some(last?.metrics)
    }

    /// An algorithm's last sample that `is_early`, and its first that is not.
    fn partition(
        &mut self,
        algorithm: &str,
        is_early: impl Fn(&Line) -> bool,
    ) -> [Option<Line>; 2] {
        let key = format!("\"algorithm\":\"{algorithm}\"");
        // The samples that start between these bytes are still to be placed.
        let (mut low, mut high, mut found) = (0, self.end, [None, None]);
        while low < high {
            let middle = low.midpoint(high);
            match self.first_between(middle, high, key.as_bytes()) {
                Some((line, end)) if is_early(&line) => (low, found[0]) = (end, Some(line)),
                Some((line, _)) => (high, found[1]) = (middle, Some(line)),
                None => high = middle,
            }
        }
        found
    }

    /// The first sound line with `key` that starts in a range of bytes, and where it ends.
    fn first_between(&mut self, from: u64, to: u64, key: &[u8]) -> Option<(Line, u64)> {
        /// The algorithm is named within this many bytes of a line's start.
        const HEAD: usize = 64;
        let here = self.log.stream_position().ok()?;
        let mut start = from.saturating_sub(1);
        // Unlike a plain seek, this keeps the buffer when it can.
        self.log.seek_relative(start as i64 - here as i64).ok()?;
        if from > 0 {
            start += self.log.skip_until(b'\n').ok()? as u64;
        }
        let mut text = Vec::new();
        while start < to {
            text.clear();
            start += self.log.read_until(b'\n', &mut text).ok().filter(|&read| read > 0)? as u64;
            let is_wanted = text.windows(key.len()).take(HEAD).any(|window| window == key);
            if is_wanted
                && start <= self.end
                && let Ok(line) = serde_json::from_slice(&text)
            {
                return Some((line, start));
            }
        }
        None
    }
}
