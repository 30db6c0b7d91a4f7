//! Changing a run, live or saved.

use super::Result;
use crate::algorithms::choose_algorithms;
use crate::run::{
    Control, Folder, Holder, RunError, RunJob, Status, View, WorkerOptions, memory, remote,
};
use crate::search::{AppliedChange, Change};

/// Returns once a checkpoint holds the change. One that is refused changes nothing.
pub fn steer(folder: &Folder, change: Change) -> Result<AppliedChange> {
    let (change, id) = (checked(&View::open(folder)?, change)?, rand::random_range(1..=u32::MAX));
    Control::change(folder, |control| control.changes.push((id, change)))?;
    let mut outcome = None;
    let waited = remote::wait_until(folder, || {
        let Control { changes, refusals, .. } = Control::try_read(folder)?;
        if let Some((_, cause)) = refusals.into_iter().find(|(other, _)| *other == id) {
            return Err(RunError::Refused(cause));
        } else if changes.iter().all(|(other, _)| *other != id) {
            outcome = Status::read(folder)?.changes.into_iter().find(|made| made.id == id);
        } else if !Holder::of(folder).alive {
            // With no worker, this process is one for long enough to make the change and save it.
            match RunJob::open(folder, WorkerOptions::default()) {
                Err(RunError::Held { .. }) => {}
                opened => opened?.work(&|| true, |_| ())?,
            }
        }
        Ok(outcome.is_some())
    });
    if waited.as_ref().is_err_and(RunError::is_bad_input) {
        Control::change(folder, |control| {
            control.changes.retain(|(other, _)| *other != id);
            control.refusals.retain(|(other, _)| *other != id);
        })?;
    }
    waited?;
    Ok(outcome.ok_or_else(|| RunError::Worker("the change was lost".into()))?)
}

/// Refuses what is wrong with a change as the run now stands. The worker checks it again, since
/// another change may come first.
fn checked(view: &View, mut change: Change) -> Result<Change, String> {
    if change == Change::default() {
        return Err("say what to change, as in --cooling 0.99, --add rreax or --time 2h".into());
    }
    change.add = choose_algorithms(&change.add).map_err(|cause| format!("--add: {cause}"))?;
    let names = change.algorithms.iter_mut().chain(&mut change.drop).chain(&mut change.share);
    names.for_each(|name| *name = name.trim().to_lowercase());
    if change.budget.has_length() {
        view.status.checked_budget(change.budget)?;
    }
    let before = view.lineup()?;
    let after = before.clone().with(&change, &view.problem)?;
    let old_sizes = before
        .members
        .iter()
        .map(|member| member.parameters.population)
        .chain(std::iter::repeat(0));
    let grown =
        after.members.iter().zip(old_sizes).filter(|(x, old)| x.parameters.population > *old);
    let grown: Vec<_> = grown.map(|(member, _)| member).collect();
    let needs: Vec<_> = grown.iter().map(|member| member.spec.memory_need(&view.problem)).collect();
    let largest = grown.iter().map(|member| &member.parameters).max_by_key(|x| x.population);
    largest.map_or(Ok(()), |parameters| memory::check(&needs, parameters)).map(|()| change)
}
