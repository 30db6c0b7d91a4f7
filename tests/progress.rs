//! Is it worth waiting? The same facts in the JSON, in text and on the screen.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::Sandbox;
use common::pty::Terminal;
use serde_json::{Value, json};

fn with_saved_run() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy_run("tests/fixtures/format-1", "saved");
    sandbox
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn leader(result: &Value) -> &Value {
    let results = result["results"].as_array().unwrap().iter();
    results.min_by(|a, b| number(&a["fitness"]).total_cmp(&number(&b["fitness"]))).unwrap()
}

fn log(sandbox: &Sandbox, run: &str) -> Vec<Value> {
    let text = sandbox.read(&format!("runs/{run}/log.jsonl"));
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The first sample in the log that has a result's fitness, by reading every line.
fn first_with_fitness<'a>(log: &'a [Value], result: &Value) -> &'a Value {
    let has_it = |line: &&Value| {
        line["algorithm"] == result["algorithm"]
            && number(&line["reading"]["fitness"]) <= number(&result["fitness"]) * (1.0 + 1e-12)
    };
    log.iter().find(has_it).unwrap()
}

#[test]
fn an_older_run_gets_its_gains_from_the_log() {
    let sandbox = with_saved_run();
    let (shown, log) = (sandbox.mtsp("show --json").json(), log(&sandbox, "saved"));
    for result in shown["results"].as_array().unwrap() {
        let first = &first_with_fitness(&log, result)["reading"];
        let [seconds, generations, evaluations] =
            ["seconds", "generations", "evaluations"].map(|key| &first[key]);
        let expected =
            json!({"seconds": seconds, "generations": generations, "evaluations": evaluations});
        assert_eq!(result["last_improvement"], expected);
    }
    let (best, elapsed) = (leader(&shown), number(&shown["elapsed"]));
    let since = elapsed - number(&first_with_fitness(&log, best)["elapsed"]);
    assert!((number(&shown["since_last_gain"]) - since).abs() < 1e-12);
    let early = log.iter().filter(|line| number(&line["elapsed"]) <= elapsed / 2.0);
    let halfway = early.map(|line| number(&line["reading"]["fitness"])).reduce(f64::min).unwrap();
    let gain = 1.0 - number(&best["fitness"]) / halfway;
    assert!(gain > 0.0 && (number(&shown["later_half_gain"]) - gain).abs() < 1e-12);

    let listed = &sandbox.mtsp("list --json").json()["runs"][0];
    assert_eq!(listed["last_improvement"], best["last_improvement"]);
    assert_eq!(listed["since_last_gain"], shown["since_last_gain"]);

    let resumed = sandbox.mtsp("resume saved --generations 31 --json").json();
    for result in resumed["results"].as_array().unwrap() {
        assert!(result["last_improvement"]["evaluations"].is_u64(), "{result}");
    }
}

#[test]
fn a_gap_is_to_the_best_known_or_else_the_bound_or_else_the_leader() {
    let sandbox = Sandbox::new();
    let check = |result: &Value, name: &str, reference: &Value| {
        assert_eq!(result["gap_to"], name);
        for each in result["results"].as_array().unwrap() {
            let gap = number(&each["fitness"]) / number(reference) - 1.0;
            assert!((number(&each["gap"]) - gap).abs() < 1e-12);
        }
    };
    let run = "run gsa30 -m 3 --seed 1 --generations 3 --json";
    let bounded = sandbox.mtsp(&format!("{run} --objective longest --name a")).json();
    check(&bounded, "lower_bound", &bounded["lower_bound"]);
    let listed = &sandbox.mtsp("list --json").json()["runs"][0];
    assert_eq!(listed["gap"], leader(&bounded)["gap"]);
    assert_eq!(listed["lower_bound"], bounded["lower_bound"]);
    check(&sandbox.mtsp("show a --json --best-known 9000").json(), "best_known", &json!(9000));
    let text = sandbox.mtsp("show a --best-known 9000").success().stdout;
    assert!(text.contains("below the best known") && text.contains("gap to known"), "{text}");
    let unbounded = sandbox.mtsp(&format!("{run} --objective amplitude")).json();
    check(&unbounded, "leader", &leader(&unbounded)["fitness"]);
}

