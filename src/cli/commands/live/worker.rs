//! `mtsp worker`, the hidden command behind every detached run and experiment.

use std::path::PathBuf;

use crate::cli::output::report_folder;
use crate::experiment::{Shard, ShardJob};
use crate::options::Typed;
use crate::run::{Folder, Job, Result, RunJob, Signals, Supervisor, WorkerOptions, launch};

#[derive(clap::Args)]
pub struct Args {
    folder: PathBuf,
    #[command(flatten)]
    options: Typed<WorkerOptions>,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let (_, folder) = (Signals::catch()?, Folder::at(args.folder));
    launch::leave_terminal();
    match Shard::at(&folder) {
        Some((home, shard)) => {
            let supervisor = work(ShardJob::open(&home, shard, *args.options))?;
            if supervisor.job.may_complete_the_grid() {
                report_folder::write_if_complete(&supervisor.folder.home())?;
            }
            Ok(())
        }
        None => Ok(work(RunJob::open(&folder, *args.options)).map(drop)?),
    }
}

fn work<J: Job>(opened: Result<Supervisor<J>>) -> Result<Supervisor<J>> {
    launch::report_start(opened.as_ref().map(|supervisor| supervisor.warnings.as_slice()));
    let mut supervisor = opened?;
    supervisor.is_detached = true;
    supervisor.work(&Signals::must_stop, |_| {})?;
    Ok(supervisor)
}
