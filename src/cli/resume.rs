//! `mtsp resume`

use super::Usage;
use super::attend::{self, Attendance};
use super::output::note;
use super::runs::{RunArg, RunsDir};
use crate::run::{Budget, Control, Folder, Holder, State, Status, View, WorkerOptions, remote};
use crate::tui::Display;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunArg,
    #[command(flatten)]
    attendance: Attendance,
    #[command(flatten)]
    worker: WorkerOptions,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find(&args.run)?;
    if Control::read(&folder).stop {
        remote::wait_for_exit(&folder)?;
    }
    let status = View::open(&folder)?.status;
    let budget = (!args.budget.is_empty()).then(|| extend(&status, args.budget)).transpose()?;
    let holder = Holder::of(&folder);
    let is_live = holder.alive && status.state.has_worker();
    if is_live && budget.is_none() && !is_paused(&folder) && !args.attendance.wants_screen() {
        return Err(holder.refusal(&folder).into());
    }
    if status.state == State::Finished && budget.is_none() {
        note!("{} is finished; a larger budget, such as --time, takes it further", folder.name());
    }
    Control::change(&folder, |control| control.go_on(budget))?;
    if !is_live {
        return attend::start(&folder, args.worker, &args.attendance, args.display, runs);
    }
    // A worker that cannot save cannot say that it runs again.
    let woken = |status: Status| status.state != State::Paused || status.trouble.is_some();
    remote::wait_until(&folder, || Status::read(&folder).map(woken))?;
    attend::join(&folder, &args.attendance, args.display, runs)
}

fn is_paused(folder: &Folder) -> bool {
    let control = Control::read(folder);
    control.pause || !control.held.is_empty()
}

/// The run's budget with the new limits, which count from the run's start.
fn extend(status: &Status, larger: Budget) -> Result<Budget, Usage> {
    let budget = status.extended_budget(larger);
    let is_spent = |row: &crate::run::Row| budget.reached(&row.reading, status.elapsed).is_some();
    // Repeating the old budget is harmless, and lets a script resume with the flags it ran with.
    if budget != status.budget && !status.rows.is_empty() && status.rows.iter().all(is_spent) {
        return Err(Usage(format!(
            "the run is already past {larger}; a budget counts from the run's start, so give a \
             larger one"
        )));
    }
    Ok(budget)
}
