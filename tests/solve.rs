//! `mtsp solve` and its algorithm, through the real binary.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use common::{Sandbox, signal, untimed, wait_until, words};
use rustix::process::Signal;

#[test]
fn it_evens_out_routes_by_default_and_leaves_no_run_folder() {
    let sandbox = Sandbox::new();
    let solved = sandbox.mtsp("solve europe -m 4 --generations 30 --seed 1 -o r.json").success();
    assert!(solved.stdout.contains("Frankfurt >") && solved.stdout.contains("longest"));
    let result = sandbox.json("r.json");
    assert_eq!(
        (&result["objective"], &result["results"][0]["algorithm"]),
        (&"longest".into(), &"rreax".into())
    );
    let checked = sandbox.mtsp("check europe r.json --json").json();
    assert_eq!(checked["longest"], result["results"][0]["fitness"]);
    assert!(!sandbox.path().join("runs").exists());
}

#[test]
fn a_counted_budget_gives_one_result_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("generate 4500 --seed 1 -o large.tsp").success();
    for problem in [
        "gsa100 --generations 120",
        "gsa70 --objective total --evaluations 3e5",
        "large.tsp --generations 15",
    ] {
        let on = |threads| {
            untimed(
                &sandbox
                    .mtsp(&format!("solve {problem} -m 4 --seed 3 --json --threads {threads}"))
                    .json(),
            )
        };
        assert!(on(1) == on(3), "{problem}");
    }
}

#[test]
fn a_stopped_run_of_all_seven_ends_as_an_unbroken_one() {
    let sandbox = Sandbox::new();
    let line = "run gsa50 -m 3 --objective longest --algorithms all --evaluations 1e6 --seed 2";
    let unbroken = sandbox.mtsp(&format!("{line} --json")).json();
    let mut child = sandbox.spawn(&format!("{line} --name cut --threads 1"));
    wait_until("it has begun", || sandbox.most_evaluations("cut") > 0);
    signal(child.id(), Signal::TERM);
    child.wait().unwrap();
    assert_eq!(sandbox.state("cut"), "stopped");
    let resumed = untimed(&sandbox.mtsp("resume cut --json").json());
    assert!(resumed.len() == 7 && resumed == untimed(&unbroken));
}

#[test]
fn a_saved_run_of_the_strongest_opens_and_goes_on() {
    let sandbox = Sandbox::new();
    sandbox.copy_run("tests/fixtures/format-1-rreax", "old");
    let fitness = |line| sandbox.mtsp(line).json()["results"][0]["fitness"].as_f64().unwrap();
    assert!(sandbox.mtsp("show old").success().stdout.contains("Frankfurt"));
    assert!(fitness("show old --json") >= fitness("resume old --evaluations 1e5 --json"));
}

#[test]
fn a_met_bound_is_announced_and_an_interrupt_prints_the_best_so_far() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(&words("solve gsa30 -m 12 --time 1h"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut notes = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(notes.any(|line| line.unwrap().contains("has met its lower bound")));
    signal(child.id(), Signal::INT);
    let output = child.wait_with_output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(
        output.status.success()
            && printed.contains("stopped after")
            && printed.contains("is optimal")
    );
}

#[test]
fn a_start_in_any_format_is_never_worsened() {
    let sandbox = Sandbox::new();
    let good = sandbox
        .mtsp("solve gsa70 -m 3 --generations 50 --json -o s.json -o s.sol -o s.tour")
        .json();
    for file in ["s.json", "s.sol", "s.tour"] {
        let line = format!(
            "run gsa70 --start {file} --objective longest --algorithms all --evaluations 2000 --json"
        );
        let fitness = |result: &serde_json::Value| result["fitness"].as_f64().unwrap();
        let results = untimed(&sandbox.mtsp(&line).json());
        assert_eq!(results.len(), 7);
        assert!(results.iter().all(|result| fitness(result) <= fitness(&good["results"][0])));
    }
    sandbox.mtsp("solve gsa70 -m 4 --start s.sol").fails(2, "3 routes for 4 salesmen");
    sandbox.mtsp("solve gsa100 --start s.sol").fails(2, "s.sol: cannot start from it");
}

/// No edge of a grid is shorter than 1, so the least total is the number of edges.
#[test]
fn the_strongest_comes_near_the_least_length_of_a_grid() {
    let sandbox = Sandbox::new();
    let rows: String =
        (0..576).map(|n| (n + 300) % 576).map(|n| format!("{},{}\n", n % 24, n / 24)).collect();
    sandbox.write("grid.csv", format!("x,y\n{rows}"));
    for (flags, least, most_above) in [
        ("-m 1 --objective total", 576.0, 0.002),
        ("-m 2 --objective longest", 577.0 / 2.0, 0.01),
        ("-m 4 --objective longest", 579.0 / 4.0, 0.03),
        ("-m 4 --objective total --max-stops 150", 579.0, 0.03),
        ("-m 4 --objective longest --open", 575.0 / 4.0, 0.015),
    ] {
        for seed in 1..=2 {
            let line = format!("solve grid.csv {flags} --evaluations 2e6 --seed {seed} --json");
            let found = sandbox.mtsp(&line).json()["results"][0]["fitness"].as_f64().unwrap();
            assert!((least..=least * (1.0 + most_above)).contains(&found), "{line}: {found}");
        }
    }
}

#[test]
#[ignore = "needs the TSPLIB files"]
fn it_equals_helsgauns_even_routes_where_their_total_is_far_from_the_shortest() {
    for (name, record) in [("ft53", "2033"), ("ftv64", "465")] {
        let instance = common::shared(&format!("tsplib/{name}.atsp"));
        let flags = ["-m5", "--generations=5000", "--seed=1", "--json", "--target", record];
        let found = Sandbox::new().run(&[&["solve", &instance], &flags[..]].concat()).json();
        assert_eq!(found["results"][0]["longest"].as_f64(), record.parse().ok(), "{name}");
    }
}

#[test]
#[ignore = "needs the TSPLIB files"]
fn the_kept_solutions_have_the_lengths_that_the_manual_states() {
    let (sandbox, manual) = (Sandbox::new(), include_str!("../docs/benchmark.md"));
    for file in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/solutions")).unwrap()
    {
        let path = file.unwrap().path();
        let (name, salesmen) =
            path.file_stem().unwrap().to_str().unwrap().split_once("-m").unwrap();
        let instance = common::shared(&format!("tsplib/{name}.tsp"));
        let line = [
            "check",
            &instance,
            path.to_str().unwrap(),
            "-m",
            salesmen,
            "--distances=exact",
            "--json",
        ];
        let longest = format!("| {:.2} |", sandbox.run(&line).json()["longest"].as_f64().unwrap());
        let row = format!("| {name} / {salesmen} |");
        assert!(
            manual.lines().any(|line| line.starts_with(&row) && line.contains(&longest)),
            "{row}{longest}"
        );
    }
}
