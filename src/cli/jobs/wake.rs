//! Lets a paused or stopped job go on, or keeps it from doing so.

use chrono::{DateTime, Utc};

use super::{AttachArgs, JobStatus};
use crate::cli::output::note;
use crate::experiment::{Shard, slurm};
use crate::run::{Control, Folder, Holder, State, remote};
use crate::search::Budget;

/// Lets a run go on, with a new budget if one is given. Returns its folder if it needs a worker.
pub fn wake_run(
    folder: &Folder,
    budget: Option<Budget>,
    attachment: &AttachArgs,
) -> anyhow::Result<Option<Folder>> {
    go_on(folder, folder.clone(), budget, None, attachment)
}

/// Lets an experiment go on. Returns the folder that needs a worker, if one does.
///
/// A Slurm task speaks for the user as of the time when it was submitted, so it leaves a later stop
/// or pause standing.
pub fn wake_experiment(
    folder: &Folder,
    shard: Option<Shard>,
    attachment: &AttachArgs,
) -> anyhow::Result<Option<Folder>> {
    let workplace = shard.map_or(folder.clone(), |shard| shard.folder(folder));
    go_on(folder, workplace, None, shard.and_then(|_| slurm::array_submitted()), attachment)
}

/// Withdraws the requests in `folder`. The worker's lock is in `workplace`: the same folder, or a
/// shard's.
fn go_on(
    folder: &Folder,
    workplace: Folder,
    budget: Option<Budget>,
    submitted: Option<DateTime<Utc>>,
    attachment: &AttachArgs,
) -> anyhow::Result<Option<Folder>> {
    let control = Control::read(folder);
    let has_worker = || JobStatus::read(folder).is_ok_and(|status| status.state.has_worker());
    // A worker that is on its way out is waited for.
    remote::wait_until(folder, || {
        Ok(!Holder::of(&workplace).alive || (!control.stop && has_worker()))
    })?;
    let stands = |control: &Control| submitted.is_some_and(|time| control.halts_since(time));
    let is_paused = (control.pause || !control.held.is_empty()) && !stands(&control);
    let holder = Holder::of(&workplace);
    if holder.alive && budget.is_none() && !is_paused && !attachment.wants_screen() {
        return Err(holder.refusal(folder).into());
    }
    Control::change(folder, |control| match stands(control) {
        true => note!("A stop or pause may be newer than this task's submission, so it stands."),
        false => control.go_on(budget, remote::is_running(folder)),
    })?;
    if !holder.alive {
        return Ok(Some(workplace));
    }
    // A worker that cannot save cannot say that it runs again.
    let woken = |status: JobStatus| status.state != State::Paused || status.trouble.is_some();
    remote::wait_until(folder, || JobStatus::read(folder).map(woken))?;
    Ok(None)
}

/// Leaves a request for the tasks of an unfinished experiment that have not started yet.
pub fn tell_queued_tasks(folder: &Folder, request: fn(&mut Control)) -> anyhow::Result<()> {
    if !folder.is_experiment() || JobStatus::read(folder)?.state == State::Finished {
        return Ok(());
    }
    Control::change(folder, request)?;
    if folder.slurm_script().exists() {
        note!("Slurm tasks that are still queued will obey this as they start.");
        // Slurm dates a submission to the second. After this wait, a new one is clearly the later.
        let rest = 1000_u32.saturating_sub(Utc::now().timestamp_subsec_millis());
        std::thread::sleep(std::time::Duration::from_millis(rest.into()));
    }
    Ok(())
}
