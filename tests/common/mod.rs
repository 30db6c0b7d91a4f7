//! What the integration tests share: the real binary in a folder of its own, and reference data.

#![allow(dead_code, reason = "each test file uses a part of this")]
#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

pub const BINARY: &str = env!("CARGO_BIN_EXE_mtsp");

/// A path in the reference data: under `$MTSP_SHARED`, or else beside the checkout.
pub fn shared(path: &str) -> String {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let folder = env::var_os("MTSP_SHARED").map_or_else(beside, PathBuf::from);
    let path = std::path::absolute(folder.join(path)).unwrap();
    assert!(path.exists(), "{} is missing; set MTSP_SHARED", path.display());
    path.to_str().unwrap().to_owned()
}

/// An empty working folder, removed when dropped.
pub struct Sandbox(tempfile::TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path().join(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// The binary, ready to start in this folder.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(BINARY);
        command.args(arguments).current_dir(self.path());
        command.env_remove("MTSP_RUNS_DIR").stdin(Stdio::null());
        command
    }

    /// Runs the binary to its end.
    pub fn run(&self, arguments: &[&str]) -> Outcome {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { code: output.status.code(), stdout, stderr }
    }
}

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    #[track_caller]
    pub fn success(self) -> Self {
        assert_eq!(self.code, Some(0), "{self:#?}");
        self
    }

    /// The JSON that a successful command printed.
    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.success().stdout).unwrap()
    }

    /// Asserts the exit code, a part of the message, and that no result was printed.
    #[track_caller]
    pub fn fails(&self, code: i32, message: &str) {
        let as_expected =
            self.code == Some(code) && self.stderr.contains(message) && self.stdout.is_empty();
        assert!(as_expected, "expected exit {code} with {message:?}, but got {self:#?}");
    }
}
