//! `mtsp worker`: the hidden command behind a detached run.

use std::path::PathBuf;

use crate::run::{Folder, Signals, Worker, WorkerOptions, launch};

#[derive(clap::Args)]
pub struct Args {
    folder: PathBuf,
    #[command(flatten)]
    options: WorkerOptions,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let signals = Signals::catch()?;
    launch::leave_terminal();
    let opened = Worker::open(&Folder::at(args.folder), args.options);
    launch::greet(opened.as_ref().map(|worker| worker.warning.clone()));
    let mut worker = opened?;
    worker.is_detached = true;
    Ok(worker.work(&signals, |_| {})?)
}
