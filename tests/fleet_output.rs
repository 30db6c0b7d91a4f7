//! What the real binary shows and writes for fleets, recomputed from the coordinates.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::pty::Terminal;
use common::{Outcome, Sandbox};
use serde_json::{Value, json};

const POINTS: [[f64; 2]; 8] =
    [[0., 0.], [60., 0.], [10., 20.], [25., 30.], [50., 25.], [70., 20.], [30., -20.], [45., -10.]];
/// Anna returns, Bo's route is open, and the third is too slow to be sent to his end.
const FLEET: &str = "salesman,start,end,min_stops,max_stops,speed,max_duration\n\
    Anna,1,,,4,30,8h\n=Bo<b>&\u{1b}[2J,2,open,,,20,8h\nCy,1,2,0,,1,\n";
const SPEEDS: [f64; 3] = [30.0, 20.0, 1.0];
const SERVICE: f64 = 600.0;
const PROBLEM: &str = "p.csv --fleet f.csv --service 10m";
/// Each stop can be reached, but one salesman cannot reach them all.
const TOO_SHORT: &str = "p.csv -m 1 --speed 30 --max-duration 6h";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    let rows: String = POINTS.iter().map(|[x, y]| format!("{x},{y}\n")).collect();
    sandbox.write("p.csv", format!("x,y\n{rows}"));
    sandbox.write("f.csv", FLEET);
    sandbox
}

fn routes(result: &Value) -> Vec<Vec<usize>> {
    serde_json::from_value(result["routes"].clone()).unwrap()
}

fn length(route: &[usize]) -> f64 {
    let leg = |pair: &[usize]| {
        let [from, to] = [pair[0], pair[1]].map(|city| POINTS[city - 1]);
        (from[0] - to[0]).hypot(from[1] - to[1])
    };
    route.windows(2).map(leg).sum()
}

fn duration(route: &[usize], speed: f64) -> f64 {
    length(route) / speed * 3600.0 + SERVICE * route.iter().filter(|&&city| city > 2).count() as f64
}

#[track_caller]
fn assert_near(value: &Value, expected: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() < 1e-6, "{value} is not {expected}");
}

/// The JSON of a command that shows infeasible routes and fails.
#[track_caller]
fn infeasible(outcome: Outcome) -> Value {
    assert!(outcome.code == Some(1) && outcome.stderr.contains("over the limit"), "{outcome:#?}");
    let json: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(json["feasible"], false);
    json
}

#[test]
fn the_json_and_the_csv_hold_each_salesman_s_lengths_and_times() {
    let sandbox = sandbox();
    let json = sandbox.mtsp(&format!("solve {PROBLEM} --json -o r.csv")).json();
    let (best, routes) = (&json["results"][0], routes(&json["results"][0]));
    assert_eq!([&json["measure"], &best["feasible"]], [&json!("duration"), &json!(true)]);
    assert_eq!(json["fleet"]["salesmen"][2]["end"], 2);
    assert_eq!(
        [routes[0].first(), routes[0].last(), routes[1].first()],
        [Some(&1), Some(&1), Some(&2)]
    );
    assert!(routes[1].last() > Some(&2) && routes[2].is_empty());
    let durations: Vec<_> =
        routes.iter().zip(SPEEDS).map(|(r, speed)| duration(r, speed)).collect();
    for (nth, route) in routes.iter().enumerate() {
        assert_near(&best["route_lengths"][nth], length(route));
        assert_near(&best["route_durations"][nth], durations[nth]);
    }
    assert_near(&best["total"], durations.iter().sum());
    assert_near(&best["amplitude"], durations[0].max(durations[1]));

    let csv = sandbox.read("r.csv");
    let titles = "salesman,stop,city,name,x,y,leg,cumulative,salesman_name,arrival,departure,";
    assert!(csv.starts_with(titles) && csv.contains(",'=Bo"), "{csv}");
    assert_eq!(csv.lines().count(), 1 + routes.concat().len());
    for row in csv.lines().skip(1) {
        let cells: Vec<_> = row.split(',').collect();
        let number = |column: usize| cells[column].parse::<f64>().unwrap();
        let (salesman, stop) = (number(0) as usize - 1, number(1) as usize);
        let departure = duration(&routes[salesman][..=stop], SPEEDS[salesman]);
        assert_near(&number(12).into(), departure);
        assert_near(&number(11).into(), departure - if number(2) > 2.0 { SERVICE } else { 0.0 });
    }
}

