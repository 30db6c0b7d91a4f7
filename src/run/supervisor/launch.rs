//! Starts a worker that outlives the terminal, and waits to learn whether it could open its folder.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde::{Deserialize, Serialize};

use super::{WorkerOptions, invocation};
use crate::run::{Folder, Result, RunError};

/// The one line that a detached worker prints.
#[derive(Serialize, Deserialize)]
enum Handshake {
    Ready { warning: Option<String> },
    BadInput(String),
    Failed(String),
}

/// Returns once the worker holds the folder, with its warning if it has one.
pub fn detached(folder: &Folder, options: WorkerOptions) -> Result<Option<String>> {
    let program = invocation::program().map_err(RunError::io("find", "mtsp"))?;
    let mut command = Command::new(&program);
    command.arg("worker");
    command.args(options.threads.map(|threads| format!("--threads={threads}")));
    command.args(options.checkpoint_every.map(|seconds| format!("--checkpoint-every={seconds}")));
    command.arg("--").arg(folder.path());
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut worker = command.spawn().map_err(RunError::io("start", program))?;
    let line = worker.stdout.take().and_then(|pipe| BufReader::new(pipe).lines().next()?.ok());
    // Waiting keeps a worker that ends under a long-lived viewer from lingering as a zombie.
    std::thread::spawn(move || worker.wait());
    match line.and_then(|line| serde_json::from_str(&line).ok()) {
        Some(Handshake::Ready { warning }) => Ok(warning),
        Some(Handshake::BadInput(reason)) => Err(RunError::Refused(reason)),
        Some(Handshake::Failed(reason)) => Err(RunError::Worker(reason)),
        None => Err(RunError::Worker(format!(
            "the worker of {} died as it started; `mtsp resume --headless` shows why",
            folder.name()
        ))),
    }
}

/// The worker's side: leaves the terminal's session, so that neither Ctrl-C nor a hangup reaches it.
pub fn leave_terminal() {
    // This fails only in a process that leads its group already, which a launched worker does not.
    let _ = rustix::process::setsid();
}

/// The worker's side: tells the launcher how opening the run went.
pub fn report_start(opened: Result<&[String], &RunError>) {
    let handshake = match opened {
        Ok([]) => Handshake::Ready { warning: None },
        Ok(warnings) => Handshake::Ready { warning: Some(warnings.join("; ")) },
        Err(error) if error.is_bad_input() => Handshake::BadInput(error.to_string()),
        Err(error) => Handshake::Failed(error.to_string()),
    };
    // The launcher may be gone already, and the run goes on without it.
    drop(serde_json::to_string(&handshake).map(|line| writeln!(std::io::stdout(), "{line}")));
}
