//! Instance files through the real binary: built in, generated, and TSPLIB95's own.

mod common;

use std::fs;
use std::os::unix::fs::symlink;

use common::{Sandbox, shared};
use serde_json::json;

const PAIR: &str = "NAME: pair\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n\
                    1 0 0\n2 1.5 2\n";

/// A folder whose file `in-order` is the tour 1, 2, …, n.
fn with_tour_in_order(cities: usize) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("in-order", (1..=cities).map(|city| format!("{city}\n")).collect::<String>());
    sandbox
}

#[test]
fn the_built_in_instances_are_what_generate_makes() {
    for cities in [10, 30, 50, 70, 100] {
        let (count, name) = (cities.to_string(), format!("gsa{cities}"));
        let sandbox = with_tour_in_order(cities);
        let made = sandbox.run(&["generate", &count, "--seed", &count, "--name", &name]).success();
        let path = format!("{}/instances/{name}.tsp", env!("CARGO_MANIFEST_DIR"));
        assert_eq!(made.stdout, fs::read_to_string(&path).unwrap());
        let measure = |instance| sandbox.run(&["check", instance, "in-order", "--json"]).json();
        assert_eq!(measure(&name), measure(&path));
    }
}

#[test]
fn a_file_wins_over_the_built_in_of_its_name_but_a_folder_does_not() {
    let sandbox = with_tour_in_order(2);
    sandbox.write("gsa10", PAIR);
    assert_eq!(sandbox.run(&["check", "gsa10", "in-order", "--json"]).json()["total"], 6.0);

    let sandbox = with_tour_in_order(10);
    fs::create_dir(sandbox.path().join("gsa10")).unwrap();
    sandbox.run(&["check", "gsa10", "in-order"]).success();
}

#[test]
fn a_drawn_seed_is_shown_and_repeats_the_instance() {
    let sandbox = Sandbox::new();
    let drawn = sandbox.run(&["generate", "--cities", "20"]).success();
    let seed = drawn.stderr.split_whitespace().last().unwrap();
    sandbox.write("target.tsp", "old");
    symlink("target.tsp", sandbox.path().join("link.tsp")).unwrap();
    sandbox.run(&["generate", "20", "--seed", seed, "-o", "link.tsp"]).success();
    assert_eq!(sandbox.read("target.tsp"), drawn.stdout);
}

#[test]
fn generate_refuses_what_could_not_be_read_back() {
    let sandbox = Sandbox::new();
    sandbox.run(&["generate", "1"]).fails(2, "from 2 to 1000000 cities");
    sandbox.run(&["generate", "1000001"]).fails(2, "from 2 to 1000000 cities");
    sandbox.run(&["generate", "5", "--name", "a\nEOF"]).fails(2, "one line");
    sandbox.run(&["generate", "5", "-o", "absent/a.tsp"]).fails(1, "cannot write absent/a.tsp");
}

#[test]
fn flags_set_the_depot_and_the_distances_and_one_line_says_so() {
    let sandbox = with_tour_in_order(2);
    sandbox.write("pair.tsp", [b"\xef\xbb\xbfCOMMENT: Gr\xf6tschel\n", PAIR.as_bytes()].concat());
    let flags = ["--depot", "2", "--distances", "exact", "--json"];
    let outcome = sandbox.run(&[&["check", "pair.tsp", "in-order"], &flags[..]].concat());
    assert_eq!(outcome.stderr, "pair: 2 cities, unrounded Euclidean distances, depot at city 2\n");
    let report = outcome.json();
    assert_eq!((&report["total"], &report["routes"]), (&json!(5.0), &json!([[2, 1, 2]])));
}

#[test]
fn unusable_instances_and_flags_exit_with_2() {
    let sandbox = with_tour_in_order(2);
    sandbox.write("geo.tsp", PAIR.replace("EUC_2D", "GEO"));
    sandbox.write("nan.tsp", PAIR.replace("1.5", "nan"));
    sandbox.write("escape.tsp", PAIR.replace("1.5", "\x1b[2J"));
    sandbox.write("empty.tsp", "\n");
    sandbox.write("binary.tsp", [31, 139, 8, 0]);
    let cases: [(&[&str], &str); 9] = [
        (&["gsa11"], "gsa11: no such file (did you mean gsa10?); the built-in"),
        (&["."], "directory"),
        (&["nan.tsp"], "nan.tsp, line 6, column 3: `nan` is not a number"),
        (&["escape.tsp"], "`?[2J` is not a number"),
        (&["empty.tsp"], "the file is empty"),
        (&["binary.tsp"], "damaged gzip"),
        (&["geo.tsp", "--distances", "exact"], "needs Euclidean coordinates"),
        (&["geo.tsp", "--depot", "0"], "are 1 to 2"),
        (&["geo.tsp", "--depot", "3"], "are 1 to 2"),
    ];
    for (arguments, message) in cases {
        sandbox.run(&[&["check"], arguments, &["in-order"]].concat()).fails(2, message);
    }
}

#[test]
#[ignore = "needs the TSPLIB files"]
fn every_tsplib_file_gives_its_published_lengths() {
    let table = fs::read_to_string(shared("tsplib/lengths.csv")).unwrap();
    assert_eq!(table.lines().skip(1).count(), 130);
    for row in table.lines().skip(1) {
        let [file, cities, in_order, optimal, _] = row.split(',').collect::<Vec<_>>()[..] else {
            panic!("lengths.csv has the row {row}");
        };
        let sandbox = with_tour_in_order(cities.parse().unwrap());
        let instance = shared(&format!("tsplib/{file}"));
        let assert_length = |tour: &str, expected: &str| {
            let outcome = sandbox.run(&["check", &instance, tour, "--json"]);
            // These have a fixed edge, or zeros between distinct cities.
            let is_odd = ["linhp318", "brg180", "rbg"].iter().any(|name| file.starts_with(name));
            assert_eq!(outcome.stderr.contains("warning"), is_odd, "{outcome:?}");
            assert_eq!(outcome.json()["total"], expected.parse::<f64>().unwrap(), "{file}, {tour}");
        };
        assert_length("in-order", in_order);
        if !optimal.is_empty() {
            let tour = format!("tsplib/{}", file.replace(".tsp", ".opt.tour"));
            assert_length(&shared(&tour), optimal);
        }
    }
}

#[test]
#[ignore = "needs the TSPLIB files"]
fn linhp318_warns_that_its_fixed_edge_is_ignored() {
    let arguments = ["check", &shared("tsplib/linhp318.tsp"), "in-order"];
    let stderr = with_tour_in_order(318).run(&arguments).success().stderr;
    assert!(stderr.contains("linhp318.tsp, line 6, column 1: fixed edges are ignored"), "{stderr}");
}

#[test]
#[ignore = "needs the TSPLIB files"]
fn gr666_has_the_distance_that_depends_on_the_short_pi() {
    let others = (1..=666).filter(|city| ![2, 608].contains(city));
    let rest: Vec<_> = [2].into_iter().chain(others).chain([2]).collect();
    let sandbox = Sandbox::new();
    sandbox.write("routes", json!({ "routes": [[2, 608, 2], rest] }).to_string());
    let arguments = ["check", &shared("tsplib/gr666.tsp"), "routes", "--depot", "2", "--json"];
    assert_eq!(sandbox.run(&arguments).json()["lengths"][0], 2.0 * 7590.0);
}
