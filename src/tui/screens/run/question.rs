//! What the run screen asks before it acts, and what it does with the answer.

use crate::options::Typed;
use crate::problem::Solution;
use crate::report::diagnosis::change_text;
use crate::request::steer;
use crate::run::{View, WorkerOptions, remote};
use crate::search::{Budget, Change};
use crate::tui::input::prompt::Prompt;
use crate::tui::screens::fork::Fork;
use crate::tui::screens::screen::Response;

pub struct Question {
    pub prompt: Prompt,
    pub purpose: Purpose,
}

pub enum Purpose {
    MoreTime,
    Fork(Fork),
    Change,
}

impl Question {
    pub fn more_time() -> Self {
        let prompt = Prompt::new("Run for how much longer (90s, 10m)?", "");
        Self { prompt, purpose: Purpose::MoreTime }
    }

    /// `flags` are offered, and can be edited.
    pub fn change(flags: &str) -> Self {
        let hint = if flags.is_empty() {
            "as in --cooling 0.99 --for sa"
        } else {
            "enter applies, esc cancels"
        };
        Self { prompt: Prompt::new("Set:", flags).with_hint(hint), purpose: Purpose::Change }
    }

    pub fn fork(view: &View, origin: &str, routes: Option<&Solution>) -> Self {
        let routes = routes.map(|routes| view.problem.numbered(routes));
        let purpose = Purpose::Fork(Fork { parent: view.folder.clone(), routes });
        Self { prompt: Fork::prompt(origin), purpose }
    }

    /// An error means that the user may correct the answer.
    pub fn answer(&self, view: &View) -> Result<Response, String> {
        match &self.purpose {
            Purpose::Fork(fork) => fork.start(self.prompt.text()),
            Purpose::Change => {
                let change = Typed::<Change>::parse(self.prompt.text())?.value;
                let made = steer(&view.folder, change).map_err(|error| error.to_string())?;
                let next = if view.status.state.has_worker() { "" } else { ". r resumes." };
                Ok(Response::ShowMessage(format!("Changed {}{next}", change_text(&made))))
            }
            Purpose::MoreTime => {
                let seconds = Budget::parse_seconds(self.prompt.text())?;
                let budget = Some(view.status.budget_with_more_time(seconds));
                let resumed = remote::go_on(&view.folder, budget, WorkerOptions::default());
                Ok(Response::from_result(resumed))
            }
        }
    }
}
