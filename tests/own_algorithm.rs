//! A program's own algorithms in the whole tool.
//!
//! Workers start the program again, so this test has its own `main`. With [`HOST`] set it is that
//! program: the example's, with some faulty algorithms added.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod common;
#[path = "../examples/own_algorithm.rs"]
mod example;

use std::collections::HashMap;
use std::process::{Command, ExitCode};

use common::pty::Terminal;
use common::{Outcome, Sandbox, untimed, words};
use mtsp::{Algorithm, Search};
use serde::{Deserialize, Serialize};

const HOST: &str = "MTSP_TEST_HOST";
/// Each faulty algorithm's name, and a part of its message.
const FAULTS: [(&str, &str); 4] = [
    ("repeats", "is visited twice"),
    ("panics", "it panicked: on purpose"),
    ("tuples", "its state cannot be saved as JSON"),
    ("infinite", "its saved state cannot be read back"),
];

#[derive(Default, Serialize, Deserialize)]
struct Faulty<const FAULT: usize> {
    generations: u32,
    edges: HashMap<(u8, u8), u8>,
    worst: f64,
}

impl<const FAULT: usize> Algorithm for Faulty<FAULT> {
    const NAME: &str = FAULTS[FAULT].0;
    const SUMMARY: &str = "faulty";

    fn start(_: &mut Search) -> Self {
        Self::default()
    }

    fn step(&mut self, search: &mut Search) {
        let mut routes = search.best();
        self.generations += 1;
        match Self::NAME {
            "repeats" if self.generations == 3 => routes[0][0] = routes[1][0],
            "panics" if self.generations == 3 => panic!("on purpose"),
            "tuples" => drop(self.edges.insert((1, 2), 3)),
            "infinite" => self.worst = f64::INFINITY,
            _ => {}
        }
        search.evaluate(&routes);
    }
}

fn main() -> ExitCode {
    if std::env::var_os(HOST).is_some() {
        mtsp::register::<Faulty<0>>().unwrap();
        mtsp::register::<Faulty<1>>().unwrap();
        mtsp::register::<Faulty<2>>().unwrap();
        mtsp::register::<Faulty<3>>().unwrap();
        assert!(mtsp::register::<Faulty<3>>().is_err());
        return example::main().unwrap();
    }
    if !std::env::args().any(|word| word == "--ignored" || word == "--list") {
        faults_end_only_their_own_rows();
        a_detached_run_resumes_exactly_but_not_in_the_stock_program();
        tabu_search_finds_the_optimum_of_a_small_fleet();
        an_experiment_ranks_it_and_names_failures();
    }
    ExitCode::SUCCESS
}

fn own(sandbox: &Sandbox, line: &str) -> Outcome {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(words(line)).current_dir(sandbox.path()).env(HOST, "1");
    let output = command.env_remove("MTSP_RUNS_DIR").output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|x| String::from_utf8(x).unwrap());
    Outcome { code: output.status.code(), stdout, stderr }
}

fn faults_end_only_their_own_rows() {
    let sandbox = Sandbox::new();
    let line = "run gsa30 -m 3 --generations 6 --population 20 --seed 1 --json";
    let outcome = own(&sandbox, &format!("{line} --name own"));
    assert!(outcome.stderr.contains("warning: panics failed: it panicked"), "{outcome:?}");
    let (results, stock) = (untimed(&outcome.json()), untimed(&sandbox.mtsp(line).json()));
    for (own, stock) in results.iter().zip(&stock) {
        assert_eq!((&own["routes"], &own["front"]), (&stock["routes"], &stock["front"]));
    }
    for ((name, message), result) in FAULTS.iter().zip(&results[6..]) {
        assert!(result["algorithm"] == *name && result["ended"] == "failed", "{result}");
        assert!(result["error"].as_str().unwrap().contains(message), "{result}");
    }
    assert!(results[10]["algorithm"] == "tabu" && results[10]["ended"] == "generations");
    let screen = Terminal::mtsp(sandbox.path(), [120, 40], "watch own");
    screen.wait_for("repeats failed: its routes are invalid");
    screen.wait_for("tabu");
    assert_eq!(own(&sandbox, &format!("{line} --algorithms panics")).code, Some(1));
}

fn a_detached_run_resumes_exactly_but_not_in_the_stock_program() {
    let sandbox = Sandbox::new();
    let line = "run gsa30 -m 3 --algorithms tabu --seed 2";
    let whole = own(&sandbox, &format!("{line} --generations 30 --name whole --json")).json();
    own(&sandbox, &format!("{line} --generations 11 --name parts --detach")).success();
    sandbox.wait_for_state("parts", "finished");

    assert!(!sandbox.mtsp("show parts").success().stderr.contains("warning"));
    sandbox.mtsp("compare whole parts").success();
    for command in ["resume parts --generations 30", "fork parts --generations 1"] {
        sandbox.mtsp(command).fails(2, "this program lacks the algorithm tabu");
    }
    sandbox.mtsp("fork parts --algorithms sa --generations 1").success();

    let resumed = own(&sandbox, "resume parts --generations 30 --json").json();
    for key in ["routes", "front", "evaluations"] {
        assert_eq!(resumed["results"][0][key], whole["results"][0][key]);
    }
    let counted = own(&sandbox, &format!("{line} --evaluations 1000 --json")).json();
    assert_eq!(counted["results"][0]["evaluations"], 1000);
}

fn tabu_search_finds_the_optimum_of_a_small_fleet() {
    let (sandbox, line) = (Sandbox::new(), "solve gsa10 -m 2 --depot 1 --depot 2 --open --json");
    let exhaustive = sandbox.mtsp(line).json();
    let tabu = own(&sandbox, &format!("{line} --algorithms tabu --generations 300 --seed 1"));
    assert_eq!(tabu.json()["results"][0]["longest"], exhaustive["results"][0]["longest"]);
}

fn an_experiment_ranks_it_and_names_failures() {
    let sandbox = Sandbox::new();
    let grid = "gsa30 -m 2,3 --repeats 2 --algorithms tabu,panics --generations 10 --name study";
    own(&sandbox, &format!("experiment {grid}")).success();
    let stats = sandbox.mtsp("stats study --json").json();
    assert_eq!(stats["mean_ranks"]["tabu"], 1.0);
    assert!(stats["conclusions"].to_string().contains("panics failed in 4 runs"), "{stats}");
    sandbox.mtsp("rerun study").fails(2, "this program lacks the algorithm tabu");
}
