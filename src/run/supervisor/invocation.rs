//! How this command was called, and so how to call it again for a worker.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::OnceLock;

/// The command's path and arguments, where the process is not the command itself but its host.
pub static HOSTED: OnceLock<(PathBuf, Vec<OsString>)> = OnceLock::new();

pub fn program() -> std::io::Result<PathBuf> {
    HOSTED.get().map_or_else(std::env::current_exe, |(program, _)| Ok(program.clone()))
}

/// The words after the command's name.
pub fn arguments() -> Vec<OsString> {
    HOSTED.get().map_or_else(|| std::env::args_os().skip(1).collect(), |(_, words)| words.clone())
}
