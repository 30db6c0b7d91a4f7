//! `mtsp stop`

use crate::cli::args::{RunArg, RunsDir};
use crate::cli::jobs::{JobStatus, tell_queued_tasks};
use crate::cli::output::note;
use crate::run::{Control, Holder, State, remote};

pub fn run(run: RunArg, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find(&run)?;
    let was_live = Holder::of(&folder).alive;
    if was_live {
        remote::stop(&folder)?;
    }
    // After a worker has gone, a full disk must not hide why it could not save.
    let told = tell_queued_tasks(&folder, Control::request_stop);
    let (name, status) = (folder.name(), JobStatus::read(&folder)?);
    match (status.state, status.trouble) {
        (State::Stopped, _) => {
            note!(
                "{name} is stopped and saved. Resume it with: {}",
                runs.command("resume", &folder)
            );
        }
        (_, Some(reason)) if was_live => anyhow::bail!("{name} stopped without saving: {reason}"),
        (state, _) => note!("{name} is {}, so there is nothing to stop.", state.name()),
    }
    told
}
