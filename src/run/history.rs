//! The log as a reader sees it: each algorithm's samples, in order.

use std::io;
use std::path::Path;
use std::rc::Rc;

use super::log::{LogEntry, LogReader};
use super::{Metrics, store};
use crate::problem::{Solution, TradeOff};

/// One moment of one algorithm. Routes and fronts are shared until they change.
#[derive(Clone)]
pub struct Sample {
    pub elapsed: f64,
    pub metrics: Metrics,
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
    reader: LogReader,
}

impl History {
    /// Reads on, up to byte `end`.
    pub fn catch_up(&mut self, path: &Path, end: u64, algorithms: &[String]) -> io::Result<()> {
        self.lanes.resize_with(algorithms.len(), Vec::new);
        self.reader.read_on(path, end, |number, line| {
            if Self::add(&mut self.lanes, line, algorithms).is_none() {
                self.damaged_line.get_or_insert(number);
            }
        })
    }

    fn add(lanes: &mut [Vec<Sample>], line: &[u8], algorithms: &[String]) -> Option<()> {
        let entry: LogEntry = serde_json::from_slice(line).ok()?;
        let lane = algorithms.iter().position(|name| *name == entry.algorithm);
        let samples = &mut lanes[lane.filter(|_| entry.format == store::FORMAT)?];
        let last = samples.last();
        let routes = entry.routes.map(Rc::new).or_else(|| last?.routes.clone());
        let front = entry.front.map(Rc::from).or_else(|| Some(Rc::clone(&last?.front)));
        let LogEntry { elapsed, metrics, .. } = entry;
        samples.push(Sample { elapsed, metrics, routes, front: front.unwrap_or_default() });
        Some(())
    }

    /// One algorithm's samples up to a moment of the run's clock.
    pub fn until(&self, lane: usize, elapsed: f64) -> &[Sample] {
        let samples = self.lanes.get(lane).map_or(&[][..], Vec::as_slice);
        &samples[..samples.partition_point(|sample| sample.elapsed <= elapsed)]
    }
}
