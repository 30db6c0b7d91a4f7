//! The three ways to attend a run: in the TUI, in the foreground, or not at all.

use super::output::{self, note, out};
use super::progress::ProgressLine;
use super::pulse::Pulse;
use super::runs::RunsDir;
use super::{show, worker};
use crate::run::{Folder, Signals, View, WorkerOptions, launch, remote, store};
use crate::tui::{self, Display, Exit, Role};

#[derive(clap::Args)]
pub struct Attendance {
    /// Stay in the foreground without the TUI, as when the output is not a terminal
    #[arg(long)]
    headless: bool,
    /// Leave the run to a background worker and return at once
    #[arg(long, conflicts_with = "headless")]
    detach: bool,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
}

impl Attendance {
    pub fn wants_screen(&self) -> bool {
        !self.headless && !self.detach && tui::is_available()
    }
}

/// Starts a worker on the `vacant` folder if there is one, and stays with the run as asked.
pub fn attend(
    folder: &Folder,
    vacant: Option<&Folder>,
    options: WorkerOptions,
    attendance: &Attendance,
    display: Display,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    if let Some(workplace) = vacant {
        if !attendance.detach && !attendance.wants_screen() {
            return worker::work_here(workplace, options, attendance.json, runs);
        }
        warn(launch::detached(workplace, options)?);
    }
    if attendance.detach {
        note!("It runs in the background. Watch it with: {}", runs.command("watch", folder));
        let (name, path) = (folder.name(), folder.path().to_string_lossy());
        let started = serde_json::json!({"state": "running", "name": name, "path": path});
        return Ok(match attendance.json {
            true => output::json(&store::versioned(&started)),
            false => out!("{name}"),
        }?);
    }
    if !attendance.wants_screen() {
        follow(folder)?;
    } else {
        match tui::show(tui::open(folder, Role::Owner)?, display)? {
            Exit::HungUp => return Ok(()),
            Exit::Leave => {}
            Exit::Stop => remote::stop(folder)?,
        }
    }
    if !folder.is_experiment() {
        return show::parting(&View::open(folder)?, attendance.json, runs);
    }
    let status = show::experiment(folder, attendance.json, runs)?;
    show::fail_with_worker(folder, status.state, status.trouble.as_ref())
}

/// Stands in the foreground for a worker elsewhere, and passes on a signal to stop.
fn follow(folder: &Folder) -> anyhow::Result<()> {
    let (signals, mut line) = (Signals::catch()?, ProgressLine::new());
    loop {
        let status = Pulse::read(folder)?;
        if !status.state.has_worker() {
            return Ok(remote::wait_for_exit(folder)?);
        }
        if signals.asked_to_stop() {
            remote::ask_to_stop(folder)?;
        }
        line.show(status);
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
}

pub fn warn(warnings: impl IntoIterator<Item = impl std::fmt::Display>) {
    warnings.into_iter().for_each(|warning| note!("warning: {warning}"));
}
