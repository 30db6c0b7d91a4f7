//! Instances on which set-up, memory and the size of a checkpoint matter.

mod common;

use common::Sandbox;

#[test]
fn a_packed_checkpoint_has_its_own_format_and_resumes_exactly() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("generate 300 --seed 1 -o p.tsp").success();
    let run = "run p.tsp -m 3 --algorithms gatcrsm --population 30 --seed 1 --json";
    sandbox.mtsp(&format!("{run} --evaluations 110 --name a")).success();
    assert_eq!(sandbox.json("runs/a/checkpoint.json")["format"], 3);
    let resumed = sandbox.mtsp("resume a --evaluations 400 --json").json();
    let unbroken = sandbox.mtsp(&format!("{run} --evaluations 400")).json();
    assert_eq!(resumed["results"][0]["routes"], unbroken["results"][0]["routes"]);
}

#[test]
#[cfg(target_os = "linux")]
fn populations_that_cannot_fit_are_refused_before_a_folder_is_made() {
    let folder = tempfile::tempdir().unwrap();
    let within_2_gb = |line: &str| {
        let script = format!("ulimit -v 2000000; exec \"$0\" {line} --runs-dir runs");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_mtsp")]).current_dir(&folder);
        shell.output().unwrap()
    };
    // Each member has a count for every idle salesman.
    let problem = "gsa100 -m 10000 --min-stops 0";
    let parent = format!("run {problem} --algorithms sa --evaluations 1 --threads 1 --name a");
    assert!(within_2_gb(&parent).status.success());
    for command in [format!("run {problem}"), format!("experiment {problem}"), "fork a".into()] {
        let output = within_2_gb(&format!("{command} --algorithms hgsa --population 100000"));
        let error = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{error}");
        assert!(error.contains("give --population") && error.contains("sa,rreax"), "{error}");
    }
    assert_eq!(std::fs::read_dir(folder.path().join("runs")).unwrap().count(), 1);
}
