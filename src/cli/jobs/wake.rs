//! Lets a paused or stopped job go on.

use super::{AttachArgs, JobStatus};
use crate::experiment::Shard;
use crate::run::{Control, Folder, Holder, State, remote};
use crate::search::Budget;

/// Lets a run go on, with a new budget if one is given. Returns its folder if it needs a worker.
pub fn wake_run(
    folder: &Folder,
    budget: Option<Budget>,
    attachment: &AttachArgs,
) -> anyhow::Result<Option<Folder>> {
    go_on(folder, folder.clone(), budget, attachment)
}

/// Lets an experiment go on. Returns the folder that needs a worker, if one does.
pub fn wake_experiment(
    folder: &Folder,
    shard: Option<Shard>,
    attachment: &AttachArgs,
) -> anyhow::Result<Option<Folder>> {
    go_on(folder, shard.map_or(folder.clone(), |shard| shard.folder(folder)), None, attachment)
}

/// Withdraws the requests in `folder`. The worker's lock is in `workplace`: the same folder, or a
/// shard's.
fn go_on(
    folder: &Folder,
    workplace: Folder,
    budget: Option<Budget>,
    attachment: &AttachArgs,
) -> anyhow::Result<Option<Folder>> {
    let control = Control::read(folder);
    let has_worker = || JobStatus::read(folder).is_ok_and(|status| status.state.has_worker());
    // A worker that is on its way out is waited for.
    remote::wait_until(folder, || {
        Ok(!Holder::of(&workplace).alive || (!control.stop && has_worker()))
    })?;
    let (holder, is_paused) = (Holder::of(&workplace), control.pause || !control.held.is_empty());
    if holder.alive && budget.is_none() && !is_paused && !attachment.wants_screen() {
        return Err(holder.refusal(folder).into());
    }
    Control::change(folder, |control| control.go_on(budget))?;
    if !holder.alive {
        return Ok(Some(workplace));
    }
    // A worker that cannot save cannot say that it runs again.
    let woken = |status: JobStatus| status.state != State::Paused || status.trouble.is_some();
    remote::wait_until(folder, || JobStatus::read(folder).map(woken))?;
    Ok(None)
}
