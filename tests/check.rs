//! `mtsp check` on tours and result JSON.

mod common;

use common::{Outcome, Sandbox};
use serde_json::{Value, json};

/// A 3-4-5 triangle on one side of the depot, and a 6-8-10 triangle on the other.
const TRIANGLES: &str = "NAME: triangles\nDIMENSION: 5\nEDGE_WEIGHT_TYPE: EUC_2D\n\
                         NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 -6 0\n5 -6 -8\nEOF\n";

fn check_on(instance: &str, solution: &str, flags: &[&str]) -> Outcome {
    let sandbox = Sandbox::new();
    sandbox.write("instance", instance);
    sandbox.write("solution", solution);
    sandbox.run(&[&["check", "instance", "solution"], flags].concat())
}

fn check(solution: &str, flags: &[&str]) -> Outcome {
    check_on(TRIANGLES, solution, flags)
}

fn figures(report: &Value) -> [Option<f64>; 3] {
    ["total", "longest", "amplitude"].map(|key| report[key].as_f64())
}

/// `short` has the routes 12 and 24, and `even` has 20 and 23.
fn results(objective: &str) -> Value {
    json!({"format": 1, "salesmen": 2, "objective": objective, "results": [
        {"algorithm": "even", "total": 43, "routes": [[1, 5, 1], [1, 2, 3, 4, 1]]},
        {"algorithm": "short", "total": 36, "routes": [[1, 2, 3, 1], [1, 4, 5, 1]],
         "front": [{"routes": [[1, 5, 1], [1, 2, 3, 4, 1]]}]},
    ]})
}

#[test]
fn every_way_to_write_two_routes_gives_the_same_lengths() {
    let solutions = [
        "NAME: t\nTYPE: TOUR\nDIMENSION: 6\nTOUR_SECTION\n1\n2\n3\n6\n4\n5\n-1\nEOF\n",
        "TOUR_SECTION:\n1 2 3 1 4 5 -1 -1",
        "TOUR_SECTION\n5 1 2 3 6 4",
        "3 1 4 5 1 2",
        "6 4 5 1 2 3",
        "1 2 3 1 4 5 1",
        "0 1 2 0 3 4",
        r#" {"routes": [[1, 2, 3, 1], [1, 4, 5, 1]]}"#,
    ];
    for solution in solutions {
        let report = check(solution, &["-m", "2", "--json"]).json();
        assert_eq!(figures(&report), [36.0, 24.0, 12.0].map(Some), "{solution}");
    }
}

#[test]
fn the_text_report_lists_every_route() {
    let expected = "valid: 2 routes\ntotal      36\nlongest    24\namplitude  12\n\n\
                    route  stops  length\n    1      2      12\n    2      2      24\n";
    assert_eq!(check("1 2 3 1 4 5", &[]).success().stdout, expected);
}

#[test]
fn a_tour_keeps_its_direction_on_one_way_distances() {
    let instance = "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\n\
                    EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n99 1 10\n20 99 2\n4 40 99";
    assert_eq!(check_on(instance, "2 3 1", &["--json"]).json()["total"], 7.0);
    assert_eq!(check_on(instance, "3 2 1", &["--json"]).json()["total"], 70.0);
}

#[test]
fn a_tour_names_cities_by_the_ids_of_their_file() {
    let instance = TRIANGLES.replace("\n2 3 0", "\n40 3 0").replace("\n4 -6", "\n2 -6");
    let report = check_on(&instance, "1 40 3 41 2 5", &["--json"]).json();
    assert_eq!(report["routes"], json!([[1, 2, 3, 1], [1, 4, 5, 1]]));
    check_on(&instance, "1 4 3 2 5", &[]).fails(1, "city 4 does not exist");
}

#[test]
fn the_best_of_several_results_follows_their_objective() {
    let best = |objective, flags: &[&str]| {
        let outcome = check(&results(objective).to_string(), &[flags, &["--json"]].concat());
        assert!(!outcome.stderr.contains("warning"), "{outcome:?}");
        figures(&outcome.json())
    };
    assert_eq!(best("total", &[]), [36.0, 24.0, 12.0].map(Some));
    assert_eq!(best("amplitude", &[]), [43.0, 23.0, 3.0].map(Some));
    assert_eq!(best("total", &["--algorithm", "even"]), [43.0, 23.0, 3.0].map(Some));
    check(&results("total").to_string(), &["--algorithm", "sa"]).fails(2, "names even, short");
}

#[test]
fn a_result_file_is_checked_whole() {
    let changed = |pointer, value| {
        let mut file = results("total");
        *file.pointer_mut(pointer).unwrap() = json!(value);
        check(&file.to_string(), &["--json"])
    };
    changed("/results/0/routes/0/1", 2).fails(1, "the result of even: city 2 is visited twice");
    changed("/results/1/front/0/routes/0/1", 9).fails(1, "point 1 of the front of short: city 9");
    changed("/salesmen", 3).fails(1, "it has 2 routes for 3 salesmen");
    changed("/format", 2).fails(2, "it has format 2");

    let boast = changed("/results/1/total", 30);
    assert!(boast.stderr.contains("short states a total of 30, but its routes measure 36"));
    assert_eq!(boast.json()["total"], 36.0);
}

#[test]
fn an_invalid_solution_exits_with_1_and_the_reason() {
    let cases = [
        ("1 2 3 4", "city 5 is never visited"),
        ("2 3 4 5", "city 1 is never visited"),
        ("1 2 3 2 4 5", "city 2 is visited twice"),
        ("1 2 3 99 4 5", "city 99 does not exist"),
        ("1 2 3 0 4 5", "city 0 does not exist"),
        ("1 2 3 6 7 4 5", "route 2 visits no city"),
        (r#"{"routes": [[1, 2, 3, 4, 5]]}"#, "does not start and end at the depot"),
        (r#"{"routes": []}"#, "city 2 is never visited"),
    ];
    for (solution, reason) in cases {
        check(solution, &[]).fails(1, reason);
    }
    check("1 2 3 4 5", &["-m", "2"]).fails(1, "for 2 salesmen");
}

#[test]
fn an_unreadable_solution_exits_with_2_and_the_place() {
    let cases = [
        ("TOUR_SECTION\n1 2 x", "solution, line 2, column 5: `x` is not a city's id"),
        ("1 2 3 -1\n1 4 5 -1", "line 2, column 1: more follows the tour's closing -1"),
        ("TOUR_SECTION\n-1", "the tour lists no city"),
        (TRIANGLES, "it has no TOUR_SECTION"),
        ("{\n\"routes\": [[1, 2.5]]}", "solution, line 2, column 18: invalid type"),
        ("{\"routes\": [[1, 2", "EOF while parsing"),
        ("{}", "it holds no routes"),
        ("[[1, 2, 1]]", "expected a result JSON"),
    ];
    for (solution, message) in cases {
        check(solution, &[]).fails(2, message);
    }
    check("1 2 3 4 5", &["-m", "5"]).fails(2, "at most 4 salesmen");
}
