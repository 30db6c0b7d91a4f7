//! Kills, damaged files and failing disks.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::fs;
use std::time::Duration;

use common::pty::Terminal;
use common::{BINARY, Sandbox, signal, untimed, wait_until};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rustix::process::Signal;
use serde_json::{Value, json};

const SMALL: &str = "run gsa30 -m 3 --seed 5 --population 40 --json";

/// The log without its clocks, algorithm by algorithm.
fn log(sandbox: &Sandbox, run: &str) -> Vec<Value> {
    let text = sandbox.read(&format!("runs/{run}/log.jsonl"));
    let mut entries: Vec<Value> =
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for entry in &mut entries {
        (entry["elapsed"], entry["reading"]["seconds"]) = (Value::Null, Value::Null);
        common::forget_operator_times(entry);
    }
    entries.sort_by_key(|entry| entry["algorithm"].to_string());
    entries
}

/// A run with a checkpoint at 10 generations and one at 20, and the result of going on to 30.
fn twice_saved() -> (Sandbox, Vec<Value>) {
    let sandbox = Sandbox::new();
    let whole = sandbox.mtsp(&format!("{SMALL} --generations 30 --name whole")).json();
    sandbox.mtsp(&format!("{SMALL} --generations 10 --name a")).success();
    sandbox.mtsp("resume a --generations 20").success();
    (sandbox, untimed(&whole))
}

#[test]
fn a_hundred_kills_change_neither_the_result_nor_the_log() {
    let (sandbox, mut random) = (Sandbox::new(), Xoshiro256PlusPlus::seed_from_u64(1));
    let run = format!("{SMALL} --algorithms gatcsm,sa,hgsa --threads 1");
    let mut worker =
        sandbox.spawn(&format!("{run} --evaluations 1e15 --checkpoint-every 1ms --name k"));
    wait_until("it has begun", || sandbox.most_evaluations("k") > 0);
    let save = || {
        fs::read_dir(sandbox.path().join("runs/k")).unwrap().flatten().any(|file| {
            let name = file.file_name().to_string_lossy().into_owned();
            name.starts_with("checkpoint") && name.ends_with("draft")
        })
    };
    for kill in 0..100 {
        std::thread::sleep(Duration::from_micros(random.random_range(0..110_000)));
        // Every fourth waits for a save to be under way, if it can catch one.
        let began = std::time::Instant::now();
        while kill % 4 == 0 && !save() && began.elapsed().as_millis() < 200 {}
        worker.kill().unwrap();
        assert_eq!(worker.wait().unwrap().code(), None, "it had ended before kill {kill}");
        assert_eq!(sandbox.state("k"), "interrupted");
        worker = sandbox.spawn("resume k");
    }
    worker.kill().unwrap();
    worker.wait().unwrap();
    let furthest = log_end(&sandbox).max(sandbox.most_evaluations("k"));
    let budget = format!("--evaluations {}", furthest + furthest / 10);
    let resumed = sandbox.mtsp(&format!("resume k --json {budget}")).json();
    let undisturbed = sandbox.mtsp(&format!("{run} {budget} --name u")).json();
    assert_eq!(untimed(&resumed), untimed(&undisturbed));
    assert!(log(&sandbox, "k") == log(&sandbox, "u"));
}

/// The log can be ahead of the status, and is within a sample of the checkpoint.
fn log_end(sandbox: &Sandbox) -> u64 {
    let text = sandbox.read("runs/k/log.jsonl");
    let entries = text.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    entries.filter_map(|entry| entry["reading"]["evaluations"].as_u64()).max().unwrap_or(0)
}

