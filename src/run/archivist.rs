//! Writes a race to its folder: often for viewers, and now and then for good.

use std::time::{Duration, Instant};

use chrono::Utc;
use serde::{Deserialize, Serialize};

use super::lock::Lock;
use super::log::LogWriter;
use super::race::Race;
use super::store::{self, Durability};
use super::{Folder, Result, Settings, Status, checkpoint};
use crate::problem::{Archive, Lengths};

/// Writing the routes may take one part in this many of the running time.
const RESULTS_COST_RATIO: u32 = 200;

/// The results file: each algorithm's best routes and front, in the order of the settings.
#[derive(Serialize, Deserialize)]
pub struct Results<R = Archive> {
    #[serde(rename = "records")]
    pub archives: Vec<R>,
}

pub struct Archivist {
    pub folder: Folder,
    pub status: Status,
    pub lock: Lock,
    log: LogWriter,
    /// The newest checkpoint must not replace the good one before it.
    checkpoint_is_damaged: bool,
    /// The lengths in the results file, by which a change is noticed.
    published: Vec<Lengths>,
    results_due: Instant,
}

impl Archivist {
    pub fn new(
        folder: &Folder,
        lock: Lock,
        settings: &Settings,
        log_bytes: u64,
        checkpoint_is_damaged: bool,
    ) -> Result<Self> {
        Ok(Self {
            folder: folder.clone(),
            status: Status { worker_started: Some(Utc::now()), ..Status::new(settings) },
            lock,
            log: LogWriter::open(folder.log(), log_bytes)?,
            checkpoint_is_damaged,
            published: Vec::new(),
            results_due: Instant::now(),
        })
    }

    /// Shows viewers where the race stands.
    pub fn publish(&mut self, race: &mut Race) -> Result<()> {
        self.append_log(race)?;
        if Instant::now() >= self.results_due {
            self.write_results(race, Durability::Cached)?;
        }
        self.write_status(race, Durability::Cached)
    }

    /// Saves everything. The log goes first, because the checkpoint vouches for its length.
    pub fn save(&mut self, race: &mut Race) -> Result<()> {
        self.append_log(race)?;
        self.log.sync()?;
        let (seed, log_bytes) = (self.status.seed, self.log.length());
        checkpoint::save(&self.folder, race, seed, log_bytes, self.checkpoint_is_damaged)?;
        self.checkpoint_is_damaged = false;
        (self.status.saved, self.status.saved_elapsed) = (Some(Utc::now()), Some(race.elapsed));
        self.write_results(race, Durability::Durable)
    }

    pub fn write_status(&mut self, race: &Race, durability: Durability) -> Result<()> {
        self.status.rows = race.rows();
        self.status.budget = race.budget;
        self.status.elapsed = race.elapsed;
        self.status.log_bytes = self.log.length();
        store::write(&self.folder.status(), &self.status, durability)
    }

    fn append_log(&mut self, race: &mut Race) -> Result<()> {
        let mut entries: Vec<_> = race.lanes.iter_mut().flat_map(|l| l.samples.drain(..)).collect();
        entries.sort_by(|a, b| a.elapsed.total_cmp(&b.elapsed));
        self.log.append(entries)
    }

    fn write_results(&mut self, race: &Race, durability: Durability) -> Result<()> {
        let archives: Vec<_> = race.lanes.iter().map(|lane| lane.archive()).collect();
        let solutions = archives.iter().flat_map(|r| r.front().members().iter().chain([r.best()]));
        let lengths: Vec<_> = solutions.map(|solution| solution.lengths).collect();
        if lengths == self.published && durability == Durability::Cached {
            return Ok(());
        }
        let began = Instant::now();
        store::write(&self.folder.results(), &Results { archives }, durability)?;
        if durability == Durability::Cached {
            let rest = began.elapsed() * RESULTS_COST_RATIO;
            self.results_due = began + rest.min(Duration::from_secs(10));
        }
        self.published = lengths;
        self.status.results_revision += 1;
        Ok(())
    }
}
