//! Lower bounds and proofs in `solve`, runs and experiments, through the real binary.
#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::{Sandbox, shared, untimed};
use serde_json::{Value, json};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn a_tiny_problem_is_solved_exactly_whatever_the_budget() {
    let sandbox = Sandbox::new();
    // Stops at 1, 2 and 4 on a line. The routes {1} {2, 4} measure 2 and 8, and {2} {1, 4} measure
    // 4 and 8, as do {1, 2} {4}.
    sandbox.write("line.csv", "x,y\n0,0\n1,0\n2,0\n4,0\n");
    let cases = [("total", 10), ("longest", 8), ("amplitude", 4), ("balanced", 13), ("front", 13)];
    for (objective, optimum) in cases {
        let line = format!("solve line.csv -m 2 --objective {objective} --time 1h --json");
        let solved = sandbox.mtsp(&line).json();
        let result = &solved["results"][0];
        assert_eq!(
            [&result["fitness"], &solved["lower_bound"]].map(number),
            [f64::from(optimum); 2]
        );
        assert_eq!((&solved["optimal"], &result["ended"]), (&json!(true), &json!("optimal")));
        let front = result["front"].as_array().unwrap().iter();
        let front: Vec<_> =
            front.map(|point| [&point["total"], &point["amplitude"]].map(number)).collect();
        assert_eq!(front, [[10.0, 6.0], [12.0, 4.0]]);
    }
}

#[test]
fn a_proof_ends_the_search() {
    let solved =
        Sandbox::new().mtsp("solve gsa30 -m 3 --objective total --prove --time 1h --json").json();
    assert_eq!(
        (&solved["optimal"], &solved["results"][0]["ended"]),
        (&json!(true), &json!("optimal"))
    );
}

#[test]
#[ignore = "needs the reference data"]
fn the_papers_problems_are_proven_at_their_known_optima() {
    let sandbox = Sandbox::new();
    for row in csv::Reader::from_path(shared("paper/gsa-optima.csv")).unwrap().records() {
        let row = row.unwrap();
        let line =
            format!("solve {} -m {} --objective total --prove --time 10m --json", &row[0], &row[1]);
        let solved = sandbox.mtsp(&line).json();
        let error = number(&solved["results"][0]["total"]) - row[2].parse::<f64>().unwrap();
        assert!(solved["optimal"] == true && error.abs() < 1e-3, "{row:?}: {error}");
    }
}

#[test]
fn a_runs_bound_is_saved_and_as_repeatable_as_its_routes() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("generate 300 --seed 1 -o p.tsp").success();
    let line = "run p.tsp -m 3 --algorithms sa,gatcsm --seed 1 --json";
    let whole = sandbox.mtsp(&format!("{line} --evaluations 2e5 --name whole")).json();
    sandbox.mtsp(&format!("{line} --evaluations 12345 --name cut --threads 1")).success();
    let resumed = sandbox.mtsp("resume cut --evaluations 2e5 --json").json();
    assert_eq!(resumed["lower_bound"], whole["lower_bound"]);
    assert_eq!(untimed(&resumed), untimed(&whole));
    assert_eq!(
        sandbox.json("runs/whole/checkpoint.json")["race"]["bound"]["lower_bound"],
        whole["lower_bound"]
    );
    let solved = sandbox.mtsp("solve p.tsp -m 3 --objective total --generations 20 --json").json();
    assert!((1.0..number(&solved["results"][0]["total"])).contains(&number(&whole["lower_bound"])));
    assert_eq!(whole["optimal"], false);
}

#[test]
fn the_last_gain_is_where_the_best_was_first_reached() {
    let sandbox = Sandbox::new();
    for algorithm in ["gatcrsm", "sa", "hgsa"] {
        let run = |evaluations: u64| {
            let line = format!(
                "run gsa30 -m 3 --algorithms {algorithm} --seed 1 --json --evaluations {evaluations}"
            );
            sandbox.mtsp(&line).json()["results"][0].clone()
        };
        let whole = run(100_000);
        let gained_at = whole["last_improvement"]["evaluations"].as_u64().unwrap();
        let [before, then] = [gained_at - 1, gained_at].map(|count| number(&run(count)["fitness"]));
        assert!(
            before > then + 1e-6 && (then - number(&whole["fitness"])).abs() < 1e-6,
            "{algorithm}"
        );
    }
}

#[test]
fn under_front_the_average_is_never_below_the_best() {
    let sandbox = Sandbox::new();
    sandbox
        .mtsp("run gsa30 -m 3 --objective front --algorithms all --generations 40 --name a")
        .success();
    for line in sandbox.read("runs/a/log.jsonl").lines() {
        let metrics = serde_json::from_str::<Value>(line).unwrap()["reading"].take();
        assert!(
            number(&metrics["average"]) >= number(&metrics["fitness"]) * (1.0 - 1e-9),
            "{line}"
        );
    }
}

#[test]
fn a_study_counts_the_runs_that_reach_the_optimum() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "p.toml",
        "instances = ['gsa10', 'gsa30']\nsalesmen = 3\nalgorithms = ['gascsm', 'rreax']",
    );
    sandbox.mtsp("experiment p.toml --name e --repeats 3 --generations 40").success();
    let runs = sandbox.read("runs/e/report/runs.csv");
    let gaps = sandbox.mtsp("stats e --json").json()["gaps"].take();
    assert_eq!(gaps.as_array().unwrap().len(), 4);
    for gap in gaps.as_array().unwrap() {
        let [problem, algorithm] = ["problem", "algorithm"].map(|key| gap[key].as_str().unwrap());
        let line =
            format!("solve {} --objective total --prove --json", problem.replace("-m", " -m "));
        let optimum = number(&sandbox.mtsp(&line).json()["results"][0]["total"]);
        let rows = runs.lines().map(|row| row.split(',').collect::<Vec<_>>());
        let ours = rows.filter(|row| (row[0], row[2]) == (problem, algorithm));
        let percents: Vec<_> =
            ours.map(|row| 100.0 * (row[10].parse::<f64>().unwrap() / optimum - 1.0)).collect();
        assert_eq!(gap["reached"], percents.iter().filter(|&&percent| percent < 1e-9).count());
        assert!((number(&gap["mean_gap"]) - percents.iter().sum::<f64>() / 3.0).abs() < 1e-9);
    }
    assert!(sandbox.mtsp("show e").success().stdout.contains("Gap to the proven optimum"));
}
