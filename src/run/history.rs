//! The log as a reader sees it: each algorithm's samples, in order.

use std::io;
use std::path::Path;
use std::rc::Rc;

use super::{LogReader, store};
use crate::algorithms::Diagnostics;
use crate::problem::{Solution, TradeOff};
use crate::search::{Improvement, LogEntry, Metrics};

/// One moment of one algorithm. Routes and fronts are shared until they change.
#[derive(Clone)]
pub struct Sample {
    pub elapsed: f64,
    pub metrics: Metrics,
    pub diagnostics: Option<Diagnostics>,
    /// The first sample that had this fitness.
    pub last_improvement: Improvement,
    /// As logged: validate before use.
    pub routes: Option<Rc<Solution>>,
    pub front: Rc<[TradeOff]>,
}

#[derive(serde::Deserialize)]
struct Line {
    format: u64,
    #[serde(flatten)]
    entry: LogEntry,
}

#[derive(Default)]
pub struct History {
    /// In the order of the run's algorithms.
    pub algorithms: Vec<Vec<Sample>>,
    /// The number of the first line that could not be read.
    pub damaged_line: Option<usize>,
    reader: LogReader,
}

impl History {
    /// Reads on, up to byte `end`.
    pub fn catch_up(&mut self, path: &Path, end: u64, names: &[String]) -> io::Result<()> {
        self.algorithms.resize_with(names.len(), Vec::new);
        self.reader.read_on(path, end, |number, line| {
            if Self::add(&mut self.algorithms, line, names).is_none() {
                self.damaged_line.get_or_insert(number);
            }
        })
    }

    fn add(algorithms: &mut [Vec<Sample>], line: &[u8], names: &[String]) -> Option<()> {
        let Line { format, entry } = serde_json::from_slice(line).ok()?;
        let algorithm = names.iter().position(|name| *name == entry.algorithm);
        let samples = &mut algorithms[algorithm.filter(|_| format == store::FORMAT)?];
        let last = samples.last();
        let routes = entry.routes.map(Rc::new).or_else(|| last?.routes.clone());
        let front = entry.front.map(Rc::from).or_else(|| Some(Rc::clone(&last?.front)));
        let LogEntry { elapsed, metrics, diagnostics, .. } = entry;
        let last_improvement = match last {
            Some(last) if !metrics.improves_on(&last.metrics) => last.last_improvement,
            _ => Improvement::at(elapsed, &metrics),
        };
        let front = front.unwrap_or_default();
        samples.push(Sample { elapsed, metrics, diagnostics, last_improvement, routes, front });
        Some(())
    }

    /// One algorithm's samples up to a moment of the run's clock.
    pub fn until(&self, algorithm: usize, elapsed: f64) -> &[Sample] {
        let samples = self.algorithms.get(algorithm).map_or(&[][..], Vec::as_slice);
        &samples[..samples.partition_point(|sample| sample.elapsed <= elapsed)]
    }
}
