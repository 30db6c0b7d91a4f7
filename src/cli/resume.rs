//! `mtsp resume`

use super::Usage;
use super::attend::{self, Attendance};
use super::output::note;
use super::pulse::Pulse;
use super::runs::{RunArg, RunsDir};
use crate::experiment::Shard;
use crate::run::{Budget, Control, Folder, Holder, State, Status, View, WorkerOptions, remote};
use crate::tui::Display;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunArg,
    /// Go on with only this share of an experiment
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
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
    let vacant =
        match (folder.is_experiment(), args.budget.is_empty(), args.shard) {
            (true, true, shard) => wake(&folder, shard, &args.attendance)?,
            (true, false, _) => return Err(Usage(
                "all of an experiment's cells have one budget; start a new experiment for another"
                    .into(),
            )
            .into()),
            (false, _, Some(_)) => return Err(Usage("--shard is for experiments".into()).into()),
            (false, _, None) => {
                let status = View::open(&folder)?.status;
                let budget =
                    (!args.budget.is_empty()).then(|| extend(&status, args.budget)).transpose()?;
                if status.state == State::Finished && budget.is_none() {
                    note!(
                        "{} is finished; a larger budget, such as --time, takes it further",
                        folder.name()
                    );
                }
                go_on(&folder, folder.clone(), budget, &args.attendance)?
            }
        };
    attend::attend(&folder, vacant.as_ref(), args.worker, &args.attendance, args.display, runs)
}

/// Lets an experiment go on. Gives the folder that needs a worker, if one does.
pub fn wake(
    folder: &Folder,
    shard: Option<Shard>,
    attendance: &Attendance,
) -> anyhow::Result<Option<Folder>> {
    go_on(folder, shard.map_or(folder.clone(), |shard| shard.folder(folder)), None, attendance)
}

fn go_on(
    folder: &Folder,
    workplace: Folder,
    budget: Option<Budget>,
    attendance: &Attendance,
) -> anyhow::Result<Option<Folder>> {
    let control = Control::read(folder);
    let has_worker = || Pulse::read(folder).is_ok_and(|pulse| pulse.state.has_worker());
    // A worker that is on its way out is waited for.
    remote::wait_until(folder, || {
        Ok(!Holder::of(&workplace).alive || (!control.stop && has_worker()))
    })?;
    let (holder, is_paused) = (Holder::of(&workplace), control.pause || !control.held.is_empty());
    if holder.alive && budget.is_none() && !is_paused && !attendance.wants_screen() {
        return Err(holder.refusal(folder).into());
    }
    Control::change(folder, |control| control.go_on(budget))?;
    if !holder.alive {
        return Ok(Some(workplace));
    }
    // A worker that cannot save cannot say that it runs again.
    let woken = |pulse: Pulse| pulse.state != State::Paused || pulse.trouble.is_some();
    remote::wait_until(folder, || Pulse::read(folder).map(woken))?;
    Ok(None)
}

/// The run's budget with the new limits, which count from the run's start.
fn extend(status: &Status, larger: Budget) -> Result<Budget, Usage> {
    let budget = status.extended_budget(larger);
    let is_spent = |row: &crate::run::Row| budget.reached(&row.metrics, status.elapsed).is_some();
    // Repeating the old budget is harmless, and lets a script resume with the flags it ran with.
    if budget != status.budget && !status.rows.is_empty() && status.rows.iter().all(is_spent) {
        return Err(Usage(format!(
            "the run is already past {larger}; a budget counts from the run's start, so give a \
             larger one"
        )));
    }
    Ok(budget)
}
