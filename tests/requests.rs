//! One request gives one search, whichever command makes it.
#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::{Sandbox, signal, untimed, wait_until};
use rustix::process::Signal;
use serde_json::{Value, json};

#[test]
fn the_same_flags_give_the_same_routes_through_solve_and_run() {
    let sandbox = Sandbox::new();
    for (nth, flags) in [
        "--algorithms rreax --objective longest --generations 20",
        "--algorithms sa,hgsa --objective total --cooling 0.8 --population 30 --generations 9",
        "--algorithms gatcrsm --objective balanced --moves near --max-stops 20 --evaluations 9000",
        "--algorithms rreax --objective total --prove --generations 500",
    ]
    .iter()
    .enumerate()
    {
        let ask = |door| sandbox.mtsp(&format!("{door} gsa50 -m 3 --seed 4 {flags} --json")).json();
        let [solved, kept, run] =
            ["solve".into(), format!("solve --name n{nth}"), "run".into()].map(ask);
        let shown = sandbox.mtsp(&format!("show n{nth} --json")).json();
        for other in [kept, run, shown] {
            assert_eq!(untimed(&solved), untimed(&other), "{flags}");
            assert_eq!(solved["parameters"], other["parameters"]);
            assert_eq!(other["version"], env!("CARGO_PKG_VERSION"));
            assert!(!flags.contains("--prove") || other["optimal"] == true);
        }
        assert_eq!(solved["parameters"]["cooling"], if nth == 1 { 0.8 } else { 0.95 });
    }
}

#[test]
fn a_named_solve_is_paused_killed_and_resumed() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.spawn("solve gsa100 -m 5 --name big --time 1h --checkpoint-every 1h");
    wait_until("it has begun", || sandbox.most_evaluations("big") > 0);
    sandbox.mtsp("pause big").success();
    let paused = sandbox.mtsp("show big --json").json();
    signal(child.id(), Signal::KILL);
    child.wait().unwrap();
    let generations = paused["results"][0]["generations"].as_u64().unwrap() + 3;
    let resumed = sandbox.mtsp(&format!("resume big --generations {generations} --json")).json();
    let fitness = |result: &Value| result["results"][0]["fitness"].as_f64().unwrap();
    assert_eq!((&paused["state"], &resumed["objective"]), (&json!("paused"), &json!("longest")));
    assert!(
        resumed["results"][0]["generations"] == generations
            && fitness(&resumed) <= fitness(&paused)
    );
    sandbox.mtsp("solve gsa10 -m 2 --name big").fails(2, "big");
}

#[test]
fn a_start_under_another_objective_draws_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("solve gsa30 -m 3 --generations 3 --name kept -o s.json -o s.sol").success();
    for (flags, warns) in
        [("s.json", true), ("kept", true), ("s.sol", false), ("kept --objective total", false)]
    {
        let run = sandbox.mtsp(&format!("run gsa30 --generations 1 --start {flags}")).success();
        assert_eq!(run.stderr.contains("give --objective longest"), warns, "{flags}");
    }
}

fn edit(sandbox: &Sandbox, from: &str, to: &str) {
    let text = sandbox.read("runs/r/settings.json");
    assert!(text.contains(from), "{text}");
    sandbox.write("runs/r/settings.json", text.replace(from, to));
}

#[test]
fn an_edited_budget_holds_and_other_edits_leave_the_checkpoints_alone() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("run gsa30 -m 3 --algorithms gascsm,sa --generations 20 --name r").success();
    sandbox.mtsp("resume r --generations 40").success();
    edit(&sandbox, r#""generations":40"#, r#""generations":60"#);
    assert_eq!(sandbox.mtsp("resume r --json").json()["results"][0]["generations"], 60);
    for (own, other) in
        [(r#""population":500"#, r#""population":80"#), (r#"["gascsm","sa"]"#, r#"["hgsa"]"#)]
    {
        edit(&sandbox, own, other);
        let refused = sandbox.mtsp("resume r --generations 70");
        refused.fails(2, "undo the edit");
        assert!(!refused.stderr.contains("remove") && !refused.stderr.contains("damaged"));
        sandbox.mtsp("fork r --generations 1").success();
        edit(&sandbox, other, own);
    }
    assert_eq!(
        sandbox.mtsp("resume r --generations 70 --json").json()["results"][1]["generations"],
        70
    );
}

#[test]
fn a_larger_budget_leaves_one_algorithm_paused() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("run gsa30 -m 3 --algorithms gascsm,sa --time 1h --name r --detach").success();
    sandbox
        .write("runs/r/control.json", r#"{"format":1,"stop":false,"pause":false,"held":["sa"]}"#);
    let status = || sandbox.json("runs/r/status.json");
    wait_until("sa is paused", || status()["rows"][1]["held"] == true);
    sandbox.mtsp("resume r --time 2h --detach").success();
    wait_until("the budget has grown", || status()["budget"]["seconds"] == 7200.0);
    assert_eq!(status()["rows"][1]["held"], true);
    sandbox.mtsp("resume r --detach").success();
    wait_until("sa goes on", || status()["rows"][1]["held"] == false);
}

#[test]
fn a_log_that_has_lost_its_end_draws_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("run gsa30 -m 3 --generations 20 --name r").success();
    let log = sandbox.read("runs/r/log.jsonl");
    sandbox.write("runs/r/log.jsonl", &log[..=log[..log.len() / 2].rfind('\n').unwrap()]);
    for line in ["show r", "resume r --generations 25"] {
        assert!(sandbox.mtsp(line).success().stderr.contains("the history has a gap"), "{line}");
    }
}

/// The fixture is `run` on 260 generated cities, with the flags below, as `41cfe63` saved it.
#[test]
fn a_checkpoint_with_a_packed_population_goes_on_exactly() {
    let sandbox = Sandbox::new();
    sandbox.copy_run("tests/fixtures/format-3", "old");
    assert_eq!(sandbox.json("runs/old/checkpoint.json")["format"], 3);
    sandbox.mtsp("generate 260 --seed 1 -o g.tsp").success();
    let flags = "-m 3 --algorithms gatcrsm --population 8 --seed 1 --generations 30 --json";
    let unbroken = sandbox.mtsp(&format!("run g.tsp {flags}")).json();
    let resumed = sandbox.mtsp("resume old --generations 30 --json").success();
    assert!(!resumed.stderr.contains("warning"));
    let [mut resumed, mut unbroken] = [resumed.json(), unbroken].map(|result| untimed(&result));
    // That release counted no operators.
    resumed[0]["diagnostics"]["operators"] = unbroken[0]["diagnostics"]["operators"].clone();
    assert_eq!(resumed.pop(), unbroken.pop());
}
