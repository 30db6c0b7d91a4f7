//! Being the worker in this process, with a line of progress.

use super::{JobStatus, ProgressLine, summary};
use crate::cli::args::RunsDir;
use crate::cli::output::{note, out, report_folder, warn};
use crate::experiment::{ExperimentStatus, Shard, ShardJob};
use crate::run::{Folder, RunJob, Signals, Status, Supervisor, WorkerOptions};

/// Works on the run, experiment or shard in `folder`, and then sums it up.
pub fn work(
    folder: &Folder,
    options: WorkerOptions,
    json: bool,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    Signals::catch()?;
    match Shard::at(folder) {
        Some((home, shard)) => work_on_shard(&home, shard, options, json, runs),
        None => work_on_run(folder, options, json, runs),
    }
}

fn work_on_run(
    folder: &Folder,
    options: WorkerOptions,
    json: bool,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    let (supervisor, mut line) = (RunJob::open(folder, options)?, ProgressLine::new());
    warn(&supervisor.warnings);
    let observe = move |status: &Status| line.show(JobStatus::of_run(status));
    let (view, worked) = RunJob::work_here(supervisor, &Signals::must_stop, observe);
    // Printed even after a failure: it may be the only copy of the result.
    let printed = summary::run(&view, json, runs);
    worked.map_err(anyhow::Error::from).and(printed)
}

fn work_on_shard(
    home: &Folder,
    shard: Shard,
    options: WorkerOptions,
    json: bool,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    let mut line = ProgressLine::new();
    let mut supervisor = ShardJob::open(home, shard, options)?;
    warn(&supervisor.warnings);
    supervisor.work(&Signals::must_stop, |supervisor| line.show(shard_status(supervisor)))?;
    let (status, may_be_complete) =
        (shard_status(&supervisor), supervisor.job.may_complete_the_grid());
    drop(line);
    let home = &supervisor.folder.home();
    if may_be_complete {
        report_folder::write_if_complete(home)?;
    }
    drop(supervisor);
    if may_be_complete || json || shard == Shard::WHOLE {
        return summary::experiment(home, json, runs).map(drop);
    }
    out!("{}, shard {shard}: {}, {}", home.name(), status.state.name(), status.progress)?;
    note!("\nSee all shards together with: {}", runs.command("show", home));
    Ok(())
}

/// From memory: a shard does not read the others' files.
fn shard_status(supervisor: &Supervisor<ShardJob>) -> JobStatus {
    let ((done, cells), status) =
        (supervisor.job.progress(), supervisor.job.status(supervisor.status()));
    JobStatus::of_experiment(ExperimentStatus { done, ..status }, cells)
}
