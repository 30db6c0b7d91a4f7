//! Comparing runs that differ only in seed, through the real binary.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::Sandbox;
use common::pty::Terminal;
use serde_json::{Value, json};

const USUAL: &str = "gsa30 -m 3 --algorithms sa,gascsm --population 20 --evaluations 2000";

/// Gives the run's best fitness.
fn run(sandbox: &Sandbox, name: &str, seed: u64, flags: &str) -> f64 {
    let result = sandbox.mtsp(&format!("run {flags} --name {name} --seed {seed} --json")).json();
    let results = result["results"].as_array().unwrap().iter();
    results.map(|result| result["fitness"].as_f64().unwrap()).fold(f64::INFINITY, f64::min)
}

fn groups(sandbox: &Sandbox, names: &str) -> Vec<Value> {
    sandbox.mtsp(&format!("compare {names} --json")).json()["groups"].as_array().unwrap().clone()
}

#[test]
fn a_group_sums_up_each_seed_once() {
    let sandbox = Sandbox::new();
    let [a, b, c, _] = [("a", 1), ("b", 2), ("c", 3), ("twin", 2)]
        .map(|(name, seed)| run(&sandbox, name, seed, USUAL));
    run(&sandbox, "other", 1, &format!("{USUAL} --elite 1"));
    let [group] = &groups(&sandbox, "a other b twin c")[..] else { panic!("not one group") };
    assert_eq!([&group["runs"], &group["duplicates"]], [&json!(["a", "b", "c"]), &json!(["twin"])]);
    let mean = (a + b + c) / 3.0;
    let deviation = ([a, b, c].map(|x| (x - mean).powi(2)).iter().sum::<f64>() / 2.0).sqrt();
    let band = group["band"].as_array().unwrap();
    let (first, last) = (&band[0], band.last().unwrap());
    let expected = [
        (&group["mean"], mean),
        (&group["deviation"], deviation),
        (&group["best"], a.min(b).min(c)),
        (&last["mean"], mean),
        (&last["max"], a.max(b).max(c)),
    ];
    for (found, value) in expected {
        assert!((found.as_f64().unwrap() / value - 1.0).abs() < 1e-9, "{group}");
    }
    assert!(first["mean"].as_f64() > Some(mean));
    assert!(groups(&sandbox, "b twin b").is_empty());

    let text = sandbox.mtsp("compare a other b twin c --text").success().stdout;
    assert!(text.contains(&format!("{mean:.2}")) && text.contains("the same: twin"), "{text}");
    let mut screen = Terminal::mtsp(sandbox.path(), [80, 24], "compare a other b c");
    assert!(screen.settled("4 runs in 2 groups").contains("deviation"));
    screen.press("g");
    assert!(!screen.settled("4 runs ·").contains("deviation"));
}

#[test]
fn only_what_can_change_a_result_separates_runs() {
    let sandbox = Sandbox::new();
    let points = "x,y\n0,0\n1,5\n4,2\n7,7\n3,9\n8,1\n";
    let usual = "p.csv -m 2 --algorithms sa,gascsm --evaluations 600";
    sandbox.write("p.csv", points);
    sandbox.write("renamed.csv", points);
    run(&sandbox, "base", 1, usual);
    sandbox.mtsp("export base -o start.sol").success();
    let cases = [
        (true, format!("{usual} --threads 1 --checkpoint-every 5 --best-known 9 --weight 0.1")),
        (true, usual.replace("p.csv", "renamed.csv").replace("sa,gascsm", "gascsm,sa")),
        (false, format!("{usual} --start start.sol")),
        (false, format!("{usual} --depot 2")),
        (false, format!("{usual} --cooling 0.5")),
        (false, format!("{usual} --objective longest")),
        (false, usual.replace("600", "700")),
        (false, usual.replace("-m 2", "-m 3")),
        (false, usual.replace("sa,gascsm", "sa")),
    ];
    for (nth, (is_repeat, flags)) in cases.into_iter().enumerate() {
        run(&sandbox, &format!("r{nth}"), 2, &flags);
        assert_eq!(groups(&sandbox, &format!("base r{nth}")).len() == 1, is_repeat, "{flags}");
    }
    assert_eq!(sandbox.mtsp("compare base r2 --json").json()["differences"][1]["setting"], "start");
    for (parent, name, seed) in [("base", "first", 5), ("first", "second", 6)] {
        sandbox.mtsp(&format!("fork {parent} --name {name} --seed {seed}")).success();
    }
    // The first fork cannot better an optimum, so both start from the same routes.
    assert_eq!(groups(&sandbox, "base first second")[0]["runs"], json!(["first", "second"]));
    sandbox.write("p.csv", points.replace("7,7", "7,6"));
    run(&sandbox, "moved", 2, usual);
    assert!(groups(&sandbox, "base moved").is_empty());
}

#[test]
fn an_unfinished_run_is_named() {
    let sandbox = Sandbox::new();
    for (name, seed) in [("a", 1), ("b", 2)] {
        let flags = "--algorithms sa --time 1h --threads 1 --detach";
        sandbox.mtsp(&format!("run gsa30 -m 3 {flags} --name {name} --seed {seed}")).success();
        sandbox.mtsp(&format!("stop {name}")).success();
    }
    assert_eq!(groups(&sandbox, "a b")[0]["unfinished"], json!(["a", "b"]));
    assert!(sandbox.mtsp("compare a b").success().stdout.contains("Unfinished"));
}
