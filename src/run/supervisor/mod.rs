//! The worker process, which advances one [`Job`] and keeps it safe.
//!
//! | File | Purpose |
//! |---|---|
//! | `worker_loop` | The loop: look at requests and signals, advance, publish, save |
//! | `job` | What a run or a shard must provide |
//! | `lock`, `holder` | One worker to a folder, and whether it lives |
//! | `checkpoint` | The newest saved state, and the one before it |
//! | `control`, `signals` | What the worker is asked to do |
//! | `launch`, `invocation`, `remote` | The other side: starting and steering a worker from a viewer |

pub mod checkpoint;
mod control;
mod holder;
pub mod invocation;
mod job;
pub mod launch;
mod lock;
mod options;
pub mod remote;
mod signals;
mod state;
mod worker_loop;

pub use control::Control;
pub use holder::Holder;
pub use job::{Job, Opened, WorkerStatus};
pub(super) use lock::Lock;
pub use options::WorkerOptions;
pub use signals::Signals;
pub use state::State;
pub use worker_loop::Supervisor;