#[test]
fn a_torn_log_line_is_tolerated() {
    let (sandbox, whole) = twice_saved();
    sandbox.write("runs/a/log.jsonl", sandbox.read("runs/a/log.jsonl") + r#"{"format":1,"algo"#);
    Terminal::mtsp(sandbox.path(), [80, 24], "watch a").wait_for("Timeline");
    assert_eq!(untimed(&sandbox.mtsp("resume a --generations 30 --json").json()), whole);
    assert!(!log(&sandbox, "a").is_empty());
}

#[test]
fn a_damaged_or_edited_checkpoint_gives_way_to_the_one_before() {
    let resealed = |text: &str| {
        let mut sealed: Value = serde_json::from_str(text).unwrap();
        sealed["race"]["lanes"][0]["progress"]["record"]["best"]["solution"]["order"][0] = json!(0);
        sealed["crc32"] = json!(crc32fast::hash(sealed["race"].to_string().as_bytes()));
        sealed.to_string()
    };
    type Damage = fn(&str) -> String;
    let cases: [(Damage, &str); 3] = [
        (|text| text[..text.len() / 2].into(), "EOF"),
        (|text| text.replacen(r#""generations":20"#, r#""generations":21"#, 1), "checksum"),
        (resealed, "passes through the depot"),
    ];
    for (damage, cause) in cases {
        let (sandbox, whole) = twice_saved();
        sandbox.write("runs/a/checkpoint.json", damage(&sandbox.read("runs/a/checkpoint.json")));
        let resumed = sandbox.mtsp("resume a --generations 30 --json");
        assert!(
            resumed.stderr.contains(cause) && resumed.stderr.contains("previous"),
            "{resumed:?}"
        );
        assert_eq!(untimed(&resumed.json()), whole);
    }
}

#[test]
fn edited_settings_are_named_from_then_on() {
    const WARNING: &str = "was edited after mtsp wrote it";
    let (sandbox, _) = twice_saved();
    sandbox.copy_run("tests/fixtures/format-1", "old");
    sandbox.copy_run("tests/fixtures/format-1", "untouched");
    sandbox.write("p.toml", "instances = ['gsa10']\nsalesmen = 2\nbudget = {generations = 1}");
    sandbox.mtsp("experiment p.toml --name e --repeats 1").success();
    let warns = |line: &str| sandbox.mtsp(line).success().stderr.contains(WARNING);
    for line in [
        "resume a --generations 25",
        "resume untouched --generations 40",
        "show untouched",
        "resume e",
    ] {
        assert!(!warns(line), "{line}");
    }
    let edits = [
        ("a/settings.json", r#""cooling":0.95"#, r#""cooling":0.9"#, "resume a --generations 30"),
        ("old/settings.json", r#""weight":0.5"#, r#""weight":0.7"#, "resume old"),
        ("e/experiment.json", r#""elite":5"#, r#""elite":4"#, "resume e"),
    ];
    for (file, from, to, resume) in edits {
        let path = format!("runs/{file}");
        sandbox.write(&path, sandbox.read(&path).replace(from, to));
        assert!(warns(resume), "{file}");
        assert!(warns(&format!("show {}", file.split('/').next().unwrap())), "{file}");
    }
}

#[test]
fn a_newer_format_is_refused_by_name_and_breaks_no_list() {
    let (sandbox, _) = twice_saved();
    for file in ["checkpoint.json", "status.json"] {
        let path = format!("runs/a/{file}");
        sandbox.write(&path, sandbox.read(&path).replacen(r#""format":1"#, r#""format":7"#, 1));
        sandbox.mtsp("resume a --generations 30").fails(2, &format!("{file} has format 7"));
    }
    let listed = sandbox.mtsp("list --json").json();
    assert_eq!(
        (&listed["runs"][0]["name"], &listed["runs"][1]["state"]),
        (&json!("whole"), &json!("failed"))
    );
}

#[test]
fn a_full_disk_keeps_the_last_checkpoint_and_says_why() {
    let (sandbox, whole) = twice_saved();
    let before = sandbox.read("runs/a/checkpoint.json");
    // A limit on file size fails writes as a full disk does, and binds root too.
    let limited = |flags| format!("ulimit -f 8; exec '{BINARY}' resume a --generations 30 {flags}");
    let mut headless =
        Terminal::open(sandbox.path(), [200, 40], &["sh", "-c", &limited("--headless")]);
    headless.wait_for("File too large");
    assert_eq!(headless.exit_code(), 1);
    let mut watched = Terminal::open(sandbox.path(), [80, 24], &["sh", "-c", &limited("")]);
    watched.wait_for("too large");
    watched.press("q");
    assert_eq!(watched.exit_code(), 1);
    assert_eq!(sandbox.read("runs/a/checkpoint.json"), before);
    assert_eq!(untimed(&sandbox.mtsp("resume a --json").json()), whole);
}

#[test]
fn a_worker_on_another_host_lives_while_its_heart_beats() {
    let sandbox = Sandbox::new();
    let mut worker = sandbox.spawn(&format!("{SMALL} --time 1h --threads 1 --name a"));
    wait_until("it has begun", || sandbox.most_evaluations("a") > 0);
    sandbox.mtsp("resume a --headless").fails(1, &format!("process {} on host", worker.id()));
    signal(worker.id(), Signal::KILL);
    worker.wait().unwrap();
    for (silence, state) in [(600, "interrupted"), (0, "running")] {
        let heartbeat = chrono::Utc::now() - chrono::TimeDelta::seconds(silence);
        let lock = json!({"format": 1, "host": "node7", "pid": 4242, "heartbeat": heartbeat});
        sandbox.write("runs/a/lock.json", lock.to_string());
        assert_eq!(sandbox.state("a"), state);
    }
    sandbox.mtsp("resume a --detach").fails(1, "process 4242 on host node7");
}

#[test]
fn a_container_with_the_same_host_name_is_not_taken_for_dead() {
    let (sandbox, _) = twice_saved();
    let mut lock = sandbox.json("runs/a/lock.json");
    (lock["system"], lock["heartbeat"]) = (json!("another"), json!(chrono::Utc::now()));
    sandbox.write("runs/a/lock.json", lock.to_string());
    let status = sandbox.read("runs/a/status.json").replace("finished", "running");
    sandbox.write("runs/a/status.json", status);
    sandbox.mtsp("resume a --headless").fails(1, "already has a worker");
}

#[test]
fn a_silent_hosts_lock_is_overridden_and_its_worker_gives_way_if_it_wakes() {
    let sandbox = Sandbox::new();
    let mut frozen = sandbox.spawn(&format!("{SMALL} --time 1h --threads 1 --name a"));
    wait_until("it has begun", || sandbox.most_evaluations("a") > 0);
    signal(frozen.id(), Signal::STOP);
    // Its lock stays, as a dead host's does on NFS.
    let mut lock = sandbox.json("runs/a/lock.json");
    let long_ago = chrono::Utc::now() - chrono::TimeDelta::seconds(600);
    (lock["host"], lock["heartbeat"]) = (json!("node7"), json!(long_ago));
    sandbox.write("runs/a/lock.json", lock.to_string());
    assert_eq!(sandbox.state("a"), "interrupted");
    // How far it came depends on the machine, and a budget below that would be refused.
    let further = sandbox.most_evaluations("a") + 1;
    let resumed = sandbox.mtsp(&format!("resume a --evaluations {further} --json"));
    let files = || ["checkpoint.json", "lock.json"].map(|f| sandbox.read(&format!("runs/a/{f}")));
    let saved = files();
    signal(frozen.id(), Signal::CONT);
    assert_eq!(resumed.json()["state"], "finished");
    assert_eq!(frozen.wait().unwrap().code(), Some(1));
    assert!(files() == saved);
}

#[test]
fn a_name_neither_overwrites_a_run_nor_leaves_the_folder() {
    let (sandbox, _) = twice_saved();
    sandbox.mtsp(&format!("{SMALL} --name a")).fails(2, "already exists");
    for name in ["../x", "/x", "..", "a/b", ".hidden"] {
        sandbox.mtsp(&format!("{SMALL} --name {name}")).fails(2, "cannot name a run");
    }
}

#[test]
fn runs_of_format_1_open_and_go_on_exactly() {
    let sandbox = Sandbox::new();
    sandbox.copy_run("tests/fixtures/format-1", "old");
    sandbox.copy_run("runs/example", "example");
    assert_eq!(sandbox.state("example"), "finished");
    let resumed = sandbox.mtsp("resume old --generations 40 --json").json();
    let flags = "--seed 7 --objective balanced --population 20 --level-moves 5 --hybrid-moves 1";
    let line = format!("run gsa30 -m 3 {flags} --cooling 0.75 --generations 40 --json");
    // An older run's log dates a gain only to the next sample, and it counted no operators.
    let undated = |result| {
        let mut results = untimed(result);
        for result in &mut results {
            drop((result["last_improvement"].take(), result["diagnostics"]["operators"].take()));
        }
        results
    };
    let fresh = sandbox.mtsp(&line).json();
    assert_eq!(undated(&resumed), undated(&fresh));
}

#[test]
fn a_moved_run_goes_on_where_it_is() {
    let sandbox = Sandbox::new();
    let at = |path| sandbox.path().join(path);
    sandbox.mtsp(&format!("{SMALL} --time 1h --threads 1 --name old --detach")).success();
    sandbox.mtsp("experiment gsa30 -m 3 --time 1h --threads 1 --name grid --detach").success();
    fs::rename(at("runs/old"), at("runs/new")).unwrap();
    fs::rename(at("runs/grid"), at("runs/study")).unwrap();
    // The worker must not take another run of its old name for its own.
    sandbox.mtsp(&format!("{SMALL} --generations 2 --name old")).success();
    let before = sandbox.most_evaluations("new");
    wait_until("it goes on", || sandbox.most_evaluations("new") > before);
    for run in ["new", "study"] {
        let stopped = sandbox.mtsp(&format!("stop {run}")).success();
        assert!(stopped.stderr.contains("stopped and saved"), "{stopped:?}");
    }
    assert!(at("runs/new/checkpoint.json").exists() && !at("runs/grid").exists());
    assert_eq!(sandbox.state("old"), "finished");
}

#[test]
fn the_worker_of_a_deleted_run_exits() {
    let sandbox = Sandbox::new();
    for (line, is_paused) in [(SMALL, false), (SMALL, true), ("experiment gsa30 -m 3", false)] {
        let mut worker = sandbox.spawn(&format!("{line} --time 1h --threads 1 --name gone"));
        let folder = sandbox.path().join("runs/gone");
        wait_until("it has begun", || {
            folder.join("results.json").exists()
                || folder.join("shards/1-of-1/status.json").exists()
        });
        if is_paused {
            sandbox.mtsp("pause gone").success();
        }
        wait_until("it is deleted", || fs::remove_dir_all(&folder).is_ok());
        wait_until("it exits", || worker.try_wait().unwrap().is_some());
        assert!(worker.wait().unwrap().code() == Some(1) && !folder.exists());
    }
}
