//! Experiments through the real binary: plans, kills, shards and Slurm.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::fs::{self, File};
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use common::pty::Terminal;
use common::{Sandbox, Service, wait_until, words};
use serde_json::Value;

const PLAN: &str = r#"
instances = ["gsa10", "gsa30"]
salesmen = [2]
algorithms = ["gatcrsm", "sa", "hgsa"]
repeats = 4
budget = { evaluations = 20000 }
parameters = { population = 20 }
"#;

fn with_plan() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("plan.toml", PLAN);
    sandbox
}

/// Every line of every shard's ledger, in the grid's order and without its timings.
fn cells(sandbox: &Sandbox, name: &str) -> Vec<Value> {
    let shards = fs::read_dir(sandbox.path().join(format!("runs/{name}/shards")));
    let ledger = |shard: fs::DirEntry| fs::read_to_string(shard.path().join("cells.jsonl")).ok();
    let text: String = shards.into_iter().flatten().flatten().filter_map(ledger).collect();
    let mut cells: Vec<Value> = text.lines().flat_map(serde_json::from_str).collect();
    for cell in &mut cells {
        cell["reading"]["seconds"].take();
        cell["trace"].as_array_mut().unwrap().iter_mut().for_each(|point| drop(point[2].take()));
    }
    cells.sort_by_key(|cell| cell["index"].as_u64());
    cells
}

#[test]
fn mistakes_in_a_plan_are_reported_before_anything_runs() {
    let cases = [
        ("repeats", "repeets", "plan.toml, line 5"),
        ("\"sa\"", "\"saa\"", "saa"),
        ("gsa30", "missing.tsp", "missing.tsp"),
        ("[2]", "[10]", "at most 9"),
        ("population = 20", "population = 1", "population"),
        ("population", "popsize", "popsize"),
        ("evaluations", "evals", "evals"),
        ("repeats = 4", "repeats = 4000000000", "cells"),
    ];
    let sandbox = Sandbox::new();
    for (right, wrong, message) in cases {
        sandbox.write("plan.toml", PLAN.replace(right, wrong));
        sandbox.mtsp("experiment plan.toml").fails(2, message);
        assert!(!sandbox.path().join("runs").exists());
    }
}

#[test]
fn the_example_plan_runs() {
    let plan = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/example-plan.toml");
    let flags = ["experiment", plan, "--repeats", "1", "--evaluations", "500", "--json"];
    assert_eq!(Sandbox::new().run(&flags).json()["done"], 15);
}

#[test]
fn kills_lose_no_cell_and_repeat_none() {
    let sandbox = with_plan();
    let line = "experiment plan.toml --evaluations 5e5 --checkpoint-every 0.1";
    sandbox.mtsp(&format!("{line} --name calm")).success();
    for pause in [60, 110, 170, 230, 40] {
        let mut worker = sandbox.spawn(&format!("{line} --name killed --threads 1"));
        std::thread::sleep(Duration::from_millis(pause));
        worker.kill().unwrap();
        worker.wait().unwrap();
    }
    assert_eq!(sandbox.mtsp(&format!("{line} --name killed --json")).json()["done"], 24);
    assert_eq!(cells(&sandbox, "killed"), cells(&sandbox, "calm"));
}

#[test]
fn shards_from_two_machines_merge_into_one_machines_result() {
    let (here, there) = (with_plan(), with_plan());
    here.mtsp("experiment plan.toml --name whole").success();
    here.mtsp("experiment plan.toml --shard 1/2").success();
    assert!(here.mtsp("report plan").success().stderr.contains("gsa30-m2"));
    there.mtsp("experiment plan.toml --shard 2/2").success();
    let elsewhere = there.path().join("runs/plan");
    let expected = here.mtsp("stats whole --json").json();
    assert_eq!(
        here.run(&["stats", "plan", elsewhere.to_str().unwrap(), "--json"]).json(),
        expected
    );
    let copy = Command::new("cp").arg("-R").args([elsewhere, here.path().join("runs")]).status();
    assert!(copy.unwrap().success());
    assert_eq!(cells(&here, "plan"), cells(&here, "whole"));
    assert_eq!(here.state("plan"), "finished");
}

