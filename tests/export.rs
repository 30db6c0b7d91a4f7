//! Routes, plots and logs for other programs.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::process::Stdio;

use common::{Sandbox, words};
use serde_json::json;

fn with_run() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("p.csv", "id,name,lat,lon\n9,Suva,-18.1,178.4\n5,=SUM(A1),-13.8,-171.8\n7,<b>,-17.7,168.3\n2,Tonga,-21.1,-175.2\n4,Nouméa,-22.3,166.4\n");
    sandbox
        .mtsp("run p.csv -m 2 --depot Tonga --objective front --generations 30 --seed 1")
        .success();
    sandbox
}

#[test]
fn check_reads_back_every_point_of_a_front_in_every_format() {
    let sandbox = with_run();
    let front = sandbox.mtsp("show --json").json()["results"][4]["front"].clone();
    assert!(front.as_array().unwrap().len() > 1);
    for (point, number) in front.as_array().unwrap().iter().zip(1..) {
        for file in ["r.sol", "r.tour", "r.json"] {
            sandbox.mtsp(&format!("export --algorithm sa --point {number} -o {file}")).success();
            let checked = sandbox.mtsp(&format!("check p.csv {file} --depot 4 --json")).json();
            assert_eq!(
                (&checked["routes"], &checked["total"]),
                (&point["routes"], &point["total"])
            );
        }
    }
    sandbox.mtsp("export --point 99 --format csv").fails(2, "has points 1 to");
    sandbox.mtsp("export --algorithm hsga --format csv").fails(2, "did you mean hgsa?");
}

#[test]
fn the_stops_add_up_and_names_stay_text() {
    let sandbox = with_run();
    let export = |format: &str| sandbox.mtsp(&format!("export --format {format}")).success().stdout;
    let stops = export("csv");
    assert!(stops.starts_with(
        "salesman,stop,city,name,latitude,longitude,leg,cumulative,id\n1,0,4,Tonga,-21.1,-175.2,0,0,2\n"
    ));
    assert!(stops.contains(",'=SUM(A1),"));
    let legs: f64 = stops
        .lines()
        .skip(1)
        .map(|row| row.split(',').nth(6).unwrap().parse::<f64>().unwrap())
        .sum();
    let cost: f64 = export("sol").rsplit(' ').next().unwrap().trim().parse().unwrap();
    assert!((legs - cost).abs() < 1e-9);
    assert!(export("map").contains("&lt;b&gt;") && !export("map").contains("<b>"));
    for plot in ["front", "convergence"] {
        assert!(export(plot).starts_with("<svg") && export(plot).contains("gatcrsm"));
    }
    assert!(export("log").lines().last().unwrap().starts_with("hgsa,"));

    let features = sandbox.mtsp("export --format geojson").json()["features"].clone();
    assert_eq!(features[2]["geometry"], json!({"type": "Point", "coordinates": [-175.2, -21.1]}));
    assert!(features.to_string().contains("MultiLineString"));
}

#[test]
fn a_bad_destination_is_refused_before_the_search() {
    let sandbox = Sandbox::new();
    let cases = [
        ("r.xyz", "--format"),
        ("nowhere/r.csv", "a folder that exists"),
        ("r.geojson", "latitude"),
        ("r.gpx", "latitude"),
    ];
    for (path, cause) in cases {
        sandbox.mtsp(&format!("solve gsa10 -m 2 --time 1h -o {path}")).fails(2, cause);
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("r.csv", "old");
    let mut shell = std::process::Command::new("sh");
    let line = r#"ulimit -f 1; exec "$0" solve gsa100 -m 2 --generations 1 -o r.csv"#;
    let output =
        shell.args(["-c", line, common::BINARY]).current_dir(sandbox.path()).output().unwrap();
    assert_eq!((output.status.code(), sandbox.read("r.csv")), (Some(1), "old".into()));
    assert!(String::from_utf8(output.stdout).unwrap().contains("longest"));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let sandbox = with_run();
    for line in
        ["export --format log", "completions zsh", "solve gsa10 -m 2 --generations 1 -o r.sol"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = sandbox.command(&words(line)).stdout(writer).stderr(Stdio::null()).status();
        assert!(status.unwrap().success(), "{line}");
    }
    assert!(sandbox.read("r.sol").starts_with("Route #1:"));
}