#[test]
fn what_is_written_is_read_back_under_the_same_fleet() {
    let sandbox = sandbox();
    let rows: String = POINTS.iter().map(|[x, y]| format!("{},{}\n", y / 99.0, x / 99.0)).collect();
    sandbox.write("g.csv", format!("latitude,longitude\n{rows}"));
    let cases = [
        ("g.csv --fleet f.csv", "csv sol json geojson"),
        ("g.csv -m 3 --depot 4 --open --min-stops 0", "csv sol json geojson tour"),
        ("g.csv -m 2 --depot 3 --end 1", "csv sol json geojson"),
    ];
    for (problem, endings) in cases {
        for ending in endings.split(' ') {
            let line = format!("solve {problem} --objective total --json -o r.{ending}");
            let best = sandbox.mtsp(&line).json()["results"][0].clone();
            let checked = sandbox.mtsp(&format!("check {problem} r.{ending} --json"));
            assert!(!checked.stderr.contains("warning"), "{checked:#?}");
            let checked = checked.json();
            assert_eq!([&checked["routes"], &checked["total"]], [&best["routes"], &best["total"]]);
            let line = format!("solve {problem} --objective total --start r.{ending} --json");
            assert_near(
                &sandbox.mtsp(&line).json()["results"][0]["total"],
                best["total"].as_f64().unwrap(),
            );
        }
    }
    assert_eq!(
        sandbox.mtsp("check g.csv r.json --json").json()["fleet"]["salesmen"][1]["start"],
        3
    );
    sandbox.mtsp(&format!("solve {PROBLEM} -o r.tour")).fails(2, "a tour file holds one depot");
    sandbox.mtsp(&format!("check {PROBLEM} r.tour")).fails(1, "a tour holds one depot");
}

#[test]
fn check_names_what_is_broken_and_by_how_much() {
    let sandbox = sandbox();
    let route = [1, 3, 6, 7, 4, 8, 1];
    sandbox.write("r.json", json!({"routes": ([&route[..], &[2, 5], &[]])}).to_string());
    let json = infeasible(sandbox.mtsp(&format!("check {PROBLEM} r.json --json")));
    let [stops, time] = &json["violations"].as_array().unwrap()[..] else { panic!("{json}") };
    assert_eq!(stops["message"], "Anna visits 5 stops, 1 over the limit of 4");
    assert_eq!([&time["kind"], &time["salesman"]], [&json!("max_duration"), &json!(1)]);
    assert_near(&time["excess"], duration(&route, 30.0) - 8.0 * 3600.0);
    let text = sandbox.mtsp(&format!("check {PROBLEM} r.json")).stdout;
    assert!(text.starts_with("INFEASIBLE") && !text.contains('\u{1b}'), "{text}");
    assert!(text.contains("Anna takes 10h 10m, which is 2h 10m over the limit of 8h"), "{text}");
}

#[test]
fn infeasible_routes_are_shown_marked_and_fail_the_command() {
    let sandbox = sandbox();
    let files = "-o r.csv -o r.sol -o r.tour -o r.svg -o r.html";
    let json = infeasible(sandbox.mtsp(&format!("solve {TOO_SHORT} {files} --point 1 --json")));
    let best = &json["results"][0];
    assert_eq!([&json["optimal"], &json["proven_infeasible"]], [false, true]);
    assert_eq!([&best["gap"], &best["front"]], [&Value::Null, &json!([])]);
    assert_near(&best["violations"][0]["value"], length(&routes(best)[0]) * 120.0);
    assert!(sandbox.read("r.csv").contains(",false,\"salesman 1 takes"));
    for file in ["r.sol", "r.tour", "r.svg", "r.html"] {
        assert!(sandbox.read(file).to_lowercase().contains("infeasible"), "{file}");
    }
    for file in ["r.csv", "r.sol", "r.tour"] {
        infeasible(sandbox.mtsp(&format!("check {TOO_SHORT} {file} --json")));
    }

    let line = format!("run {TOO_SHORT} --algorithms gascsm,sa --generations 5 --name a --json");
    infeasible(sandbox.mtsp(&line));
    infeasible(sandbox.mtsp("resume a --generations 10 --json"));
    infeasible(sandbox.mtsp("export a --format json"));
    for format in ["front", "convergence"] {
        assert!(
            sandbox.mtsp(&format!("export a --format {format}")).stdout.contains("No feasible")
        );
    }
    let listed = &sandbox.mtsp("list --json").json()["runs"][0];
    assert_eq!([&listed["feasible"], &listed["gap"]], [&json!(false), &Value::Null]);
    assert_eq!(listed["violations"][0]["kind"], "max_duration");
    let screen = Terminal::mtsp(sandbox.path(), [80, 24], "watch a").settled("help");
    for text in [sandbox.mtsp("show a").stdout, sandbox.mtsp("list").stdout, screen] {
        assert!(text.contains("infeasible") && !text.contains("optim"), "{text}");
    }
}

