//! One shard of a grid as a job for the supervisor. Each thread works on one cell at a time.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::cell_run::{CellRun, SavedCell};
use super::results::ResultsReader;
use super::{Cell, Experiment, ExperimentStatus, Shard};
use crate::run::checkpoint::{self, Restored};
use crate::run::store::{self, Durability};
use crate::run::{
    Folder, Holder, Job, LogWriter, Opened, Result, RunError, State, Supervisor, WorkerOptions,
    WorkerStatus,
};
use crate::search::{Stopwatch, parallel};

pub struct ShardJob {
    experiment: Experiment,
    shard: Shard,
    /// The shard's own, inside the experiment's.
    folder: Folder,
    queue: Mutex<Queue>,
    results: LogWriter,
    /// The cells in `results`.
    done: usize,
    /// Running time without pauses, in seconds.
    elapsed: f64,
    has_unsaved_work: bool,
    /// The cells left and the running time when this worker began, to estimate the time left.
    began_with: (usize, f64),
}

/// The cells, as the threads pass them on.
struct Queue {
    /// Not started. The next is last.
    waiting: Vec<usize>,
    /// Started, and with no thread just now.
    begun: Vec<CellRun>,
    /// Not yet handed to the results file.
    finished: Vec<Cell>,
}

#[derive(Serialize, Deserialize)]
pub struct ShardCheckpoint {
    /// The plan's fingerprint.
    plan: u32,
    #[serde(rename = "trials")]
    begun: Vec<SavedCell>,
}

impl checkpoint::Content for ShardCheckpoint {
    fn is_packed(&self) -> bool {
        self.begun.iter().any(|cell| cell.run.is_packed)
    }
}

impl ShardJob {
    /// Takes the shard's folder inside `home`, and goes on with the cells that have no result yet.
    pub fn open(home: &Folder, shard: Shard, options: WorkerOptions) -> Result<Supervisor<Self>> {
        let (experiment, folder) = (Experiment::read(home)?, shard.folder(home));
        experiment.require_algorithms()?;
        std::fs::create_dir_all(folder.path()).map_err(RunError::io("create", folder.path()))?;
        Supervisor::start(&folder, || {
            // A worker of another split would run some of the same cells.
            let others = shard.other_splits(home);
            if let Some(holder) = others.iter().map(Holder::of).find(|holder| holder.alive) {
                return Err(holder.refusal(home));
            }
            let before = ExperimentStatus::of_shard(&folder);
            let results = LogWriter::open(folder.cells(), u64::MAX)?;
            let mut is_done = vec![false; experiment.plan.cells()];
            let (mut reader, mut done) = (ResultsReader::default(), 0);
            reader.read_shard(&folder, &experiment, |cell| {
                (is_done[cell.index], done) = (true, done + 1);
            })?;
            for other in &others {
                reader.read_shard(other, &experiment, |cell| is_done[cell.index] = true)?;
            }
            let Restored { state: begun, warning } = restore(&folder, &experiment)?;
            let queue = Queue::new(&experiment, begun, |cell| shard.holds(cell) && !is_done[cell]);
            Ok(Opened {
                options: options.or(experiment.plan.worker),
                saved: before.saved,
                checkpoint_is_damaged: warning.is_some(),
                warnings: [experiment.warnings.clone(), reader.warnings, Vec::from_iter(warning)]
                    .concat(),
                job: Self {
                    experiment,
                    shard,
                    folder: folder.clone(),
                    began_with: (queue.left(), before.elapsed),
                    queue: Mutex::new(queue),
                    results,
                    done,
                    elapsed: before.elapsed,
                    has_unsaved_work: false,
                },
            })
        })
    }

    pub fn status(&self, worker: &WorkerStatus) -> ExperimentStatus {
        let WorkerStatus { state, trouble, saved } = worker.clone();
        let Self {
            done, elapsed, has_unsaved_work, began_with: (first_left, first_elapsed), ..
        } = *self;
        let left = self.queue().left();
        let each =
            (left < first_left).then(|| (elapsed - first_elapsed) / (first_left - left) as f64);
        let seconds_left = each.map(|each| each * left as f64);
        ExperimentStatus { state, trouble, done, elapsed, seconds_left, saved, has_unsaved_work }
    }

    /// How many of the shard's cells have a result, and how many it has in all.
    pub fn progress(&self) -> (usize, usize) {
        let cells = self.shard.size(self.experiment.plan.cells());
        (cells - self.queue().left(), cells)
    }

