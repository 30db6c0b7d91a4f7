//! Diagnostics, advice, and changes to a run.
#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::pty::Terminal;
use common::{Sandbox, signal, untimed, wait_until};
use rustix::process::Signal;
use serde_json::{Value, json};

const TOO_HOT: &str =
    "run gsa100 -m 3 --algorithms sa --t-start 90000 --t-end 9000 --seed 1 --level-moves 10";

fn shown(sandbox: &Sandbox, run: &str) -> Value {
    sandbox.mtsp(&format!("show {run} --json")).json()
}

fn each(list: &Value, key: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

fn of<'a>(result: &'a Value, algorithm: &str) -> &'a Value {
    result["results"].as_array().unwrap().iter().find(|row| row["algorithm"] == algorithm).unwrap()
}

#[test]
fn every_algorithm_reports_what_applies_to_it() {
    let sandbox = Sandbox::new();
    let line = "run gsa50 -m 3 --algorithms all --generations 30 --seed 1 --name r --json";
    let result = sandbox.mtsp(line).json();
    for row in result["results"].as_array().unwrap() {
        let (name, own) = (row["algorithm"].as_str().unwrap(), &row["diagnostics"]);
        let is_share = |key| own[key].as_f64().is_some_and(|x| (0.0..=1.0).contains(&x));
        assert_eq!(is_share("diversity"), name != "sa", "{name}");
        assert_eq!(is_share("acceptance"), !name.starts_with("ga"), "{name}");
        assert_eq!(own["phase"].is_string() && own["restart"].is_u64(), name == "rreax");
        let sum = |key| each(&own["operators"], key).iter().flat_map(Value::as_f64).sum::<f64>();
        assert!(0.0 < sum("improved") && sum("improved") <= sum("tried"), "{name}");
        assert!(sum("gain") > 0.0 && sum("seconds") <= 1.001 * row["seconds"].as_f64().unwrap());
        assert!(name != "sa" || (own["level"] == 30 && sum("tried") == 30.0 * 100.0 * 50.0));
    }
    sandbox.mtsp("export r -o log.csv --format log").success();
    assert!(sandbox.read("log.csv").lines().next().unwrap().contains("diversity,acceptance"));
    sandbox.copy_run("tests/fixtures/format-1", "old");
    assert!(each(&shown(&sandbox, "old")["results"], "diagnostics").iter().all(Value::is_null));
}

#[test]
fn each_fault_is_recognised_and_its_advice_helps() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("generate 600 --seed 1 -o large.tsp").success();
    for (finding, flags) in [
        ("too_hot", "gsa100 --algorithms sa --t-start 90000 --t-end 9000"),
        ("frozen", "gsa100 --algorithms sa --t-start 0.001 --t-end 0.0001 --level-moves 10"),
        ("cooling_too_slow", "gsa100 --algorithms sa --cooling 0.9999"),
        ("uniform_moves", "large.tsp --algorithms sa"),
        ("population_too_large", "gsa100 --algorithms gatcrsm --population 20000"),
        ("collapsed", "gsa50 --algorithms gascsm --population 10 --mutation-rate 0.02"),
    ] {
        let evaluations = if flags.contains("ga") { 300_000 } else { 2_000_000 };
        let line = format!("run {flags} -m 3 --seed 1 --evaluations {evaluations} --json");
        let [alone, followed] =
            ["", "--follow-advice"].map(|flag| sandbox.mtsp(&format!("{line} {flag}")).json());
        assert_eq!(alone["advice"][0]["finding"], finding, "{flags}");
        assert_eq!(followed["changes"][0]["finding"], finding, "{flags}");
        let fitness = |result: &Value| result["results"][0]["fitness"].as_f64().unwrap();
        assert!(fitness(&followed) < fitness(&alone), "{flags}");
        assert_eq!(
            (&alone["changes"], &followed["results"][0]["steered"]),
            (&json!([]), &json!(true))
        );
    }
    let well_set = "run gsa50 -m 3 --algorithms sa,hgsa --evaluations 3000000 --seed 1 --json";
    assert_eq!(sandbox.mtsp(well_set).json()["advice"], json!([]));
}

