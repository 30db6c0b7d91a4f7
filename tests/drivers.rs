//! Routes for the people who drive them: the page, the map, and a CSV that they have edited.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::Sandbox;
use common::chromium::chromium;
use serde_json::json;

const SCRIPT: &str = "</script><script>console.log(1)</script><img src=x>";
const PROBLEM: &str = "p.csv --fleet f.csv --speed 50 --service 10m";

/// Al has two stops and returns, `=Bo` has three and does not, and Cy stays at home.
fn with_routes() -> Sandbox {
    let sandbox = Sandbox::new();
    let places = format!(
        "name,lat,lon\nDepot,47,8\n{SCRIPT},47.2,8.5\na;=1+1,46.9,8.6\n＝Fir,47.3,7.8\n\
         {{{{ 7 * 7 }}}} \u{1b}[2J,47.5,7.4\nAsh,47.1,7.1\n"
    );
    sandbox.write("p.csv", places);
    sandbox.write("f.csv", "salesman,end,min_stops,max_stops\nAl,,2,2\n=Bo,open,,\nCy,,0,0\n");
    let files = "-o r.html -o r.csv -o r.gpx";
    sandbox.mtsp(&format!("solve {PROBLEM} --generations 20 --seed 1 {files}")).success();
    sandbox
}

#[test]
fn the_page_has_a_sheet_for_each_salesman_and_names_stay_text() {
    let sandbox = with_routes();
    let page = sandbox.read("r.html");
    let count = |text: &str| page.matches(text).count();
    assert_eq!(
        [count("<section"), count("<tbody class=\"stop\""), count("<tbody class=\"end\"")],
        [3, 5, 1]
    );
    assert!(page.contains("destination=47.2,8.5") && page.contains("stays at home"));
    assert!(page.contains("default-src 'none'") && page.contains("{{ 7 * 7 }} ?[2J"));
    assert_eq!(
        [count("<script"), count("<img"), count("\u{1b}"), count("INFEASIBLE")],
        [1, 0, 0, 0]
    );
    assert!(!sandbox.read("r.gpx").contains(['\u{1b}']) && !sandbox.read("r.gpx").contains("<img"));
}

#[test]
fn a_matrix_has_a_page_without_links_or_a_scale() {
    let sandbox = Sandbox::new();
    sandbox.write("m.csv", ",A,B,C\nA,0,30,45\nB,30,0,20\nC,45,20,0\n");
    let line = "solve m.csv -m 1 --travel-times minutes --generations 1 --format html";
    let page = sandbox.mtsp(line).success().stdout;
    assert!(page.contains("derived from the distances") && page.contains("data-scale=\"0\""));
    assert!(page.contains("<td>20m</td>") && page.contains(">1:35<"));
    assert!(!page.contains("href=\"http"));
}

#[test]
fn the_map_of_europe_has_every_name_with_its_order_and_a_scale() {
    let sandbox = Sandbox::new();
    for salesmen in [1, 4, 7] {
        let line = format!("solve europe -m {salesmen} --generations 2 -o r.svg -o r.csv");
        sandbox.mtsp(&line).success();
        let map = sandbox.read("r.svg");
        let texts: Vec<_> = map.lines().filter_map(|line| line.split(['>', '<']).nth(2)).collect();
        for row in sandbox.read("r.csv").lines().skip(1) {
            let cells: Vec<_> = row.split(',').collect();
            let place = texts.iter().position(|text| *text == cells[3]).unwrap();
            assert!(cells[2] == "1" || texts[place - 1] == format!("{})", cells[1]), "{row}");
        }
        assert!(texts.contains(&"200 km"), "{texts:?}");
    }
}

#[test]
fn check_and_start_follow_a_stop_that_was_given_to_another_salesman() {
    let sandbox = with_routes();
    let csv = sandbox.read("r.csv");
    assert!(csv.contains(",a;'=1+1,") && csv.contains(",'＝Fir,"), "{csv}");
    assert!(!sandbox.mtsp(&format!("check {PROBLEM} r.csv")).success().stderr.contains("warning"));

    let moved = csv.lines().find(|row| row.starts_with("2,2,")).unwrap();
    let city: u64 = moved.split(',').nth(2).unwrap().parse().unwrap();
    sandbox.write("r.csv", csv.replace(moved, &moved.replace("'=Bo", "Cy")));
    sandbox.write("f.csv", "salesman,end,min_stops\nAl,,\n=Bo,open,\nCy,,0\n");
    let checked = sandbox.mtsp(&format!("check {PROBLEM} r.csv --json"));
    assert!(checked.stderr.contains("from salesman =Bo to salesman Cy, as stop 1"), "{checked:?}");
    assert_eq!(checked.json()["routes"][2], json!([1, city, 1]));
    let started = sandbox.mtsp(&format!("solve {PROBLEM} --start r.csv --generations 1")).success();
    assert!(started.stderr.contains("r.csv: line 8 moves"), "{started:?}");
}

#[test]
#[ignore = "needs chromium"]
fn in_chromium_the_map_pans_and_zooms_and_nothing_is_fetched() {
    let sandbox = with_routes();
    let script = format!("<script>{}</script></body>", include_str!("page_gestures.js"));
    sandbox.write("used.html", sandbox.read("r.html").replace("</body>", &script));
    let [dom, log] = chromium(&sandbox, "used.html");
    // A script's error, a request that the policy refuses, or `SCRIPT` would reach the console.
    assert!(!log.contains("CONSOLE"), "{log}");
    assert_eq!(
        dom.lines().find(|line| line.contains("<title>")),
        Some("<title>faults: []</title>")
    );
    assert!(dom.contains(&format!("<b>{}</b>", SCRIPT.replace('<', "&lt;").replace('>', "&gt;"))));
}
