//! Runs the real binary for a benchmark, and measures it from outside.

#![allow(dead_code, reason = "each benchmark uses a part")]

use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

/// One algorithm's part of the result JSON.
#[derive(Deserialize)]
pub struct Outcome {
    pub algorithm: String,
    pub evaluations: u64,
    pub seconds: f64,
    pub fitness: f64,
}

impl Outcome {
    pub fn evaluations_per_second(&self) -> f64 {
        self.evaluations as f64 / self.seconds
    }
}

/// A finished process.
pub struct Finished {
    pub results: Vec<Outcome>,
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    pub peak_megabytes: f64,
}

/// Runs `mtsp` with arguments that make it print the result JSON, and a temporary runs folder.
pub fn mtsp<'a>(arguments: impl IntoIterator<Item = &'a str>) -> Result<Finished> {
    #[derive(Deserialize)]
    struct Printed {
        results: Vec<Outcome>,
    }

    let folder = tempfile::tempdir()?;
    let messages = folder.path().join("stderr");
    let mut command = Command::new(env!("CARGO_BIN_EXE_mtsp"));
    command.args(arguments).env("MTSP_RUNS_DIR", folder.path().join("runs"));
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(std::fs::File::create(&messages)?);

    let started = Instant::now();
    let mut child = command.spawn()?;
    let mut printed = String::new();
    child.stdout.take().context("no output")?.read_to_string(&mut printed)?;
    let (status, usage) = wait(child.id())?;
    let wall_seconds = started.elapsed().as_secs_f64();
    ensure!(status.success(), "{command:?}: {status}\n{}", std::fs::read_to_string(messages)?);

    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let bytes_per_unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    Ok(Finished {
        results: serde_json::from_str::<Printed>(&printed)?.results,
        wall_seconds,
        cpu_seconds: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        peak_megabytes: usage.ru_maxrss as f64 * bytes_per_unit / 1e6,
    })
}

/// Waits for a child. The standard library does not tell what resources it used.
fn wait(child: u32) -> Result<(ExitStatus, libc::rusage)> {
    let mut status = 0;
    // SAFETY: `rusage` holds only integers, for which zero is valid.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    // SAFETY: both pointers are to live values of the types that `wait4` writes.
    let waited = unsafe { libc::wait4(child as libc::pid_t, &mut status, 0, &mut usage) };
    ensure!(waited > 0, std::io::Error::last_os_error());
    Ok((ExitStatus::from_raw(status), usage))
}

/// The middle value, or the upper of the middle two; NaN if there are none.
pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

pub fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "MISSED" }
}
