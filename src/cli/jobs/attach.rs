//! Stays with a job in the way that the user chose: on the screen, in the foreground, or not at all.

use super::{JobStatus, ProgressLine, foreground, summary};
use crate::cli::args::RunsDir;
use crate::cli::output::{self, note, out, warn};
use crate::report::result::headline;
use crate::run::{
    Folder, RunJob, Settings, Signals, Status, View, WorkerOptions, launch, remote, store,
};
use crate::tui::{self, Display, Exit, Role};

#[derive(clap::Args)]
pub struct AttachArgs {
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

impl AttachArgs {
    /// Whether this process is the worker.
    pub fn is_foreground(&self) -> bool {
        !self.detach && !self.wants_screen()
    }

    pub fn wants_screen(&self) -> bool {
        !self.headless && !self.detach && tui::is_available()
    }
}

/// Makes the folder of a new run, and starts it as asked.
pub fn start_run(
    settings: Settings,
    name: Option<&str>,
    attachment: &AttachArgs,
    display: Display,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    let folder = RunJob::create(&runs.path, name, &settings)?;
    note!("run {}: {}", folder.name(), headline(&Status::new(&settings))[1..].join(", "));
    drop(settings);
    attach(&folder, Some(&folder), WorkerOptions::default(), attachment, display, runs)
}

/// Starts a worker on the `vacant` folder if there is one, and stays with the run as asked.
pub fn attach(
    folder: &Folder,
    vacant: Option<&Folder>,
    options: WorkerOptions,
    attachment: &AttachArgs,
    display: Display,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    if let Some(workplace) = vacant {
        if attachment.is_foreground() {
            return foreground::work(workplace, options, attachment.json, runs);
        }
        warn(launch::detached(workplace, options)?);
    }
    if attachment.detach {
        note!("It runs in the background. Watch it with: {}", runs.command("watch", folder));
        let (name, path) = (folder.name(), folder.path().to_string_lossy());
        let mut started = serde_json::json!({"state": "running", "name": name, "path": path});
        if let Ok(Status { parent: Some(parent), .. }) = Status::read(folder) {
            started["parent"] = parent.into();
        }
        return Ok(match attachment.json {
            true => output::json(&store::versioned(&started)),
            false => out!("{name}"),
        }?);
    }
    if !attachment.wants_screen() {
        follow(folder)?;
    } else {
        match tui::show(tui::open(folder, Role::Owner, None)?, display)? {
            Exit::HungUp => return Ok(()),
            Exit::Leave => {}
            Exit::Stop => remote::stop(folder)?,
        }
    }
    if !folder.is_experiment() {
        return summary::run(&View::open(folder)?, attachment.json, runs);
    }
    let status = summary::experiment(folder, attachment.json, runs)?;
    summary::fail_with_worker(folder, status.state, status.trouble.as_ref())
}

/// Shows the progress of a worker in another process, and passes on a signal to stop.
fn follow(folder: &Folder) -> anyhow::Result<()> {
    let (signals, mut line) = (Signals::catch()?, ProgressLine::new());
    loop {
        let status = JobStatus::read(folder)?;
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
