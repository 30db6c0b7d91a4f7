//! `mtsp pause`

use crate::cli::args::{RunArg, RunsDir};
use crate::cli::jobs::{JobStatus, tell_queued_tasks};
use crate::cli::output::note;
use crate::run::{Control, State, remote};

pub fn run(run: RunArg, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find(&run)?;
    if JobStatus::read(&folder)?.state.has_worker() {
        Control::change(&folder, Control::request_pause)?;
        remote::wait_until(&folder, || {
            let status = JobStatus::read(&folder)?;
            let is_idle = status.state == State::Paused && status.is_saved;
            Ok(is_idle || !status.state.has_worker() || status.trouble.is_some())
        })?;
    }
    tell_queued_tasks(&folder, Control::request_pause)?;
    let (name, status) = (folder.name(), JobStatus::read(&folder)?);
    match (status.state, status.trouble) {
        (State::Running | State::Paused, Some(reason)) => {
            anyhow::bail!("{name} is not saved: {reason}")
        }
        (State::Paused, _) => {
            note!(
                "{name} is paused and saved. Resume it with: {}",
                runs.command("resume", &folder)
            );
        }
        (state, _) => note!("{name} is {}, so there is nothing to pause.", state.name()),
    }
    Ok(())
}
