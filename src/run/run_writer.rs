//! Writes what a run's viewers read: the log, the results and the status.

use std::time::{Duration, Instant};

use chrono::Utc;
use serde::{Deserialize, Serialize};

use super::store::{self, Durability};
use super::{Folder, LogWriter, Result, Settings, Status, WorkerStatus};
use crate::problem::{Archive, Lengths};
use crate::search::Executor;

/// Writing the routes may take one part in this many of the running time.
const RESULTS_COST_RATIO: u32 = 200;
/// However slow that is, viewers get new routes this often.
const MAX_RESULTS_DELAY: Duration = Duration::from_secs(10);

/// The results file: each algorithm's best routes and front, in the order of the status's rows.
#[derive(Serialize, Deserialize)]
pub struct Results<A = Archive> {
    #[serde(rename = "records")]
    pub archives: Vec<A>,
}

pub struct RunWriter {
    pub folder: Folder,
    /// The part of the status that neither the executor nor the supervisor knows.
    status: Status,
    log: LogWriter,
    /// The lengths in the results file, by which a change is noticed.
    published: Vec<Lengths>,
    algorithms: usize,
    results_due: Instant,
}

impl RunWriter {
    /// Cuts the log back to `log_bytes`, its length at the checkpoint.
    pub fn new(folder: &Folder, settings: &Settings, log_bytes: u64) -> Result<Self> {
        Ok(Self {
            folder: folder.clone(),
            status: Status { worker_started: Some(Utc::now()), ..Status::new(settings) },
            log: LogWriter::open(folder.log(), log_bytes)?,
            published: Vec::new(),
            algorithms: 0,
            results_due: Instant::now(),
        })
    }

    pub fn status(&self, executor: &Executor, worker: &WorkerStatus) -> Status {
        let WorkerStatus { state, trouble, saved } = worker.clone();
        let log_bytes = self.log.length();
        Status { state, trouble, saved, log_bytes, ..self.status.clone().with_progress(executor) }
    }

    /// Makes the log durable up to now, and returns its length.
    pub fn sync_log(&mut self, executor: &mut Executor) -> Result<u64> {
        self.append_log(executor)?;
        self.log.sync()?;
        Ok(self.log.length())
    }

    /// Appends to the log, and rewrites the results if they are durable, or changed and due.
    pub fn write_results(&mut self, executor: &mut Executor, durability: Durability) -> Result<()> {
        self.append_log(executor)?;
        let (began, is_cached) = (Instant::now(), durability == Durability::Cached);
        if !is_cached {
            self.status.saved_elapsed = Some(executor.elapsed);
        }
        let archives: Vec<_> = executor.runs.iter().map(|run| run.archive()).collect();
        let solutions = archives.iter().flat_map(|a| a.front().members().iter().chain([a.best()]));
        let lengths: Vec<_> = solutions.map(|solution| solution.lengths).collect();
        let has_newcomer =
            std::mem::replace(&mut self.algorithms, archives.len()) != archives.len();
        if is_cached && !has_newcomer && (began < self.results_due || lengths == self.published) {
            return Ok(());
        }
        store::write(&self.folder.results(), &Results { archives }, durability)?;
        if is_cached {
            self.results_due =
                began + (began.elapsed() * RESULTS_COST_RATIO).min(MAX_RESULTS_DELAY);
        }
        self.published = lengths;
        self.status.results_revision += 1;
        Ok(())
    }

    fn append_log(&mut self, executor: &mut Executor) -> Result<()> {
        let unwritten = executor.runs.iter_mut().flat_map(|run| run.sampler.entries.drain(..));
        let mut entries: Vec<_> = unwritten.collect();
        entries.sort_by(|a, b| a.elapsed.total_cmp(&b.elapsed));
        self.log.append(entries.iter().map(store::versioned))
    }
}
