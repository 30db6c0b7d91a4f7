//! No output replaces an input, or a run's own file.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::fs;
use std::os::unix::fs::symlink;

use common::{Sandbox, words};

const STOPS: &str = "name,x,y\nA,0,0\nB,3,0\nC,3,4\nD,-3,0\n";
const FLEET: &str = "salesman,max_stops\nAnn,2\nBo,2\n";

#[test]
fn solve_refuses_an_input_as_its_output_however_that_is_spelt() {
    let sandbox = Sandbox::new();
    let at = |name| sandbox.path().join(name);
    sandbox.write("stops.csv", STOPS);
    sandbox.write("fleet.csv", FLEET);
    fs::create_dir(at("other")).unwrap();
    symlink("stops.csv", at("soft.csv")).unwrap();
    fs::hard_link(at("stops.csv"), at("hard.csv")).unwrap();
    sandbox.mtsp("solve stops.csv -m 2 -o first.json").success();
    let (absolute, first) = (at("stops.csv").display().to_string(), sandbox.read("first.json"));
    for output in [
        "stops.csv",
        "other/../stops.csv",
        "soft.csv",
        "hard.csv",
        &absolute,
        "fleet.csv",
        "first.json",
    ] {
        let line = format!("solve stops.csv --fleet fleet.csv --start first.json -o {output}");
        sandbox.mtsp(&line).fails(2, "it is the same file as the input");
    }
    let mut piped = sandbox.command(&words("solve - -m 2 -o stops.csv"));
    let piped = piped.stdin(fs::File::open(at("stops.csv")).unwrap()).output().unwrap();
    assert_eq!(piped.status.code(), Some(2));
    assert_eq!(
        ["stops.csv", "fleet.csv", "first.json"].map(|x| sandbox.read(x)),
        [STOPS, FLEET, &first]
    );
}

#[test]
fn no_command_writes_over_the_files_of_a_run() {
    let sandbox = Sandbox::new();
    for name in ["a", "b"] {
        sandbox.copy_run("tests/fixtures/format-1", name);
    }
    symlink("runs/a/checkpoint.json", sandbox.path().join("link.json")).unwrap();
    let before = sandbox.read("runs/a/settings.json");
    for output in
        ["runs/a/settings.json", "runs/b/../a/log.jsonl", "link.json", "runs/a/control.json"]
    {
        for command in
            ["export a --format json", "export b --format json", "solve gsa10 -m 2", "generate 9"]
        {
            sandbox.mtsp(&format!("{command} -o {output}")).fails(2, "name another file");
        }
    }
    assert_eq!(sandbox.read("runs/a/settings.json"), before);
    sandbox.mtsp("export a -o runs/a/routes.json").success();
    sandbox.mtsp("export a -o settings.json").success();
}
