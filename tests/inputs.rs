//! Instances as people bring them.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::io::Write;

use common::{Sandbox, shared};
use serde_json::Value;

/// The least total for two salesmen is 3 + 3 and 5 + 8 + 5.
const TABLE: &str = "name,x,y\nZürich,0,0\nGenève,3,0\nKöln,-3,4\nLiège,-3,-4\n";

fn solve(sandbox: &Sandbox, flags: &str) -> Value {
    sandbox.mtsp(&format!("solve {flags} --objective total --generations 10 --json")).json()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn every_way_of_saving_a_table_gives_its_result_and_its_names() {
    let wide =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{feff}{TABLE}");
    let files: [Vec<u8>; 8] = [
        TABLE.into(),
        marked.replace('\n', "\r\n").into(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked.replace(',', "\t"), u16::to_be_bytes),
        wide(TABLE, u16::to_le_bytes),
        TABLE.chars().map(|latin| latin as u8).collect(),
        format!("Stops;;\r;;\r{}", TABLE.replace(',', ";").replace('3', "3,0").replace('\n', "\r"))
            .into(),
        gzip(TABLE.as_bytes()),
    ];
    let sandbox = Sandbox::new();
    for file in files {
        sandbox.write("stops", file);
        let result = solve(&sandbox, "stops -m 2");
        assert_eq!(
            (&result["results"][0]["total"], &result["instance"]["names"][2]),
            (&24.0.into(), &"Köln".into())
        );
    }
}

#[test]
fn standard_input_is_read_and_the_depot_is_found_by_name() {
    let sandbox = Sandbox::new();
    sandbox.write("stops.csv", TABLE);
    let mut command = sandbox.command(&common::words("solve - -m 1 --generations 1 --depot koln"));
    let output = command
        .stdin(std::fs::File::open(sandbox.path().join("stops.csv")).unwrap())
        .output()
        .unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        said.starts_with("stdin: 4 cities, unrounded Euclidean distances, depot at city 3, Köln; read as points under `x` and `y`\n"),
        "{said}"
    );
    sandbox.mtsp("solve stops.csv -m 1 --depot Genf").fails(2, "did you mean Genève?");
    sandbox.mtsp("solve stop.csv -m 1").fails(2, "did you mean stops.csv?");
    sandbox.mtsp("solve stops.csv").fails(2, "-m 5");
}

#[test]
fn a_file_can_set_the_salesmen_and_the_depot() {
    let (sandbox, points) = (Sandbox::new(), "0 3 0\n1 0 0\n2 -3 4\n3 -3 -4\n");
    let keywords = "TYPE: CVRP\nDIMENSION: 4\nSALESMEN: 2\nEDGE_WEIGHT_TYPE: EXACT_2D";
    sandbox
        .write("a.vrp", format!("{keywords}\nNODE_COORD_SECTION\n{points}DEPOT_SECTION\n1\n-1\n"));
    sandbox.write("b.txt", format!("four EUC_2D 4 2\n{points}"));
    for flags in ["a.vrp", "b.txt --depot 2"] {
        assert_eq!(solve(&sandbox, flags)["results"][0]["total"], 24.0);
    }
    assert_eq!(solve(&sandbox, "a.vrp -m 3")["salesmen"], 3);
    sandbox.write("c.vrp", sandbox.read("a.vrp").replace("\n-1", "\n1\n-1"));
    sandbox.mtsp("solve c.vrp").fails(2, "line 12, column 1: the depot `1` is listed twice");
}

#[test]
fn forbidden_edges_are_avoided_under_every_objective_or_else_named() {
    let sandbox = Sandbox::new();
    sandbox.write("m.csv", ",A,B,C,D,E\nA,0,1,2,3,9\nB,1,0,inf,5,inf\nC,2,inf,0,inf,7\nD,3,5,inf,0,inf\nE,9,inf,7,inf,0");
    for objective in ["total", "amplitude", "balanced", "longest", "front"] {
        let line = format!(
            "run m.csv -m 2 --algorithms all --objective {objective} --generations 40 --json"
        );
        common::untimed(&sandbox.mtsp(&line).json())
            .iter()
            .for_each(|result| assert_eq!(result["total"], 27.0));
    }
    let forced = sandbox.mtsp("solve m.csv -m 1 --generations 10 -o r.json").success();
    assert!(forced.stderr.contains("warning: the routes use 1 forbidden edge"));
    assert_eq!(
        sandbox.json("r.json")["results"][0]["forbidden_edges"].as_array().unwrap().len(),
        1
    );
    sandbox.mtsp("check m.csv r.json").fails(1, "forbidden edge");
}

#[test]
fn what_is_not_text_or_is_too_large_is_refused_by_name() {
    let sandbox = Sandbox::new();
    let cases: [(Vec<u8>, _); 5] = [
        (b"PK\x03\x04\x14\0\0\0".into(), "a damaged or locked workbook"),
        (b"\x7fELF\x02\0\0\0\0\0".into(), "not plain text"),
        (gzip(TABLE.as_bytes())[..30].into(), "damaged gzip"),
        (format!("x,y\n{}", "1,1\n".repeat(1_000_001)).into(), "limit of 1000000 cities"),
        (["0"; 10_001].join(",").into(), "10000 cities"),
    ];
    for (file, cause) in cases {
        sandbox.write("f", file);
        sandbox.mtsp("solve f -m 1").fails(2, cause);
    }
    std::fs::File::create(sandbox.path().join("f")).unwrap().set_len(2 << 30).unwrap();
    sandbox.mtsp("solve f -m 1").fails(2, "limit of 1 GiB");
}

#[test]
#[ignore = "needs the reference inputs"]
fn every_reference_input_gives_its_value_or_is_refused() {
    let sandbox = Sandbox::new();
    for row in csv::Reader::from_path(shared("inputs/expected.csv")).unwrap().records() {
        let row = row.unwrap();
        let file = shared(&format!("inputs/{}", &row[0]));
        for (command, algorithm) in [("solve", "rreax"), ("run", "sa"), ("run", "hgsa")] {
            let flags = format!(
                "-m {} --objective total --algorithms {algorithm} --evaluations 2e5 --json",
                &row[1]
            );
            let outcome = sandbox.run(&[vec![command, &file], common::words(&flags)].concat());
            match row[2].parse::<f64>() {
                Err(_) => outcome.fails(2, "error: "),
                Ok(least) => {
                    let total = outcome.json()["results"][0]["total"].as_f64().unwrap();
                    assert!(
                        (total - least).abs() < 1e-4 + 1e-12 * least,
                        "{row:?}, {algorithm}: {total}"
                    );
                }
            }
        }
    }
}
