//! What the browser asks before it acts, and what it does with the answer.

use super::list::RunList;
use crate::report::listing::Item;
use crate::report::number::counted;
use crate::report::text::{is_yes, one_line};
use crate::run::review::{self, Deletion, note};
use crate::run::{Folder, Result, RunError};
use crate::tui::input::prompt::Prompt;
use crate::tui::screens::fork::Fork;
use crate::tui::screens::screen::Response;

/// A name is cut to this width, to leave room for the rest of a question.
const NAME_WIDTH: usize = 26;

/// It holds the runs that it is about, since the list may change while the user types.
pub struct Question {
    pub prompt: Prompt,
    pub purpose: Purpose,
}

pub enum Purpose {
    Filter,
    Rename(Folder),
    Note(Folder),
    Delete(Vec<Deletion>),
    Fork(Fork),
}

impl Question {
    pub fn filter(list: &RunList) -> Self {
        let prompt = Prompt::new("Filter:", list.filter()).with_hint("words, or as in seed=7 m=5");
        Self { prompt, purpose: Purpose::Filter }
    }

    pub fn rename(item: &Item) -> Result<Self> {
        if item.state.has_worker() {
            return Err(RunError::Refused(format!("{} is live; S stops it.", item.name)));
        }
        let purpose = Purpose::Rename(item.folder.clone());
        Ok(Self { prompt: Prompt::new("New name:", &item.name), purpose })
    }

    pub fn note(item: &Item) -> Self {
        let note = note::read(&item.folder).ok().flatten().unwrap_or_default();
        Self { prompt: Prompt::new("Note:", &note), purpose: Purpose::Note(item.folder.clone()) }
    }

    /// About the marked runs, or the selected one if none is marked.
    pub fn delete(selected: &Item, list: &RunList) -> Result<Self> {
        let marked = &list.marked[..];
        if list.shown().filter(|item| list.marker(item).is_some()).count() < marked.len() {
            let reason = "The filter hides some of the marked runs; esc clears it.";
            return Err(RunError::Refused(reason.into()));
        }
        let folders =
            if marked.is_empty() { std::slice::from_ref(&selected.folder) } else { marked };
        let deletions = folders.iter().map(Deletion::check).collect::<Result<Vec<_>>>()?;
        let names =
            one_line(&folders.iter().map(Folder::name).collect::<Vec<_>>().join(", "), NAME_WIDTH);
        let question = match &deletions[..] {
            _ if !marked.is_empty() => {
                format!("Delete {} ({names})?", counted(marked.len(), "marked run", "marked runs"))
            }
            [only] if only.is_link() => format!("Delete the link {names}?"),
            _ => format!("Delete {names} for good?"),
        };
        let prompt = Prompt::new(question, "").with_hint("y and enter deletes");
        Ok(Self { prompt, purpose: Purpose::Delete(deletions) })
    }

    pub fn fork(item: &Item) -> Result<Self> {
        if item.folder.is_experiment() {
            let reason =
                "An experiment cannot be forked; `mtsp rerun` makes a run of one of its cells.";
            return Err(RunError::Refused(reason.into()));
        }
        let purpose = Purpose::Fork(Fork { parent: item.folder.clone(), routes: None });
        Ok(Self { prompt: Fork::prompt(&one_line(&item.name, NAME_WIDTH)), purpose })
    }

    /// An error means that the user may correct the answer.
    pub fn answer(&self, list: &mut RunList) -> Result<Response, String> {
        let text = self.prompt.text();
        Ok(match &self.purpose {
            Purpose::Filter => Response::Stay,
            Purpose::Rename(folder) => {
                let (renamed, warning) =
                    review::rename(folder, text.trim()).map_err(|error| error.to_string())?;
                list.renamed(folder, &renamed);
                warning.map_or(Response::Stay, Response::ShowMessage)
            }
            Purpose::Note(folder) => {
                note::write(folder, text).map_err(|error| error.to_string())?;
                Response::Stay
            }
            Purpose::Delete(_) if !is_yes(text) => {
                Response::ShowMessage("Nothing was deleted.".into())
            }
            Purpose::Delete(deletions) => {
                let done = format!("Deleted {}.", counted(deletions.len(), "run", "runs"));
                Response::from_result(
                    deletions.iter().try_for_each(Deletion::carry_out).map(|()| Some(done)),
                )
            }
            Purpose::Fork(fork) => fork.start(text)?,
        })
    }
}
