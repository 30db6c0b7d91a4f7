//! `fork` and `--start RUN`, through the real binary.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::fs;

use common::pty::Terminal;
use common::{Sandbox, untimed};
use serde_json::{Value, json};

/// Six algorithms on gsa30: 3 salesmen, `balanced`, seed 7, 30 generations, changed parameters.
fn with_old_run() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy_run("tests/fixtures/format-1", "old");
    sandbox
}

fn settings(sandbox: &Sandbox, run: &str) -> Value {
    sandbox.json(&format!("runs/{run}/settings.json"))
}

/// A fork's saved start, as routes in a result JSON.
fn start(sandbox: &Sandbox, run: &str) -> Value {
    let start = &settings(sandbox, run)["start"];
    let mut order =
        start["order"].as_array().unwrap().iter().map(|city| city.as_u64().unwrap() + 1);
    let route = |count: &Value| {
        let stops = order.by_ref().take(count.as_u64().unwrap() as usize);
        json!([1].into_iter().chain(stops).chain([1]).collect::<Vec<_>>())
    };
    start["counts"].as_array().unwrap().iter().map(route).collect()
}

fn values(result: &Value, key: &str) -> Vec<f64> {
    result["results"].as_array().unwrap().iter().map(|r| r[key].as_f64().unwrap()).collect()
}

fn least(result: &Value, key: &str) -> f64 {
    values(result, key).into_iter().fold(f64::MAX, f64::min)
}

#[test]
fn a_fork_has_its_parents_settings_and_best_routes_and_leaves_it_untouched() {
    let sandbox = with_old_run();
    let files = || {
        let files =
            fs::read_dir(sandbox.path().join("runs/old")).unwrap().map(|f| f.unwrap().path());
        files.map(|path| (fs::read(&path).unwrap(), path)).collect::<Vec<_>>()
    };
    let (before, parent) = (files(), sandbox.mtsp("show old --json").json());
    let fork = sandbox.mtsp("fork old --name a --json").json();
    assert!(files() == before && parent.get("parent").is_none());
    assert_eq!(fork["parent"], "old");
    assert_eq!(start(&sandbox, "a"), parent["results"][5]["routes"]);
    assert!(values(&fork, "fitness").iter().all(|&fitness| fitness <= least(&parent, "fitness")));
    for (key, value) in settings(&sandbox, "old").as_object().unwrap() {
        assert_eq!(settings(&sandbox, "a")[key] == *value, key != "created", "{key}");
    }
    assert_eq!(untimed(&sandbox.mtsp("fork old --json").json()), untimed(&fork));

    assert_eq!(sandbox.mtsp("fork a --name b --json").json()["parent"], "a");
    assert_eq!(sandbox.mtsp("list --json").json()["runs"][0]["parent"], "a");
    sandbox.mtsp("delete a --yes").success();
    let shown = sandbox.mtsp("resume b --generations 31").success();
    assert!(shown.stdout.contains("Forked from: a") && !shown.stderr.contains("edited"));
}

#[test]
fn a_flag_overrides_its_own_setting_even_with_the_default_value() {
    let sandbox = with_old_run();
    sandbox.mtsp("fork old --name base").success();
    let cases = [
        ("--cooling 0.95", "/parameters/cooling", json!(0.95)),
        ("--t-start 9", "/parameters/t_start", json!(9.0)),
        ("--objective total", "/goal/objective", json!("total")),
        ("--weight 0.25", "/goal/weight", json!(0.25)),
        ("--algorithms sa,rreax", "/algorithms", json!(["sa", "rreax"])),
        ("--seed 8", "/seed", json!(8)),
        ("-m 5", "/salesmen", json!(5)),
        ("-m 1", "/salesmen", json!(1)),
        ("--depot 7", "/instance/depot", json!(6)),
        ("--stall 4", "/budget/stall", json!(4)),
        ("--threads 1", "/worker/threads", json!(1)),
    ];
    for (nth, (flag, place, value)) in cases.into_iter().enumerate() {
        sandbox.mtsp(&format!("fork old {flag} --name f{nth}")).success();
        let (mut expected, fork) =
            (settings(&sandbox, "base"), settings(&sandbox, &format!("f{nth}")));
        *expected.pointer_mut(place).unwrap() = value;
        ["created", "crc32", "start"].into_iter().for_each(|key| expected[key] = fork[key].clone());
        assert_eq!(fork, expected, "{flag}");
    }
    for (flag, message) in [
        ("-m 30", "at most 29"),
        ("--t-start NaN", "--t-start"),
        ("--cooling inf", "--cooling"),
        ("--elite 20", "--population 20"),
        ("--name base", "already exists"),
        ("--point 99", "the front has points"),
        ("--from rreax", "no algorithm rreax"),
    ] {
        sandbox.mtsp(&format!("fork old {flag}")).fails(2, message);
    }
}

