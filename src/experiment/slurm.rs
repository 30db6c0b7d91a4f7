//! What Slurm knows about this process.

use std::process::{Command, Stdio};

use chrono::{DateTime, Utc};

/// When the job array that this process is a task of was submitted, rounded down to a second.
/// `None` outside a job array.
///
/// Where that cannot be known it is the distant past, so that every request counts as newer.
pub fn array_submitted() -> Option<DateTime<Utc>> {
    let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let task = variable("SLURM_ARRAY_TASK_ID")?;
    // Requeueing resets a task's submission time, though no user has asked it to go on.
    let is_requeued = variable("SLURM_RESTART_COUNT").is_some_and(|count| count != "0");
    let job = variable("SLURM_ARRAY_JOB_ID").filter(|_| !is_requeued);
    Some(job.and_then(|job| ask_squeue(&format!("{job}_{task}"))).unwrap_or(DateTime::UNIX_EPOCH))
}

fn ask_squeue(task: &str) -> Option<DateTime<Utc>> {
    let mut squeue = Command::new("squeue");
    squeue.args(["--noheader", "--format=%V", &format!("--jobs={task}")]);
    let output = squeue.env("SLURM_TIME_FORMAT", "%s").stdin(Stdio::null()).output().ok()?;
    let seconds = String::from_utf8(output.stdout).ok()?.lines().next()?.trim().parse().ok()?;
    DateTime::from_timestamp(seconds, 0)
}
