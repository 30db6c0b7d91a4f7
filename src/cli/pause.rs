//! `mtsp pause`

use super::output::note;
use super::runs::{RunArg, RunsDir};
use crate::run::{Control, State, Status, remote};

pub fn run(run: RunArg, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find(&run)?;
    if Status::read(&folder)?.state.has_worker() {
        Control::change(&folder, |control| control.pause = true)?;
        remote::wait_until(&folder, || {
            let status = Status::read(&folder)?;
            let is_saved = status.saved_elapsed == Some(status.elapsed);
            let is_idle = status.state == State::Paused && is_saved;
            Ok(is_idle || !status.state.has_worker() || status.trouble.is_some())
        })?;
    }
    let (name, status) = (folder.name(), Status::read(&folder)?);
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