#[test]
fn a_saved_run_keeps_its_routes_and_counts_through_changes() {
    let sandbox = Sandbox::new();
    let line = "run gsa50 -m 3 --algorithms gascsm,sa,hgsa --generations 20 --seed 1 --json";
    let before = sandbox.mtsp(&format!("{line} --name r")).json();
    sandbox
        .mtsp("set r --cooling 0.8 --population 40 --for hgsa --add rreax --drop gascsm")
        .success();
    let changed = shown(&sandbox, "r");
    for (name, key) in
        ["gascsm", "sa", "hgsa"].iter().flat_map(|x| [(x, "routes"), (x, "evaluations")])
    {
        assert_eq!(of(&before, name)[key], of(&changed, name)[key]);
    }
    let best = each(&before["results"], "fitness").iter().flat_map(Value::as_f64).reduce(f64::min);
    assert!(of(&changed, "rreax")["fitness"].as_f64() <= best);
    assert_eq!(changed["changes"][0]["evaluations"]["sa"], of(&before, "sa")["evaluations"]);

    let resumed = sandbox.mtsp("resume r --generations 30 --json").json();
    assert_eq!(each(&resumed["results"], "generations"), [20, 30, 30, 30]);
    assert_eq!(each(&resumed["results"], "steered"), [false, false, true, true]);
    let plain = sandbox.mtsp(&format!("{} --name plain", line.replace("20", "30"))).json();
    assert_eq!(of(&plain, "sa")["routes"], of(&resumed, "sa")["routes"]);
    for command in ["show r", "compare r plain --text"] {
        let text = sandbox.mtsp(command).success().stdout;
        assert!(text.contains("--cooling 0.8") && text.contains("rreax (steered)"), "{text}");
    }
}

#[test]
fn a_bad_change_is_refused_and_changes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("run gsa30 -m 3 --algorithms gascsm,sa --generations 5 --name r").success();
    let files =
        || ["checkpoint", "settings"].map(|name| sandbox.read(&format!("runs/r/{name}.json")));
    let before = files();
    for (flags, message) in [
        ("", "say what to change"),
        ("--cooling 2", "--cooling"),
        ("--cooling 0.9 --elite 500", "--elite"),
        ("--cooling 0.9 --for gascsm", "not a parameter of gascsm"),
        ("--cooling 0.9 --for hgsa", "no algorithm hgsa"),
        ("--add sa", "already"),
        ("--add nothing", "--add"),
        ("--drop sa,gascsm", "no algorithm"),
        ("--share sa=70%,gascsm=40%", "over 100%"),
        ("--share sa=100%", "no time for gascsm"),
    ] {
        sandbox.mtsp(&format!("set r {flags}")).fails(2, message);
    }
    assert_eq!((files(), &shown(&sandbox, "r")["changes"]), (before, &json!([])));
}

#[test]
fn changes_at_once_all_count_and_survive_a_kill() {
    let sandbox = Sandbox::new();
    let line = "run gsa100 -m 3 --algorithms sa,hgsa --time 1h --checkpoint-every 1h --name r";
    let mut worker = sandbox.spawn(line);
    wait_until("it has begun", || sandbox.most_evaluations("r") > 0);
    let changes = ["--cooling 0.9", "--population 30", "--add gascsm", "--share sa=80%"];
    for mut asker in changes.map(|flags| sandbox.spawn(&format!("set r {flags}"))) {
        assert!(asker.wait().unwrap().success());
    }
    signal(worker.id(), Signal::KILL);
    worker.wait().unwrap();
    let resumed = sandbox
        .mtsp(&format!("resume r --evaluations {} --json", sandbox.most_evaluations("r") + 9))
        .json();
    let made = each(&resumed["changes"], "flags");
    assert_eq!(made.len(), changes.len());
    assert!(changes.iter().all(|flags| made.contains(&json!(common::words(flags)))), "{made:?}");
}

