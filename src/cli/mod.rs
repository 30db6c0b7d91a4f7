//! The command line: one file a command.

/// Runs the `mtsp` command with this process's arguments.
pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::SUCCESS
}
