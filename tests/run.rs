//! `run`, `resume` and `show` without a terminal.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::{Sandbox, signal, untimed, wait_until};
use rustix::process::Signal;
use serde_json::{Value, json};

#[test]
fn the_result_has_the_documented_shape_and_passes_check() {
    let sandbox = Sandbox::new();
    let result = sandbox.mtsp("run gsa30 -m 3 --seed 7 --generations 5 --json").json();
    assert_eq!((&result["format"], &result["state"]), (&json!(1), &json!("finished")));
    assert_eq!((&result["instance"]["cities"], &result["seed"]), (&json!(30), &json!(7)));
    let results = result["results"].as_array().unwrap();
    let names: Vec<_> = results.iter().map(|result| &result["algorithm"]).collect();
    assert_eq!(names, ["gascsm", "gascrsm", "gatcsm", "gatcrsm", "sa", "hgsa"]);
    for point in results.iter().flat_map(|result| [result, &result["front"][0]]) {
        sandbox.write("routes.json", json!({"routes": point["routes"]}).to_string());
        let checked = sandbox.mtsp("check gsa30 routes.json --json").json();
        assert_eq!(checked["total"], point["total"]);
        assert_eq!(checked["amplitude"], point["amplitude"]);
    }
    assert_eq!(sandbox.mtsp("show --json").json(), result);
}

#[test]
fn a_run_stopped_and_resumed_twice_ends_like_an_unbroken_one() {
    let sandbox = Sandbox::new();
    let run = "run gsa50 -m 4 --objective balanced --seed 3 --json";
    let first = format!("{run} --evaluations 1e15 --name b --threads 3");
    for (line, stop) in [(&*first, Signal::TERM), ("resume b --threads 1", Signal::INT)] {
        let (before, mut worker) = (sandbox.most_evaluations("b"), sandbox.spawn(line));
        wait_until("it advances", || sandbox.most_evaluations("b") > before);
        signal(worker.id(), stop);
        assert!(worker.wait().unwrap().success());
        assert_eq!(sandbox.state("b"), "stopped");
    }
    let budget = format!("--evaluations {}", sandbox.most_evaluations("b") + 10_000);
    let resumed = sandbox.mtsp(&format!("resume b --threads 2 --json {budget}")).json();
    let unbroken = sandbox.mtsp(&format!("{run} {budget} --threads 1")).json();
    assert_eq!(untimed(&resumed), untimed(&unbroken));
}

#[test]
fn an_algorithm_does_not_depend_on_its_company_or_on_an_extended_budget() {
    let sandbox = Sandbox::new();
    let all = sandbox.mtsp("run gsa30 -m 3 --seed 1 --generations 12 --json").json();
    sandbox.mtsp("run gsa30 -m 3 --seed 1 --generations 5 --algorithms hgsa --name one").success();
    let alone = sandbox.mtsp("resume one --generations 12 --json").json();
    assert_eq!(untimed(&alone)[0], untimed(&all)[5]);
    sandbox.mtsp("resume one --generations 3").fails(2, "already past");
}

#[test]
fn each_limit_stops_a_run() {
    let sandbox = Sandbox::new();
    let ended = |budget| -> Value {
        let line = format!("run gsa30 -m 2 --algorithms gatcrsm --seed 1 --json {budget}");
        sandbox.mtsp(&line).json()["results"][0].clone()
    };
    assert_eq!(ended("--evaluations 1234")["evaluations"], 1234);
    assert_eq!(ended("--generations 7 --time 1h")["generations"], 7);
    assert_eq!(ended("--stall 5")["ended"], "stall");
    assert_eq!(ended("--time 50ms")["ended"], "time");
    assert!(ended("--target 9000")["fitness"].as_f64().unwrap() <= 9000.0);
}

#[test]
fn salesmen_from_one_to_one_for_each_city_work_and_more_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "two.tsp",
        "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n",
    );
    let best = |line| {
        sandbox.mtsp(&format!("run {line} --generations 2 --json")).json()["results"][5].clone()
    };
    assert_eq!(best("two.tsp -m 1")["total"], 10.0);
    assert_eq!(best("gsa10 -m 1")["amplitude"], 0.0);
    assert_eq!(best("gsa10 -m 9")["routes"].as_array().unwrap().len(), 9);
    sandbox.mtsp("run gsa10 -m 10").fails(2, "every salesman visits a city");
    sandbox.mtsp("run gsa10 -m 2 --algorithms hsga").fails(2, "did you mean hgsa?");
}