    /// False if some cell of the grid is known to be missing. This usually reads one small file,
    /// which spares each of a thousand shards from reading all the others' results.
    pub fn may_complete_the_grid(&self) -> bool {
        let home = &self.folder.home();
        let is_finished =
            |shard: Shard| ExperimentStatus::of_shard(&shard.folder(home)).state == State::Finished;
        // Shards tend to start in order, so the last is the likeliest to be unfinished.
        let siblings = self.shard.siblings(self.experiment.plan.cells());
        self.is_finished()
            && (siblings.rev().all(is_finished) || !self.shard.other_splits(home).is_empty())
    }

    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A cell that has begun, or else a new one, which is set up with the queue unlocked.
    fn next_cell(&self) -> Option<CellRun> {
        let begun = self.queue().begun.pop();
        begun.or_else(|| {
            let cell = self.queue().waiting.pop()?;
            Some(CellRun::start(&self.experiment, cell))
        })
    }
}

impl Job for ShardJob {
    type Saved = ShardCheckpoint;

    fn move_to(&mut self, folder: Folder) {
        self.folder = folder;
    }

    fn is_finished(&self) -> bool {
        self.queue().left() == 0
    }

    fn advance(&mut self, length: Duration, threads: usize, _overhead: f64) {
        let (stopwatch, threads) = (Stopwatch::start(), threads.min(self.queue().left()));
        parallel::together(threads, || {
            while let Some(left) = length.checked_sub(Duration::from_secs_f64(stopwatch.seconds()))
            {
                let Some(mut run) = self.next_cell() else { return };
                match run.advance(&self.experiment, left) {
                    Some(cell) => self.queue().finished.push(cell),
                    None => self.queue().begun.push(run),
                }
            }
        });
        self.elapsed += stopwatch.seconds();
        self.has_unsaved_work = true;
    }

    fn checkpoint(&mut self) -> Result<ShardCheckpoint> {
        self.write_results(Durability::Cached)?;
        self.results.sync()?;
        let begun = self.queue().begun.iter().map(CellRun::save).collect::<Result<_, _>>();
        let begun = begun.map_err(RunError::encoding(self.folder.checkpoint()))?;
        Ok(ShardCheckpoint { plan: self.experiment.plan.fingerprint, begun })
    }

    fn write_results(&mut self, durability: Durability) -> Result<()> {
        let finished = std::mem::take(&mut self.queue().finished);
        self.done += finished.len();
        self.has_unsaved_work &= durability == Durability::Cached;
        self.results.append(finished)
    }

    fn write_status(&mut self, worker: &WorkerStatus, durability: Durability) -> Result<()> {
        store::write(&self.folder.status(), &self.status(worker), durability)
    }
}

impl Queue {
    /// The cells that are still `open`, of which some have `begun`.
    fn new(experiment: &Experiment, mut begun: Vec<CellRun>, open: impl Fn(usize) -> bool) -> Self {
        begun.retain(|run| open(run.cell));
        let is_new = |&cell: &usize| open(cell) && begun.iter().all(|run| run.cell != cell);
        let mut waiting: Vec<_> = (0..experiment.plan.cells()).filter(is_new).collect();
        // One repeat of everything before the next, so that early ranks and estimates are fair.
        waiting.sort_by_key(|&cell| std::cmp::Reverse((experiment.plan.place(cell).repeat, cell)));
        Self { waiting, begun, finished: Vec::new() }
    }

    fn left(&self) -> usize {
        self.waiting.len() + self.begun.len()
    }
}

/// The cells that were under way. Without a sound checkpoint they start again, which loses no
/// finished cell, so that is only a warning.
fn restore(folder: &Folder, experiment: &Experiment) -> Result<Restored<Vec<CellRun>>> {
    let validate = |ShardCheckpoint { plan, begun }| {
        let ours = begun.into_iter().filter(|_| plan == experiment.plan.fingerprint);
        ours.map(|saved| CellRun::restore(experiment, saved)).collect()
    };
    let causes = match checkpoint::restore(folder, validate) {
        Ok(Some(restored)) => return Ok(restored),
        Err(error @ RunError::Newer { .. }) => return Err(error),
        Ok(None) => None,
        Err(RunError::NoCheckpoint { causes }) => Some(causes),
        Err(error) => Some(error.to_string()),
    };
    let warning = causes.map(|causes| format!("{causes}; its cells start again"));
    Ok(Restored { state: Vec::new(), warning })
}
