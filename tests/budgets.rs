//! What a budget is charged with, and what it leaves alone.
#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::time::{Duration, Instant};

use common::{Sandbox, signal, untimed, wait_until};
use rustix::process::Signal;

#[test]
fn a_distant_time_limit_leaves_a_seeded_result_as_it_is() {
    let sandbox = Sandbox::new();
    for count in ["--generations 24", "--evaluations 3e5"] {
        let line =
            format!("run gsa30 -m 3 --objective front --algorithms all --seed 1 --json {count}");
        let [alone, beside] =
            [line.clone(), line + " --time 24h"].map(|line| untimed(&sandbox.mtsp(&line).json()));
        assert!(alone == beside, "{count}");
    }
}

#[test]
fn time_spent_suspended_is_not_charged() {
    const SUSPENSION: Duration = Duration::from_secs(2);
    let sandbox = Sandbox::new();
    sandbox.write("plan.toml", "instances = ['gsa30']\nsalesmen = 2\nalgorithms = ['sa']");
    // Each with a file that shows it has begun, and the clock that it ends with.
    let cases = [
        ("run gsa30 -m 2 --name r", "runs/r/status.json", "runs/r/status.json", "/elapsed"),
        (
            "experiment plan.toml --name e --repeats 1",
            "runs/e/shards/1-of-1/status.json",
            "runs/e/shards/1-of-1/checkpoint.json",
            "/race/trials/0/lane/seconds",
        ),
    ];
    for (line, status, saved, clock) in cases {
        let began = Instant::now();
        let mut worker = sandbox.spawn(&format!("{line} --time 1h --threads 1"));
        wait_until("it has begun", || sandbox.json(status)["elapsed"].as_f64() > Some(0.1));
        signal(worker.id(), Signal::STOP);
        std::thread::sleep(SUSPENSION);
        signal(worker.id(), Signal::CONT);
        signal(worker.id(), Signal::TERM);
        assert!(worker.wait().unwrap().success());
        // However slow the machine, the clock cannot pass the time for which the process ran.
        let awake = (began.elapsed() - SUSPENSION).as_secs_f64();
        let charged = sandbox.json(saved).pointer(clock).unwrap().as_f64().unwrap();
        assert!(charged > 0.1 && charged < awake + 0.5, "{line}: {charged} of {awake}");
    }
}

#[test]
fn a_budget_that_ends_within_a_generation_keeps_its_work() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("generate 4500 --seed 1 -o large.tsp").success();
    let solve = |flags: String| {
        let result = sandbox.mtsp(&format!("solve {flags} -m 5 --seed 1 --json")).json()["results"]
            [0]
        .clone();
        (
            result["fitness"].as_f64().unwrap(),
            result["evaluations"].as_u64().unwrap(),
            result["generations"].as_u64(),
        )
    };
    for problem in ["gsa100", "gsa100 --objective total", "large.tsp"] {
        let (first, ..) = solve(format!("{problem} --evaluations 1"));
        let (fitness, evaluations, _) = solve(format!("{problem} --evaluations 1000"));
        assert!(fitness < first && evaluations == 1000, "{problem}: {fitness} after {first}");
    }
    // A time limit may end the search before its first generation, but never within one.
    for milliseconds in 1..12 {
        let (_, evaluations, generations) = solve(format!("gsa100 --time {milliseconds}ms"));
        assert_eq!(evaluations > 0, generations > Some(0));
    }
}
