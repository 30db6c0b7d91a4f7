//! Forking from a screen. The user types flags of `mtsp fork`, so that command is run to read them.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde::Deserialize;

use super::screen::Response;
use crate::run::Folder;
use crate::tui::input::prompt::Prompt;

pub struct Fork {
    pub parent: Folder,
    /// With cities numbered as users see them. `None` for the parent's best.
    pub routes: Option<Vec<Vec<u64>>>,
}

#[derive(Deserialize)]
struct Started {
    path: PathBuf,
}

impl Fork {
    /// `origin` names what the fork starts from.
    pub fn prompt(origin: &str) -> Prompt {
        Prompt::new(format!("Fork {origin} with flags:"), "").with_hint("none, or as in --time 5m")
    }

    /// Starts the fork in the background, in the folder that holds its parent.
    pub fn start(&self, flags: &str) -> Result<Response, String> {
        let flags = shell_words::split(flags).map_err(|error| error.to_string())?;
        let output = self.command(&flags).map_err(|error| format!("cannot fork: {error}"))?;
        match serde_json::from_slice(&output.stdout) {
            Ok(Started { path }) => {
                let parent = self.parent.name();
                let message = format!("This is a new fork of {parent}. q leaves it running.");
                Ok(Response::Watch(Folder::at(path), message))
            }
            Err(_) => Err(reason(&String::from_utf8_lossy(&output.stderr))),
        }
    }

    fn command(&self, flags: &[String]) -> io::Result<Output> {
        let parent = match self.parent.path().file_name() {
            // With `./` in front, it can pass for neither a flag nor another run's name.
            Some(_) => Path::new(".").join(self.parent.path()),
            None => self.parent.path().canonicalize()?,
        };
        let mut command = Command::new(crate::run::invocation::program()?);
        command.arg("fork").arg(&parent).args(["--detach", "--json"]);
        command.args(self.routes.as_ref().map(|_| "--start=-")).args(flags);
        command.env("MTSP_RUNS_DIR", parent.parent().unwrap_or(&parent)).env("TERM", "dumb");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn()?;
        if let (Some(mut input), Some(routes)) = (child.stdin.take(), &self.routes) {
            // If it has ended without reading, its message says why.
            drop(input.write_all(serde_json::json!({"routes": routes}).to_string().as_bytes()));
        }
        child.wait_with_output()
    }
}

/// The command's error and its tip, without the lines on usage.
fn reason(printed: &str) -> String {
    let Some((_, error)) = printed.split_once("error: ") else {
        return "Nothing was forked. `mtsp fork --help`, in a shell, lists the flags.".into();
    };
    let is_reason = |line: &&str| !line.starts_with("Usage:") && !line.starts_with("For more");
    let lines = error.lines().take_while(is_reason).map(str::trim).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join("; ")
}
