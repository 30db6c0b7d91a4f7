//! Steering a worker from another process.

use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

use super::{Control, Holder, WorkerOptions, launch};
use crate::run::{Folder, Result, RunError, State, Status};
use crate::search::Budget;

/// Long enough for a large checkpoint to reach a slow disk.
const TIMEOUT: Duration = Duration::from_secs(120);

/// Asks the worker to save and exit.
pub fn ask_to_stop(folder: &Folder) -> Result<()> {
    Control::change(folder, Control::request_stop).or_else(|error| {
        // A full disk takes no request, but a worker on this host takes a signal.
        let holder = Holder::of(folder);
        let pid = i32::try_from(holder.pid).ok().and_then(Pid::from_raw);
        let pid = pid.filter(|_| holder.alive && holder.is_local());
        pid.and_then(|pid| kill_process(pid, Signal::TERM).ok()).ok_or(error)
    })
}

/// Returns once the worker has saved and gone.
pub fn stop(folder: &Folder) -> Result<()> {
    ask_to_stop(folder)?;
    wait_for_exit(folder)
}

/// Lets a paused worker go on, or starts one if none lives. Gives a new worker's warning.
pub fn go_on(
    folder: &Folder,
    budget: Option<Budget>,
    options: WorkerOptions,
) -> Result<Option<String>> {
    // A worker that has been told to stop may be past the point where it reads requests.
    if Control::read(folder).stop {
        wait_for_exit(folder)?;
    }
    Control::change(folder, |control| control.go_on(budget, is_running(folder)))?;
    if Holder::of(folder).alive { Ok(None) } else { launch::detached(folder, options) }
}

pub fn is_running(folder: &Folder) -> bool {
    Status::read(folder).is_ok_and(|status| status.state == State::Running)
}

pub fn wait_for_exit(folder: &Folder) -> Result<()> {
    wait_until(folder, || Ok(!Holder::of(folder).alive))
}

/// Waits for the worker to bring something about.
pub fn wait_until(folder: &Folder, mut done: impl FnMut() -> Result<bool>) -> Result<()> {
    let began = Instant::now();
    while !done()? {
        if began.elapsed() > TIMEOUT {
            let Holder { host, pid, .. } = Holder::of(folder);
            return Err(RunError::Worker(format!(
                "the worker of {} (process {pid} on host {host}) does not answer; the request stands",
                folder.name()
            )));
        }
        std::thread::sleep(Duration::from_millis(15));
    }
    Ok(())
}
