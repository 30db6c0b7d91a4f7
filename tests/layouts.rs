//! Layouts of tables, from the command line: warnings, second files and plans.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::{Sandbox, shared};

const QUICK: &str = "-m 1 --objective total --generations 5 --json";
const TRIANGLE: &str = ",Mill,Dock,Inn\nMill,0\nDock,5,0\nInn,6,7,0\n";

/// The total and standard error.
fn solve(text: &str) -> (f64, String) {
    let sandbox = Sandbox::new();
    sandbox.write("t", text);
    let outcome = sandbox.mtsp(&format!("solve t {QUICK}"));
    let said = outcome.stderr.clone();
    (outcome.json()["results"][0]["total"].as_f64().unwrap(), said)
}

#[test]
fn the_reading_is_announced() {
    let (total, said) = solve(TRIANGLE);
    assert!(total == 18.0 && said.contains("; read as a lower triangle"), "{total} {said}");
}

#[test]
fn zeros_that_may_mean_unknown_are_warned_of_in_any_format() {
    let explicit = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n\
                    EDGE_WEIGHT_SECTION\n0 4 9\n";
    let cases = [
        ("0,0,4\n0,0,9\n4,9,0", Some("from city 1 to city 2 is 0")),
        (explicit, Some("from city 1 to city 2 is 0")),
        ("0,0,4\n0,0,4\n4,4,0", None),
        ("name,lat,lon\na,48.1,11.5\nb,0,0\nc,-33.9,151.2", Some("`b` is at 0, 0")),
        ("x,y\n9000,9000\n9010,9020\n0,0\n9030,9005", Some("city 3 is at 0, 0")),
        ("x,y\n0,0\n10,20\n30,5\n25,25", None),
    ];
    for (text, warning) in cases {
        let said = solve(text).1;
        assert!(warning.map_or(!said.contains("warning"), |part| said.contains(part)), "{said}");
    }
}

#[test]
fn solomons_and_cordeaus_files_give_their_coordinates() {
    let rows = "0 1 1 0 0 99 0\n1 4 1 5 0 99 9\n2 4 5 5 0 99 9\n";
    let titles = "CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME";
    let solomon = format!("R9\n\nVEHICLE\nNUMBER CAPACITY\n25 200\n\nCUSTOMER\n{titles}\n\n{rows}");
    for text in [solomon, format!("4 3 2 1\n0 200\n{rows}")] {
        let (total, said) = solve(&text);
        assert!(total == 12.0 && said.contains("are ignored"), "{total} {said}");
    }
    let sandbox = Sandbox::new();
    sandbox.write("t", format!("2 3 1 2\n0 200\n0 200\n{rows}"));
    sandbox.mtsp("solve t -m 1").fails(2, "one depot only");
}

#[test]
fn a_matrix_takes_its_map_and_names_from_a_second_file() {
    let sandbox = Sandbox::new();
    sandbox.write("named.csv", TRIANGLE);
    sandbox.write("bare.csv", "0,5,6\n5,0,7\n6,7,0");
    sandbox.write("places.csv", "name,lat,lon\ninn,51.5,3.5\nMill,50.5,4.5\nDock,52.5,5.5");
    for (matrix, depot, place) in [("named", "Mill", [4.5, 50.5]), ("bare", "inn", [3.5, 51.5])] {
        let line =
            format!("solve {matrix}.csv --coordinates places.csv {QUICK} -o {matrix}.geojson");
        let result = sandbox.mtsp(&line).json();
        assert_eq!(result["results"][0]["total"], 18.0);
        assert_eq!(result["instance"]["names"][0], depot);
        let features = sandbox.json(&format!("{matrix}.geojson"))["features"].clone();
        let route =
            features.as_array().unwrap().iter().find(|x| x["geometry"]["type"] == "LineString");
        assert_eq!(route.unwrap()["geometry"]["coordinates"][0], serde_json::json!(place));
    }
    sandbox.write("other.csv", "name,x,y\nMill,0,0\nDok,1,1\nInn,2,0");
    sandbox
        .mtsp("solve named.csv --coordinates other.csv -m 1")
        .fails(2, "no point is called `Dock`");
    sandbox.write("two.csv", "x,y\n0,0\n1,1");
    sandbox.mtsp("solve bare.csv --coordinates two.csv -m 1").fails(2, "2 points for the 3 cities");
    sandbox.mtsp("solve places.csv --coordinates places.csv -m 1").fails(2, "is for a matrix");
}

#[test]
fn a_plan_chooses_the_layout_and_other_columns_leave_its_fingerprint_alone() {
    let sandbox = Sandbox::new();
    let plan = "salesmen = 1\nalgorithms = ['sa']\nrepeats = 1\nseed = 1\n\
                budget = { evaluations = 50 }\n[[instances]]\nfile = 't.csv'\nlayout = 'points'\n";
    sandbox.write("plan.toml", plan);
    // The second joins the first one's folder only if their fingerprints are equal.
    for table in ["4,4\n7,8\n6,1", "4,4,9\n7,8,3\n6,1,8"] {
        sandbox.write("t.csv", table);
        let said = sandbox.mtsp("experiment plan.toml --name e").success().stderr;
        assert!(said.contains("read as points in columns 1 and 2"), "{said}");
    }
}

#[test]
#[ignore = "needs the reference layouts"]
fn every_reference_layout_is_solved_warned_of_or_refused_as_expected() {
    let (sandbox, mut faults) = (Sandbox::new(), Vec::new());
    for row in csv::Reader::from_path(shared("layouts/expected.csv")).unwrap().records() {
        let row = row.unwrap();
        let file = shared(&format!("layouts/{}", &row[0]));
        let flags = format!("-m {} --objective total --generations 30 --json", &row[1]);
        let outcome = sandbox.run(&[vec!["solve", &file], common::words(&flags)].concat());
        let said = outcome.stderr.clone();
        let holds = if said.contains("error: ") {
            outcome.fails(2, &row[0]);
            &row[3] == "solve-or-refuse"
        } else {
            let result = outcome.json();
            let total = result["results"][0]["total"].as_f64().unwrap();
            let first_name = row[4].strip_prefix("first name: ");
            (total - row[2].parse::<f64>().unwrap()).abs() < 1e-3
                && first_name.is_none_or(|name| result["instance"]["names"][0] == name)
                && (&row[3] != "warn" || said.contains("warning: "))
        };
        faults.extend((!holds).then(|| format!("{}: {said}", &row[0])));
    }
    assert!(faults.is_empty(), "{}", faults.concat());
}