#[test]
fn the_first_screen_has_names_times_and_limits() {
    let sandbox = sandbox();
    sandbox.mtsp(&format!("run {PROBLEM} --algorithms sa --generations 20 --name a")).success();
    let screen = Terminal::mtsp(sandbox.path(), [80, 24], "watch a").settled("help");
    let anna = screen.lines().find(|line| line.contains("Anna")).unwrap();
    assert!(anna.contains("m/8h") && anna.contains("/4"), "{screen}");
}

#[test]
fn an_infeasible_run_wins_no_comparison_and_is_in_no_mean() {
    let sandbox = sandbox();
    let run = |name: &str, flags: &str| {
        let search = "--objective total --algorithms gascsm --population 20 --generations 1";
        sandbox.mtsp(&format!("run p.csv -m 2 {search} {flags} --name {name} --json"))
    };
    // Some random routes keep this limit, and others do not.
    let names: Vec<_> = (1..=12).map(|seed| format!("s{seed}")).collect();
    let results = names.iter().zip(1..).map(|(name, seed)| {
        let outcome = run(name, &format!("--max-length 165 --seed {seed}"));
        serde_json::from_str::<Value>(&outcome.stdout).unwrap()["results"][0].clone()
    });
    let keeps_limit = |best: &Value| routes(best).iter().all(|route| length(route) <= 165.0);
    let totals: Vec<f64> = results
        .filter(keeps_limit)
        .map(|best| routes(&best).iter().map(|r| length(r)).sum())
        .collect();
    assert!((1..12).contains(&totals.len()), "{totals:?}");
    let compare = format!("compare {}", names.join(" "));
    let group = &sandbox.mtsp(&format!("{compare} --json")).json()["groups"][0];
    assert_eq!(group["feasible"], totals.len());
    assert_near(&group["mean"], totals.iter().sum::<f64>() / totals.len() as f64);
    assert_near(&group["best"], totals.iter().copied().fold(f64::INFINITY, f64::min));
    assert!(sandbox.mtsp(&compare).stdout.contains(&format!("{} of 12 feasible", totals.len())));

    run("free", "--seed 1").success();
    let json = sandbox.mtsp("compare free s1 --json").json();
    assert_eq!(json["comparable"], false);
    assert_eq!(json["differences"], json!([{"setting": "max-length", "values": ["none", "165"]}]));
}

#[test]
fn statistics_count_feasible_runs_and_average_only_those() {
    let sandbox = sandbox();
    // Only a search that has come far keeps this limit.
    let problem = "gsa30 -m 3 --max-length 2600 --objective total --seed 1";
    let budget = "--algorithms gascsm,sa,rreax --evaluations 3000 --repeats 4";
    sandbox.mtsp(&format!("experiment {problem} {budget} --name e")).success();
    let (stats, runs) =
        (sandbox.json("runs/e/report/stats.json"), sandbox.read("runs/e/report/runs.csv"));
    let mut counts = Vec::new();
    for (nth, name) in ["gascsm", "sa", "rreax"].into_iter().enumerate() {
        let rows = runs.lines().map(|row| row.split(',').collect::<Vec<_>>());
        let feasible = rows.filter(|row| row[2] == name && row[15] == "true");
        let values: Vec<f64> = feasible.map(|row| row[10].parse().unwrap()).collect();
        assert_eq!(stats["feasibility"][nth]["feasible"], values.len());
        match values.len() {
            0 => assert_eq!(stats["values"][0][nth], Value::Null),
            count => {
                assert_near(&stats["values"][0][nth], values.iter().sum::<f64>() / count as f64)
            }
        }
        counts.push((values.len(), stats["mean_ranks"][name].as_f64().unwrap()));
    }
    assert!(counts[0].0 == 0 && counts[2].0 > 0, "{counts:?}");
    assert!(counts.iter().all(|a| counts.iter().all(|b| a.0 <= b.0 || a.1 < b.1)), "{counts:?}");
    let targets = sandbox.read("runs/e/report/targets.csv");
    assert!(targets.contains(&format!("gascsm{}\n", ",0".repeat(11))), "{targets}");
    let chart = sandbox.read("runs/e/report/convergence/01-gsa30-m3.svg");
    assert!(!chart.contains("inf\"") && !chart.contains("NaN"));
    let report = sandbox.read("runs/e/report/README.md");
    assert!(report.contains("0 of 4") && report.contains("2600") && !report.contains("NaN"));
}