#[test]
fn a_saved_bound_that_cannot_be_trusted_is_not_shown() {
    let sandbox = Sandbox::new();
    let run = "run gsa30 -m 3 --seed 1 --generations 3 --objective longest --name a --json";
    let best = leader(&sandbox.mtsp(run).json())["fitness"].clone();
    let bounds_shown = |saved: f64| {
        let mut status = sandbox.json("runs/a/status.json");
        status["lower_bound"] = saved.into();
        sandbox.write("runs/a/status.json", status.to_string());
        let listed = sandbox.mtsp("list --json").json()["runs"][0].clone();
        [sandbox.mtsp("show --json").json(), listed].map(|shown| {
            shown["optimal"] == true || shown["lower_bound"].as_f64() >= Some(number(&best))
        })
    };
    assert_eq!(bounds_shown(number(&best)), [true; 2]);
    assert_eq!(bounds_shown(number(&best) * 1.001), [false; 2]);
    let settings = sandbox.read("runs/a/settings.json");
    sandbox.write("runs/a/settings.json", settings.replace("\"elite\":5", "\"elite\":4"));
    assert_eq!(bounds_shown(number(&best)), [false; 2]);
}

#[test]
fn solve_says_what_is_proven_and_no_more() {
    let sandbox = Sandbox::new();
    let cases = [
        ("tiny.csv -m 2 --objective total", "The total is optimal: every solution was tried."),
        ("tiny.csv -m 2 --objective amplitude", "The amplitude is optimal"),
        ("tiny.csv -m 2 --objective total --point 2", "above the optimum, which is"),
        ("gsa100 -m 3 --evaluations 200 --prove", "ended without a proof"),
        ("gsa30 -m 3 --evaluations 200 --prove --objective amplitude", "Nothing is proven"),
    ];
    sandbox.write("tiny.csv", "x,y\n0,0\n1,0\n0,9\n7,8\n9,1\n4,5\n");
    for (line, expected) in cases {
        let text = sandbox.mtsp(&format!("solve {line} --seed 1")).success().stdout;
        assert!(text.contains(expected), "{line}: {text}");
        assert_eq!(text.contains("is optimal"), expected.contains("is optimal"), "{text}");
    }
}

#[test]
fn the_screen_names_the_run_and_its_changed_parameters_and_a_proof() {
    let sandbox = Sandbox::new();
    let line = "run gsa10 -m 2 --seed 1 --generations 30 --population 200 --name tuesday";
    sandbox.mtsp(line).success();
    let screen = Terminal::mtsp(sandbox.path(), [80, 24], "watch").settled("help");
    for expected in ["tuesday · gsa10", "population 200", "proven optimal", "c chart"] {
        assert!(screen.contains(expected), "{expected}:\n{screen}");
    }
}

#[test]
fn older_averages_under_front_are_not_shown() {
    let sandbox = Sandbox::new();
    sandbox
        .mtsp("run gsa30 -m 3 --generations 3 --objective front --algorithms sa --name a")
        .success();
    let has_average = || {
        let screen = Terminal::mtsp(sandbox.path(), [80, 24], "watch").settled("help");
        !screen.lines().find(|line| line.contains("▸● sa")).unwrap().contains(" - ")
    };
    assert!(has_average());
    let mut status = sandbox.json("runs/a/status.json");
    status["rows"][0].as_object_mut().unwrap().remove("last_improvement");
    sandbox.write("runs/a/status.json", status.to_string());
    assert!(!has_average());
}

#[test]
fn the_title_follows_the_run_and_only_its_end_rings_the_bell() {
    let sandbox = Sandbox::new();
    let sent = |terminal: &Terminal| String::from_utf8(terminal.bytes()).unwrap();
    sandbox.mtsp("run gsa30 -m 3 --time 1h --threads 1 --name a --detach").success();
    let mut terminal = Terminal::mtsp(sandbox.path(), [80, 24], "watch a");
    terminal.wait_for("hgsa");
    sandbox.mtsp("pause a").success();
    terminal.settled("paused");
    terminal.press("jk");
    terminal.settled("paused");
    assert_eq!(sent(&terminal).matches("\x1b]2;paused, ").count(), 1);
    assert!(!sent(&terminal).contains('\x07'));
    let soon = number(&sandbox.json("runs/a/status.json")["elapsed"]) + 0.5;
    sandbox.mtsp(&format!("resume a --time {soon} --detach")).success();
    terminal.settled("finished");
    terminal.press("q");
    assert_eq!(terminal.exit_code(), 0);
    common::wait_until("the title is restored", || sent(&terminal).ends_with("\x1b[23;2t"));
    assert_eq!(sent(&terminal).matches('\x07').count(), 1);

    let runs = sandbox.path().join("runs");
    std::fs::rename(runs.join("a"), runs.join("b\x07\x1b[1m")).unwrap();
    let terminal = Terminal::mtsp(sandbox.path(), [80, 24], "watch");
    terminal.settled("help");
    assert!(sent(&terminal).contains("b??[1m - mtsp\x1b\\") && !sent(&terminal).contains('\x07'));
}
