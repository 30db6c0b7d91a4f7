//! Starting, waking and following the worker of a run or an experiment.

mod attach;
mod foreground;
mod job_status;
mod progress;
pub mod summary;
mod wake;

pub use attach::{AttachArgs, attach, start_run};
pub use job_status::JobStatus;
pub use progress::ProgressLine;
pub use wake::{tell_queued_tasks, wake_experiment, wake_run};