#[test]
fn a_typed_length_replaces_the_parents_and_a_fitness_stays_with_its_problem() {
    let sandbox = Sandbox::new();
    let parent =
        "run gsa10 -m 2 --algorithms sa --generations 2 --stall 90 --best-known 5 --target";
    sandbox.mtsp(&format!("{parent} 1 --name far")).success();
    sandbox.mtsp(&format!("{parent} 1e9 --name met")).success();
    let fork = |line: &str| {
        let fork = sandbox.mtsp(&format!("fork {line} --json")).json();
        let budget =
            ["generations", "evaluations", "stall", "target"].map(|key| &fork["budget"][key]);
        json!([budget, fork["best_known"]])
    };
    assert_eq!(fork("far --evaluations 50"), json!([[null, 50, 90, 1.0], 5.0]));
    assert_eq!(fork("far --objective longest"), json!([[2, null, 90, null], null]));
    assert_eq!(fork("met"), json!([[2, null, 90, null], 5.0]));
}

#[test]
fn a_fork_starts_from_a_point_or_from_the_best_under_its_own_objective() {
    let sandbox = with_old_run();
    let parent = sandbox.mtsp("show old --json").json();
    let results = parent["results"].as_array().unwrap();
    sandbox.mtsp("fork old --point 2 --name a").success();
    assert_eq!(start(&sandbox, "a"), results[5]["front"][1]["routes"]);
    sandbox.mtsp("fork old --from gascsm --name b").success();
    assert_eq!(start(&sandbox, "b"), results[0]["routes"]);
    sandbox.mtsp("fork old --objective amplitude --name c").success();
    let points = results.iter().flat_map(|result| result["front"].as_array().unwrap());
    let amplitude = |point: &Value| point["amplitude"].as_f64().unwrap();
    let evenest = points.min_by(|a, b| amplitude(a).total_cmp(&amplitude(b))).unwrap();
    assert_eq!(start(&sandbox, "c"), evenest["routes"]);
}

#[test]
fn a_live_run_is_forked_and_goes_on() {
    let sandbox = Sandbox::new();
    sandbox
        .mtsp("run gsa30 -m 3 --algorithms sa --time 1h --threads 1 --detach --name a")
        .success();
    let earlier = least(&sandbox.mtsp("show a --json").json(), "fitness");
    let started = sandbox.mtsp("fork a --generations 1 --name b --detach --json").json();
    assert_eq!((&started["parent"], sandbox.state("a")), (&json!("a"), "running".into()));
    sandbox.wait_for_state("b", "finished");
    assert!(least(&sandbox.mtsp("show b --json").json(), "fitness") <= earlier);
}

#[test]
fn start_takes_a_run_as_it_takes_a_file() {
    let sandbox = with_old_run();
    let best = least(&sandbox.mtsp("show old --json").json(), "fitness");
    for line in ["run gsa30 --algorithms gascsm --start ol", "solve gsa30 --start runs/old"] {
        let result =
            sandbox.mtsp(&format!("{line} --objective balanced --evaluations 1 --json")).json();
        assert!(least(&result, "fitness") <= best && result["salesmen"] == 3);
    }
    sandbox.mtsp("solve gsa50 --start old").fails(2, "old: cannot start from it");
    sandbox.mtsp("solve gsa30 -m 4 --start old").fails(2, "3 routes for 4 salesmen");
    sandbox.mtsp("solve gsa30 --start new").fails(2, "no such file, and there is no run new");
}

#[test]
fn several_seeds_are_sent_to_experiment() {
    for line in ["run gsa10 -m 2 --seed 1,2,3", "solve gsa10 -m 2 --seed 1..5", "fork a --seed 1-5"]
    {
        Sandbox::new().mtsp(line).fails(2, "mtsp experiment INSTANCE -m N --repeats R");
    }
}

#[test]
fn a_key_forks_from_the_chosen_point() {
    let sandbox = with_old_run();
    let leader = sandbox.mtsp("show old --json").json()["results"][5].clone();
    let is_next = |point: &&Value| point["total"].as_f64() > leader["total"].as_f64();
    let next = leader["front"].as_array().unwrap().iter().find(is_next).unwrap();
    let mut terminal = Terminal::mtsp(sandbox.path(), [80, 24], "watch old");
    terminal.wait_for("help");
    terminal.press("\x1b[Cf");
    terminal.wait_for("Fork the chosen point");
    terminal.press("--name 'my fork' --objective longes\r");
    terminal.wait_for("invalid value 'longes'");
    terminal.press("t\r");
    terminal.wait_for("my fork · gsa30 · 3 salesmen · longest");
    assert_eq!(start(&sandbox, "my fork"), next["routes"]);
    terminal.press("q");
    terminal.wait_for("chosen point");
}
