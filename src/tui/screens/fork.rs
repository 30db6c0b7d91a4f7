//! Forking from a screen. The user types flags of `mtsp fork`.

use std::cell::RefCell;
use std::path::Path;

use super::screen::Response;
use crate::options::Typed;
use crate::request::{self, Caller, ForkOptions, Notice, Start};
use crate::run::{Folder, RunJob, View, WorkerOptions, launch};
use crate::tui::input::prompt::Prompt;

pub struct Fork {
    pub parent: Folder,
    /// With cities numbered as users see them. `None` for the parent's best.
    pub routes: Option<Vec<Vec<u64>>>,
}

impl Fork {
    /// `origin` names what the fork starts from.
    pub fn prompt(origin: &str) -> Prompt {
        Prompt::new(format!("Fork {origin} with flags:"), "").with_hint("none, or as in --time 5m")
    }

    /// Starts the fork in the background, in the folder that holds its parent.
    pub fn start(&self, flags: &str) -> Result<Response, String> {
        let mut options = Typed::<ForkOptions>::parse(flags)?.value;
        if options.search.start.is_none() && !options.picks_routes() {
            options.search.start = self.routes.clone().map(Start::Routes);
        }
        let message = format!("This is a new fork of {}. q leaves it running.", self.parent.name());
        let message = RefCell::new(message);
        let notify = |notice| {
            if let Notice::Warning(warning) = notice {
                *message.borrow_mut() += &format!(" Warning: {warning}.");
            }
        };
        let path = self.parent.path();
        let path = if path.file_name().is_some() {
            path
        } else {
            &path.canonicalize().unwrap_or_default()
        };
        let runs = path.parent().filter(|runs| *runs != "").unwrap_or(Path::new("."));
        let caller = Caller { runs, notify: &notify, is_interrupted: &|| false };
        let folder = self.launch(&options, &caller).map_err(|error| error.to_string())?;
        Ok(Response::Watch(folder, message.take()))
    }

    fn launch(&self, options: &ForkOptions, caller: &Caller) -> request::Result<Folder> {
        let settings = options.settings(&View::open(&self.parent)?, caller)?;
        let folder = RunJob::create(caller.runs, options.name.as_deref(), &settings)?;
        caller.warn(launch::detached(&folder, WorkerOptions::default())?);
        Ok(folder)
    }
}