#[test]
fn the_seed_and_the_changes_repeat_a_run() {
    let sandbox = Sandbox::new();
    let line = "run gsa100 -m 3 --algorithms gatcrsm,sa,hgsa --evaluations 9000000000 --name r";
    let mut worker = sandbox.spawn(line);
    wait_until("it has begun", || sandbox.most_evaluations("r") > 0);
    for flags in ["--moves near --population 30", "--add gascrsm --drop gatcrsm", "--cooling 0.7"] {
        sandbox.mtsp(&format!("set r {flags}")).success();
    }
    sandbox.mtsp("set r --drop gascrsm --generations 150").success();
    assert!(worker.wait().unwrap().success());
    let (first, repeat) = (shown(&sandbox, "r"), sandbox.mtsp("rerun r --json").json());
    assert_eq!(each(&first["changes"], "evaluations"), each(&repeat["changes"], "evaluations"));
    assert_eq!(untimed(&first), untimed(&repeat));
}

#[test]
fn an_experiment_varies_whether_advice_is_followed() {
    let sandbox = Sandbox::new();
    let flags = "--algorithms sa --t-start 90000 --t-end 9000 --evaluations 400000 --repeats 2";
    let line = format!("experiment gsa50 -m 3 {flags} --vary follow-advice=false,true --name e");
    sandbox.mtsp(&line).success();
    let text = sandbox.mtsp("stats e").success().stdout;
    assert!(text.contains("problems on which sa follow-advice=true is"), "{text}");
}

#[test]
fn the_screen_gives_advice_and_applies_it() {
    let sandbox = Sandbox::new();
    let mut terminal =
        Terminal::mtsp(sandbox.path(), [80, 24], &format!("{TOO_HOT} --time 1h --name r"));
    terminal.wait_for("sa is too hot: it takes");
    terminal.press("w");
    terminal.wait_for("uphill taken");
    terminal.press("a");
    terminal.wait_for("--t-start");
    terminal.press("\r");
    terminal.wait_for("changed at");
    terminal.press("e--cooling 7\r");
    terminal.wait_for("--cooling must");
    terminal.press("\x03");
    wait_until("it has stopped", || {
        terminal.press("q");
        sandbox.state("r") == "stopped"
    });
    assert_eq!(shown(&sandbox, "r")["changes"].as_array().unwrap().len(), 1);
}

#[test]
fn a_filter_finds_default_values() {
    let sandbox = Sandbox::new();
    for flags in
        ["usual --algorithms sa", "fast --algorithms sa --cooling 0.8", "bred --algorithms gascsm"]
    {
        sandbox.mtsp(&format!("run gsa10 -m 2 --generations 1 --name {flags}")).success();
    }
    for (filter, name) in
        [("cooling=0.95", "usual"), ("cooling=.80", "fast"), ("population=500", "bred")]
    {
        let listed = sandbox.mtsp(&format!("list {filter} --json")).json();
        assert_eq!(each(&listed["runs"], "name"), [name]);
    }
}

#[test]
fn a_sweep_of_sixteen_fits_a_terminal() {
    let sandbox = Sandbox::new();
    let vary = "--vary cooling=0.6,0.7,0.8,0.9 --vary level-moves=1,2,3,4";
    let line =
        format!("experiment gsa10 gsa30 -m 2,3 --algorithms sa {vary} --generations 5 --repeats 3");
    for command in [format!("{line} --name e"), "stats e".into(), "show e".into()] {
        let text = sandbox.mtsp(&command).success().stdout;
        assert!(text.lines().all(|line| line.chars().count() <= 120), "{text}");
    }
}
