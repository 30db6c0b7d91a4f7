//! What can go wrong with a run's or an experiment's folder.

use std::io;
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum RunError {
    #[error("cannot {action} {}: {cause}", path.display())]
    Io { action: &'static str, path: PathBuf, cause: io::Error },
    #[error("{} is damaged: {cause}", path.display())]
    Damaged { path: PathBuf, cause: String },
    #[error(
        "{} has format {found}, which is newer than this mtsp's format {newest}; update mtsp to open it",
        path.display()
    )]
    Newer { path: PathBuf, found: u64, newest: u64 },
    /// Neither the newest checkpoint nor the one before it can be used.
    #[error("{causes}; `mtsp fork` goes on from the best routes that the run has kept")]
    NoCheckpoint { causes: String },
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

    /// For content that cannot be written as JSON.
    pub fn encoding(path: impl Into<PathBuf>) -> impl FnOnce(serde_json::Error) -> Self {
        move |cause| Self::io("write", path)(cause.into())
    }

    pub fn damaged(path: impl Into<PathBuf>, cause: impl ToString) -> Self {
        Self::Damaged { path: path.into(), cause: cause.to_string() }
    }

    pub fn panicked(panic: &(dyn std::any::Any + Send)) -> Self {
        Self::Worker(format!("the worker met a bug in mtsp: {}", panic_message(panic)))
    }

    pub fn is_bad_input(&self) -> bool {
        matches!(
            self,
            Self::Damaged { .. }
                | Self::Newer { .. }
                | Self::NoCheckpoint { .. }
                | Self::Refused(_)
        )
    }

    pub fn is_missing_file(&self) -> bool {
        matches!(self, Self::Io { cause, .. } if cause.kind() == io::ErrorKind::NotFound)
    }
}

pub fn panic_message(panic: &(dyn std::any::Any + Send)) -> &str {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message")
}

pub type Result<T, E = RunError> = std::result::Result<T, E>;
