//! `mtsp pause`

use super::output::note;
use super::pulse::Pulse;
use super::runs::{RunArg, RunsDir};
use crate::run::{Control, State, remote};

pub fn run(run: RunArg, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find(&run)?;
    if Pulse::read(&folder)?.state.has_worker() {
        Control::change(&folder, |control| control.pause = true)?;
        remote::wait_until(&folder, || {
            let status = Pulse::read(&folder)?;
            let is_idle = status.state == State::Paused && status.is_saved;
            Ok(is_idle || !status.state.has_worker() || status.trouble.is_some())
        })?;
    }
    let (name, status) = (folder.name(), Pulse::read(&folder)?);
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
