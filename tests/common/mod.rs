//! What the integration tests share: the real binary in a folder of its own, and reference data.

#![allow(dead_code, reason = "each test file uses a part of this")]
#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

pub mod chromium;
pub mod pty;
pub mod workbooks;

use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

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

    /// Runs a command line whose words hold no space.
    pub fn mtsp(&self, line: &str) -> Outcome {
        self.run(&words(line))
    }

    /// Starts a command line, and discards its output.
    pub fn spawn(&self, line: &str) -> Child {
        self.command(&words(line)).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    }

    /// A JSON file, or null while there is none.
    pub fn json(&self, name: &str) -> Value {
        let text = fs::read(self.path().join(name)).unwrap_or_default();
        serde_json::from_slice(&text).unwrap_or_default()
    }

    /// Copies a folder of the repository to `runs/NAME`.
    pub fn copy_run(&self, from: &str, name: &str) {
        let to = self.path().join("runs").join(name);
        fs::create_dir_all(&to).unwrap();
        for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(from)).unwrap() {
            let file = file.unwrap();
            fs::copy(file.path(), to.join(file.file_name())).unwrap();
        }
    }

    /// The count of the algorithm that is furthest on, as last published.
    pub fn most_evaluations(&self, run: &str) -> u64 {
        let status = self.json(&format!("runs/{run}/status.json"));
        let rows = status["rows"].as_array().into_iter().flatten();
        rows.filter_map(|row| row["reading"]["evaluations"].as_u64()).max().unwrap_or(0)
    }

    pub fn state(&self, run: &str) -> String {
        let shown = self.mtsp(&format!("show {run} --json")).stdout;
        let shown: Value = serde_json::from_str(&shown).unwrap_or_default();
        shown["state"].as_str().unwrap_or_default().into()
    }

    #[track_caller]
    pub fn wait_for_state(&self, run: &str, state: &str) {
        wait_until(&format!("{run} is {state}"), || self.state(run) == state);
    }

    /// Runs the binary to its end.
    pub fn run(&self, arguments: &[&str]) -> Outcome {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { code: output.status.code(), stdout, stderr }
    }
}

impl Drop for Sandbox {
    /// Stops the workers that a test has left, also when it failed.
    fn drop(&mut self) {
        let inside = |path: PathBuf| fs::read_dir(path).into_iter().flatten().flatten();
        for run in inside(self.path().join("runs")).map(|run| run.path()) {
            for folder in inside(run.join("shards")).map(|shard| shard.path()).chain([run]) {
                let path = folder.join("lock.json");
                if fs::File::open(&path).is_ok_and(|lock| lock.try_lock_shared().is_err()) {
                    let pid = self.json(&path.to_string_lossy())["pid"].as_u64();
                    pid.into_iter().for_each(|pid| signal(pid as u32, Signal::KILL));
                }
            }
        }
    }
}

pub fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// The process may have ended already.
pub fn signal(pid: u32, signal: Signal) {
    let _ = kill_process(Pid::from_raw(pid as i32).unwrap(), signal);
}

/// The limit only keeps a broken test from hanging.
#[track_caller]
pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let began = Instant::now();
    while !holds() {
        assert!(began.elapsed() < Duration::from_secs(60), "waited in vain until {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// Each algorithm's result, without the time that it took.
pub fn untimed(result: &Value) -> Vec<Value> {
    let mut results = result["results"].as_array().unwrap().clone();
    for result in &mut results {
        (result["seconds"], result["last_improvement"]["seconds"]) = (Value::Null, Value::Null);
        forget_operator_times(result);
    }
    results
}

pub fn forget_operator_times(holder: &mut Value) {
    let operators = holder.pointer_mut("/diagnostics/operators").and_then(Value::as_array_mut);
    operators.into_iter().flatten().for_each(|operator| operator["seconds"] = Value::Null);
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

/// A daemon that ends with its test.
pub struct Service(Child);

impl Service {
    pub fn start(command: &mut Command) -> Self {
        Self(command.stdin(Stdio::null()).spawn().unwrap())
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        signal(self.0.id(), Signal::TERM);
        drop(self.0.wait());
    }
}
