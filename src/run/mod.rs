//! Settings, budgets, the worker and the run folder.

mod archivist;
mod budget;
pub mod catalog;
pub mod checkpoint;
mod control;
mod folder;
mod history;
mod lane;
pub mod launch;
mod lock;
mod log;
pub mod parallel;
mod race;
pub mod remote;
mod sampler;
mod settings;
mod signals;
#[cfg(feature = "simulation")]
pub mod simulation;
mod status;
pub mod store;
mod view;
mod worker;

use std::io;
use std::path::PathBuf;

pub use budget::{Budget, Limit};
pub use control::Control;
pub use folder::{Folder, slug};
pub use history::{History, Sample};
pub use lane::{Lane, Metrics, SavedLane};
pub use lock::{Holder, Lock};
pub use log::{LogReader, LogWriter};
pub use race::Race;
pub use settings::{Settings, WorkerOptions};
pub use signals::Signals;
pub use status::{Row, State, Status};
pub use view::View;
pub use worker::Worker;

#[derive(Debug, thiserror::Error)]
pub enum RunError {
    #[error("cannot {action} {}: {cause}", path.display())]
    Io { action: &'static str, path: PathBuf, cause: io::Error },
    #[error("{} is damaged: {cause}", path.display())]
    Damaged { path: PathBuf, cause: String },
    #[error(
        "{} has format {found}, which is newer than this mtsp's format {}; update mtsp to open it",
        path.display(), store::FORMAT
    )]
    Newer { path: PathBuf, found: u64 },
    #[error("{name} already has a worker: process {pid} on host {host}")]
    Held { name: String, host: String, pid: u32 },
    /// The user asked for something that does not exist or is not allowed.
    #[error("{0}")]
    Refused(String),
    /// What a worker in another process reported.
    #[error("{0}")]
    Worker(String),
}

impl RunError {
    pub fn io(action: &'static str, path: impl Into<PathBuf>) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io { action, path: path.into(), cause }
    }

    pub fn damaged(path: impl Into<PathBuf>, cause: impl ToString) -> Self {
        Self::Damaged { path: path.into(), cause: cause.to_string() }
    }

    pub fn panicked(panic: &(dyn std::any::Any + Send)) -> Self {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Self::Worker(format!("the worker met a bug in mtsp: {text}"))
    }

    pub fn is_bad_input(&self) -> bool {
        matches!(self, Self::Damaged { .. } | Self::Newer { .. } | Self::Refused(_))
    }

    pub fn is_missing_file(&self) -> bool {
        matches!(self, Self::Io { cause, .. } if cause.kind() == io::ErrorKind::NotFound)
    }
}

pub type Result<T, E = RunError> = std::result::Result<T, E>;
