//! Being the worker: in the foreground, or as the hidden command behind a detached run.

use std::path::PathBuf;

use super::attend::warn;
use super::progress::ProgressLine;
use super::pulse::Pulse;
use super::runs::RunsDir;
use super::{report, show};
use crate::experiment::{self, Grid, Shard};
use crate::report::study::{Analysis, Question};
use crate::run::{Folder, Signals, Worker, WorkerOptions, launch};

#[derive(clap::Args)]
pub struct Args {
    folder: PathBuf,
    #[command(flatten)]
    options: WorkerOptions,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let (signals, folder) = (Signals::catch()?, Folder::at(args.folder));
    launch::leave_terminal();
    if let Some((home, shard)) = Shard::at(&folder) {
        let opened = experiment::Worker::open(&home, shard, args.options);
        launch::greet(opened.as_ref().map(|worker| worker.warning.clone()));
        let mut worker = opened?;
        worker.work(&signals, || {})?;
        return report_if_complete(&home);
    }
    let opened = Worker::open(&folder, args.options);
    launch::greet(opened.as_ref().map(|worker| worker.warning.clone()));
    let mut worker = opened?;
    worker.is_detached = true;
    Ok(worker.work(&signals, |_| {})?)
}

pub fn work_here(
    folder: &Folder,
    options: WorkerOptions,
    json: bool,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    let (signals, mut line) = (Signals::catch()?, ProgressLine::new());
    if let Some((home, shard)) = Shard::at(folder) {
        let mut worker = experiment::Worker::open(&home, shard, options)?;
        warn(worker.warning.take());
        worker
            .work(&signals, || Pulse::read(&home).into_iter().for_each(|pulse| line.show(pulse)))?;
        drop(line);
        report_if_complete(&home)?;
        drop(worker);
        return show::experiment(&home, json, runs).map(drop);
    }
    let mut worker = Worker::open(folder, options)?;
    warn(worker.warning.take());
    let worked = worker.work(&signals, |status| line.show(Pulse::of_run(status)));
    drop(line);
    // Printed even after a failure: it may be the only copy of the result.
    let printed = show::parting(&worker.into_view(), json, runs);
    worked.map_err(anyhow::Error::from).and(printed)
}

/// Called with the shard's lock still held, so that whoever waits for the worker finds the report.
fn report_if_complete(folder: &Folder) -> anyhow::Result<()> {
    let grid = Grid::open(folder)?;
    if grid.missing().next().is_none() {
        let analysis =
            Analysis::of_grid(&grid, &Question::default()).map_err(anyhow::Error::msg)?;
        report::write(&folder.report(), &analysis, Some(&grid))?;
    }
    Ok(())
}