#[test]
fn a_shard_reads_no_other_shard_of_its_split() {
    let sandbox = with_plan();
    // A folder in the place of a file fails whoever reads it.
    sandbox.mtsp("experiment plan.toml --shard 1/3").success();
    let results = sandbox.path().join("runs/plan/shards/1-of-3/cells.jsonl");
    fs::rename(&results, sandbox.path().join("aside")).unwrap();
    fs::create_dir(&results).unwrap();
    let second = sandbox.mtsp("resume plan --shard 2/3").success();
    assert!(second.stdout.starts_with("plan, shard 2/3: finished, 8 / 8"), "{second:?}");
    fs::remove_dir(&results).unwrap();
    fs::rename(sandbox.path().join("aside"), &results).unwrap();
    sandbox.mtsp("resume plan --shard 3/3").success();
    assert!(sandbox.path().join("runs/plan/report/runs.csv").exists());
}

#[test]
fn a_task_that_starts_late_obeys_a_stop_or_a_pause() {
    let sandbox = with_plan();
    let task = |index: &str| {
        let mut shell = Command::new("sh");
        shell.arg("runs/e/slurm.sh").current_dir(sandbox.path()).env("SLURM_ARRAY_TASK_ID", index);
        shell.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    };
    sandbox.mtsp("experiment plan.toml --name e --slurm 2").success();
    sandbox.mtsp("stop e").success();
    assert!(task("1").wait().unwrap().success());
    assert_eq!((sandbox.state("e"), cells(&sandbox, "e").len()), ("stopped".into(), 0));

    sandbox.mtsp("experiment plan.toml --name e --slurm 2").success();
    sandbox.mtsp("pause e").success();
    let mut paused = task("2");
    sandbox.wait_for_state("e", "paused");
    assert!(cells(&sandbox, "e").is_empty());
    sandbox.mtsp("resume e --shard 1/2").success();
    assert!(paused.wait().unwrap().success());
    assert_eq!(sandbox.state("e"), "finished");
}

