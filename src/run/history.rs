//! The log as a reader sees it: each algorithm's samples, in order.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;
use std::rc::Rc;

use super::log::LogEntry;
use super::{Reading, store};
use crate::problem::{Solution, TradeOff};

/// One moment of one algorithm. Routes and fronts are shared until they change.
#[derive(Clone)]
pub struct Sample {
    pub elapsed: f64,
    pub reading: Reading,
    /// As logged: validate before use.
    pub routes: Option<Rc<Solution>>,
    pub front: Rc<[TradeOff]>,
}

#[derive(Default)]
pub struct History {
    /// In the order of the run's algorithms.
    pub lanes: Vec<Vec<Sample>>,
    /// The number of the first line that could not be read.
    pub damaged_line: Option<usize>,
    bytes: u64,
    lines: usize,
}

impl History {
    /// Reads on, up to byte `end`. A last line without its end is left for later.
    pub fn catch_up(&mut self, path: &Path, end: u64, algorithms: &[String]) -> io::Result<()> {
        self.lanes.resize_with(algorithms.len(), Vec::new);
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
            if self.add(&line, algorithms).is_none() {
                self.damaged_line.get_or_insert(self.lines);
            }
            line.clear();
        }
        Ok(())
    }

    fn add(&mut self, line: &[u8], algorithms: &[String]) -> Option<()> {
        let entry: LogEntry = serde_json::from_slice(line).ok()?;
        let lane = algorithms.iter().position(|name| *name == entry.algorithm);
        let samples = &mut self.lanes[lane.filter(|_| entry.format == store::FORMAT)?];
        let last = samples.last();
        let routes = entry.routes.map(Rc::new).or_else(|| last?.routes.clone());
        let front = entry.front.map(Rc::from).or_else(|| Some(Rc::clone(&last?.front)));
        let LogEntry { elapsed, reading, .. } = entry;
        samples.push(Sample { elapsed, reading, routes, front: front.unwrap_or_default() });
        Some(())
    }

    /// One algorithm's samples up to a moment of the run's clock.
    pub fn until(&self, lane: usize, elapsed: f64) -> &[Sample] {
        let samples = self.lanes.get(lane).map_or(&[][..], Vec::as_slice);
        &samples[..samples.partition_point(|sample| sample.elapsed <= elapsed)]
    }
}
