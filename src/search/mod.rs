//! Advancing algorithms under a budget, on threads and without files.
//!
//! `solve`, a run and each cell of an experiment all drive one [`Executor`].

mod advice;
mod algorithm_run;
mod bound_run;
mod budget;
mod change;
mod executor;
mod fewest;
mod lineup;
mod metrics;
pub mod parallel;
mod sampler;
mod slice;
mod solve;
mod steering;
mod stopwatch;
#[cfg(test)]
mod tests;

pub use advice::{Advice, Finding};
pub use algorithm_run::{AlgorithmRun, SavedRun};
pub use bound_run::{BoundMode, BoundRun, LEAST_WORK, SavedBound};
pub use budget::{Budget, Limit};
pub use change::{AppliedChange, Change};
pub use executor::{Executor, Row};
pub use fewest::{Fewest, FewestSearch};
pub use lineup::Lineup;
pub use metrics::{Improvement, Metrics};
pub use sampler::{LogEntry, LogSampler, Sampler};
pub use solve::{SearchSetup, Standing};
pub use stopwatch::{Clock, RunningTime, Stopwatch};
