//! Lower bounds and proofs through the real binary, against published optima.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::fs;

use common::{Sandbox, shared};
use serde_json::Value;

fn rows(path: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(shared(path)).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(Into::into).collect()).collect()
}

fn prove(instance: &str, salesmen: &str, budget: [&str; 2]) -> Value {
    let problem = ["solve", instance, "-m", salesmen, "--objective", "total"];
    let flags = ["--prove", "--seed", "1", "--json"];
    Sandbox::new().run(&[&problem[..], &flags, &budget].concat()).json()
}

#[test]
#[ignore = "needs the reference data"]
fn the_papers_problems_are_proven_at_their_known_optima() {
    for row in rows("paper/gsa-optima.csv") {
        let result = prove(&row[0], &row[1], ["--time", "2m"]);
        let error = result["lower_bound"].as_f64().unwrap() - row[2].parse::<f64>().unwrap();
        assert!(result["optimal"] == true && error.abs() < 1e-4, "{row:?}: off by {error}");
    }
}

#[test]
#[ignore = "needs the reference data"]
fn no_bound_passes_an_optimum_of_tsplib() {
    let mut proven = 0;
    for row in rows("tsplib/lengths.csv") {
        let (Ok(..=200), Ok(optimum)) = (row[1].parse::<u32>(), row[4].parse::<f64>()) else {
            continue;
        };
        // So few evaluations leave many a poor incumbent, which a false proof would confirm.
        let result = prove(&shared(&format!("tsplib/{}", row[0])), "1", ["--evaluations", "100"]);
        let bound = result["lower_bound"].as_f64().unwrap();
        assert!(bound <= optimum, "{row:?}: {bound}");
        if result["optimal"] == true {
            assert_eq!(result["results"][0]["fitness"], optimum, "{row:?}");
            proven += 1;
        }
    }
    assert!(proven >= 10, "only {proven} are proven");
}