#[test]
fn a_damaged_checkpoint_of_a_shard_gives_way_to_the_one_before() {
    let sandbox = with_plan();
    sandbox.mtsp("experiment plan.toml --name e --time 1h --threads 1 --detach").success();
    for command in ["pause e", "stop e"] {
        sandbox.mtsp(command).success();
    }
    sandbox.write("runs/e/shards/1-of-1/checkpoint.json", "{");
    let resumed = sandbox.mtsp("resume e --detach").success();
    assert!(resumed.stderr.contains("using the previous checkpoint"), "{resumed:?}");
    sandbox.mtsp("stop e").success();
    sandbox.write("runs/e/shards/1-of-1/checkpoint.json", r#"{"format": 7}"#);
    sandbox.mtsp("resume e --detach").fails(2, "checkpoint.json has format 7");
}

#[test]
fn a_cell_reruns_alone() {
    let sandbox = with_plan();
    sandbox.mtsp("experiment plan.toml --name e").success();
    let (cell, again) = (&cells(&sandbox, "e")[22], sandbox.mtsp("rerun e 23 --json").json());
    assert_eq!(again["seed"], cell["seed"]);
    assert_eq!(again["results"][0]["total"], cell["reading"]["total"]);
}

#[test]
fn an_experiment_is_watched_paused_stopped_and_resumed_like_a_run() {
    let sandbox = with_plan();
    sandbox.mtsp("experiment plan.toml --name e --time 1h --threads 1 --detach").success();
    assert!(sandbox.mtsp("list").stdout.contains("running"));
    let mut viewer = Terminal::mtsp(sandbox.path(), [80, 24], "watch e");
    viewer.wait_for("gsa30-m2");
    for (command, state) in
        [("pause", "paused"), ("stop", "stopped"), ("resume --detach", "running")]
    {
        sandbox.mtsp(&format!("{command} e")).success();
        viewer.wait_for(state);
    }
    viewer.press("q");
    assert_eq!((viewer.exit_code(), sandbox.state("e")), (0, "running".into()));
}

#[test]
fn the_saved_experiment_of_format_1_opens() {
    let fixture = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/experiment-1");
    let shown = Sandbox::new().run(&["show", fixture, "--json"]).json();
    assert_eq!([&shown["cells"], &shown["done"]], [12, 12]);
}

/// A cluster of one node on loopback.
fn start_slurm(sandbox: &Sandbox) -> [Service; 3] {
    let (folder, host) = (sandbox.path().display(), rustix::system::uname());
    let host = host.nodename().to_str().unwrap().split('.').next().unwrap();
    let listeners = [(); 2].map(|()| std::net::TcpListener::bind("127.0.0.1:0").unwrap());
    let [controller, node] = listeners.map(|listener| listener.local_addr().unwrap().port());
    let settings = format!(
        "ClusterName=test SlurmUser=root SlurmctldHost={host}(127.0.0.1) SlurmctldPort={controller} \
         SlurmdPort={node} CommunicationParameters=NoInAddrAny,NoCtldInAddrAny ReturnToService=2 \
         AuthInfo=socket={folder}/socket ProctrackType=proctrack/linuxproc \
         SelectType=select/cons_tres SelectTypeParameters=CR_CPU SlurmdParameters=config_overrides \
         StateSaveLocation={folder}/state SlurmdSpoolDir={folder}/spool \
         SlurmctldPidFile={folder}/controller.pid SlurmdPidFile={folder}/node.pid"
    );
    let nodes = format!("NodeName=n NodeHostname={host} NodeAddr=127.0.0.1 CPUs=2");
    let partition = "PartitionName=all Nodes=n Default=YES";
    sandbox.write("slurm.conf", format!("{}\n{nodes}\n{partition}\n", words(&settings).join("\n")));
    sandbox.write("key", rand::random::<[u8; 32]>());
    fs::set_permissions(sandbox.path().join("key"), fs::Permissions::from_mode(0o400)).unwrap();
    let start = |line: &str| {
        let log = File::create(sandbox.path().join("log")).unwrap();
        Service::start(slurm(sandbox, line).stdout(log.try_clone().unwrap()).stderr(log))
    };
    let munge = start(&format!(
        "/usr/sbin/munged -F -f --socket {folder}/socket --key-file {folder}/key \
         --pid-file {folder}/munge.pid --seed-file {folder}/seed"
    ));
    wait_until("munge listens", || sandbox.path().join("socket").exists());
    [start("/usr/sbin/slurmd -D -N n"), start("/usr/sbin/slurmctld -D"), munge]
}

fn slurm(sandbox: &Sandbox, line: &str) -> Command {
    let words = words(line);
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).current_dir(sandbox.path());
    command.env("SLURM_CONF", sandbox.path().join("slurm.conf"));
    command
}

#[test]
#[ignore = "needs Slurm, and root"]
fn a_cancelled_slurm_task_goes_on_when_it_is_submitted_again() {
    let sandbox = with_plan();
    let _cluster = start_slurm(&sandbox);
    let ask =
        |line: &str| String::from_utf8(slurm(&sandbox, line).output().unwrap().stdout).unwrap();
    wait_until("the node is idle", || ask("sinfo -h -o %t").trim() == "idle");
    let line = "experiment plan.toml --evaluations 4e6";
    let script = sandbox.mtsp(&format!("{line} --name e --slurm 2")).success().stdout;
    let job = ask(&format!("sbatch --parsable {script}"));
    let status = || sandbox.json("runs/e/shards/2-of-2/status.json");
    wait_until("the second task has a cell", || status()["done"].as_u64() > Some(0));
    ask(&format!("scancel {}_2", job.trim()));
    wait_until("the queue is empty", || ask("squeue -h").is_empty());
    assert_eq!(status()["state"], "stopped");
    // A stop holds for a task that was queued before it, and not for one submitted after it.
    let done = status()["done"].clone();
    let held = ask(&format!("sbatch --parsable --hold --array=2 {script}"));
    sandbox.mtsp("stop e").success();
    ask(&format!("scontrol release {held}"));
    wait_until("the queue is empty", || ask("squeue -h").is_empty());
    assert_eq!((&status()["state"], &status()["done"]), (&"stopped".into(), &done));
    ask(&format!("sbatch --array=2 {script}"));
    wait_until("the queue is empty", || ask("squeue -h").is_empty());
    sandbox.mtsp(&format!("{line} --name alone")).success();
    assert_eq!(cells(&sandbox, "e"), cells(&sandbox, "alone"));
}
