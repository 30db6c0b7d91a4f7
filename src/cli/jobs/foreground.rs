//! Being the worker in this process, with a line of progress.

use super::{JobStatus, ProgressLine, summary};
use crate::cli::args::RunsDir;
use crate::cli::output::{note, out, report_folder, warn};
use crate::experiment::{ExperimentStatus, Shard, ShardJob};
use crate::run::{Folder, RunJob, Signals, Supervisor, WorkerOptions};

/// Works on the run, experiment or shard in `folder`, and then sums it up.
pub fn work(
    folder: &Folder,
    options: WorkerOptions,
    json: bool,
    runs: &RunsDir,
) -> anyhow::Result<()> {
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
    let (signals, mut line) = (Signals::catch()?, ProgressLine::new());
    let mut supervisor = RunJob::open(folder, options)?;
    warn(&supervisor.warnings);
    let worked = supervisor.work(&signals, |supervisor| {
        let mut status = supervisor.job.status(supervisor.status());
        status.recover_gains(&supervisor.folder, |_| true);
        line.show(JobStatus::of_run(&status));
    });
    let view = supervisor.job.view(supervisor.status());
    drop((line, supervisor));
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
    let (signals, mut line) = (Signals::catch()?, ProgressLine::new());
    let mut supervisor = ShardJob::open(home, shard, options)?;
    warn(&supervisor.warnings);
    supervisor.work(&signals, |supervisor| line.show(shard_status(supervisor)))?;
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
