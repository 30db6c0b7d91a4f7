//! Runs: searches that live in a folder, so that they can be watched, stopped and resumed.
//!
//! | Part | Job |
//! |---|---|
//! | `storage/` | Folders, and files that survive a crash |
//! | `supervisor/` | The worker process's loop, shared with experiments |
//! | `settings`, `status`, `run_job`, `run_writer` | A run as the supervisor's job, and what it writes |
//! | `view`, `history`, `log_search` | A run as its readers see it |
//! | `solved` | A search without a folder, or a run read whole |
//! | `review/` | Noting, renaming, deleting and forking |

#[cfg(feature = "simulation")]
pub mod copies;
mod error;
mod history;
mod log_search;
pub mod memory;
pub mod review;
mod run_checkpoint;
mod run_job;
mod run_writer;
mod settings;
#[cfg(feature = "simulation")]
pub mod simulation;
mod solved;
mod status;
mod storage;
mod supervisor;
mod view;

pub use error::{Result, RunError, panic_message};
pub use history::{History, Sample};
pub use run_job::RunJob;
pub use settings::{Integrity, Settings, VERSION};
pub use solved::Solved;
pub use status::Status;
pub use storage::{Folder, LogReader, LogWriter, catalog, slug, store};
pub use supervisor::{
    Control, Holder, Job, Opened, Signals, State, Supervisor, WorkerOptions, WorkerStatus,
    checkpoint, invocation, launch, remote,
};
pub use view::View;
