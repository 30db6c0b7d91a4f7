//! Other people's tools as independent truth. `$MTSP_PYTHON` has `tests/oracles/requirements.txt`.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::process::Command;

use common::{BINARY, Sandbox};

fn agrees(script: &str) {
    let sandbox = Sandbox::new();
    let mut python = Command::new(std::env::var_os("MTSP_PYTHON").unwrap_or("python3".into()));
    python.arg(format!("{}/tests/oracles/{script}", env!("CARGO_MANIFEST_DIR")));
    python.env("MTSP", BINARY).env_remove("MTSP_RUNS_DIR").current_dir(sandbox.path());
    assert!(python.status().unwrap().success());
}

#[test]
#[ignore = "needs scipy and statsmodels"]
fn rank_tests_agree_with_scipy_and_statsmodels() {
    agrees("rank_tests.py");
}

#[test]
#[ignore = "needs scipy, moocore and iohinspector"]
fn a_report_agrees_with_scipy_and_moocore_and_iohinspector_reads_every_run() {
    agrees("report.py");
}

#[test]
#[ignore = "needs scipy and matplotlib"]
fn intervals_box_plots_and_ecdfs_agree_with_scipy_and_matplotlib() {
    agrees("summaries.py");
}

#[test]
#[ignore = "needs vrplib"]
fn vrplib_reads_a_solution() {
    agrees("solution.py");
}

#[test]
#[ignore = "needs gpxpy"]
fn gpxpy_reads_the_routes() {
    agrees("gpx_routes.py");
}
