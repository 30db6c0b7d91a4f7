//! Fleets as users state them: flags, the fleet file, columns, keywords, and what is refused.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::Sandbox;
use serde_json::{Value, json};

/// West and East are 100 apart, with two stops near each.
const LINE: &str = "name,x,y,wait (min),van\nWest,0,0,,\nEast,100,0,,\nAsh,10,0,30,\n\
                    Birch,20,0,,\nCedar,70,0,15,\nDüne,90,0,0,1\n";

fn line() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("line.csv", LINE);
    sandbox
}

fn best(sandbox: &Sandbox, flags: &str) -> Value {
    sandbox.mtsp(&format!("solve {flags} --objective total --json")).json()["results"][0].clone()
}

/// The settings that a run saves.
fn saved(sandbox: &Sandbox, flags: &str) -> Value {
    let outcome = sandbox.mtsp(&format!("{flags} --algorithms sa --evaluations 50 --json"));
    let shown: Value =
        serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("{outcome:?}"));
    sandbox.json(&format!("runs/{}/settings.json", shown["name"].as_str().unwrap()))
}

#[test]
fn each_flag_gives_the_total_worked_out_by_hand() {
    let sandbox = line();
    let both = "--depot West --depot east";
    for (flags, total) in [
        (both.into(), 100.0),
        (format!("{both} --open"), 50.0),
        (format!("{both} --end open"), 50.0),
        ("-m 1 --end East".into(), 100.0),
        (format!("{both} -m 3"), 120.0),
        (format!("{both} -m 3 --min-stops 0"), 100.0),
        ("-m 2 --min-stops 2".into(), 240.0),
        ("-m 3 --max-stops 2 --min-stops 0".into(), 360.0),
        ("-m 2 --depot Birch --open --max-length 80 --min-stops 0".into(), 100.0),
        (format!("{both} --speed 50"), 7200.0),
        (format!("{both} --travel-times minutes --service 1m"), 6240.0),
        (format!("{both} --speed 50 --service-column wait_min --service 0:05"), 10_200.0),
        (format!("{both} --speed 50 --service-column 4 --service-unit seconds"), 7245.0),
        (format!("{both} --salesman-column van"), 240.0),
    ] {
        assert_eq!(best(&sandbox, &format!("line.csv {flags}"))["total"], total, "{flags}");
    }
}

#[test]
fn flags_that_change_nothing_leave_the_plain_problem_and_its_format() {
    let sandbox = line();
    sandbox.write("f.csv", "salesman,start\n1,East\n2,East\n");
    for flags in
        ["-m 2 --depot East", "--fleet f.csv", "-m 2 --depot 2 --end 2 --min-stops 1 --service 0"]
    {
        let settings = saved(&sandbox, &format!("run line.csv {flags}"));
        let found = [&settings["format"], &settings["fleet"], &settings["instance"]["depot"]];
        assert_eq!(found, [&json!(1), &Value::Null, &json!(1)], "{flags}");
    }
    assert_eq!(saved(&sandbox, "run line.csv -m 2 --open")["format"], 2);
}

#[test]
fn a_fleet_file_is_read_however_it_is_saved() {
    let sandbox = line();
    let expected = json!([
        {"name": "Zoë", "start": 0, "end": 0, "min_stops": 1, "speed": 42.5, "max_duration": 27_000.0},
        {"name": "Bo", "start": 5, "end": null, "min_stops": 1, "speed": 30.0, "max_duration": 28_800.0},
    ]);
    let plain = "salesman,start,end,speed,max_duration\nZoë,West,,42.5,7h30\nBo,Düne,open,,8h\n";
    let files: [Vec<u8>; 6] = [
        plain.into(),
        [0xfeff].into_iter().chain(plain.encode_utf16()).flat_map(u16::to_le_bytes).collect(),
        b"Our vans\r\n\r\nSalesman;Start;END;Speed;Max Duration\r\nZo\xeb;west;;42,5;7:30\r\nBo;DUNE;Open;-;08:00:00\r\n;;;;".into(),
        "Shift (h)\tDriver\tspeed\tdepot\tend\n7.5\tZoë\t42.5\t\tWest\n8\tBo\t30\t6\topen".into(),
        ",name,start,end,speed,max_duration_minutes\n0,Zoë,1.0,,42.5,450\n1,Bo,6.0,open,,480\n".into(),
        "salesman start end speed shift\nZoë 1 1 42.5 450m\nBo 6 open 30 PT8H\n".into(),
    ];
    for (nth, file) in files.iter().enumerate() {
        sandbox.write("f.csv", file);
        let settings = saved(&sandbox, "run line.csv --fleet f.csv --speed 30");
        assert_eq!(settings["fleet"]["salesmen"], expected, "{nth}");
    }
    sandbox.write("f.csv", "salesman\nMary Ann\nBo\n");
    let salesmen =
        &saved(&sandbox, "run line.csv --fleet f.csv --depot 2 --depot 1")["fleet"]["salesmen"];
    assert_eq!([&salesmen[0]["name"], &salesmen[1]["start"]], [&json!("Mary Ann"), &json!(0)]);
}

#[test]
fn a_fault_in_a_fleet_file_is_named_with_its_place() {
    let sandbox = line();
    for (file, message) in [
        (
            "salesman,max stop\nA,3",
            "line 1, column 2: there is no column `max stop` in a fleet (did you mean max_stops?)",
        ),
        (
            "salesman,start\nA,West\nB,Est",
            "line 3, column 2: under `start`, `Est`: no city has that name (did you mean East?)",
        ),
        ("A,West\nB,East", "there is no column `A`"),
        ("start,depot\n1,2", "`depot` says the same as column 1"),
        ("salesman,start\nAl,1\nal,2", "line 3, column 1: the salesman `al` is also on line 2"),
        ("salesman,start\n2,1\n,2", "the salesman `2` is also on line 2"),
        ("salesman,max_stops\nA,3\nTotal,3", "`Total` would be read as a salesman"),
        ("salesman,speed\nA,42,5", "line 2, column 3: `5` is under no title"),
        ("salesman,speed\n\"A,40\nB,50", "is a quote not closed?"),
        ("speed,max_duration\n50,8", "`8` has no unit; write 8h"),
        ("speed,shift (min)\n50,7:30", "may be hours and minutes"),
        ("salesman,speed (mph)\nA,50", "there is no column `speed (mph)`"),
        ("salesman,speed\nA,50\nB,", "f.csv, line 3: the speed is missing"),
        ("salesman,max_duration\nA,8h", "line 2: a limit on duration needs"),
        ("min_stops,max_stops\n3,2", "at least 3 stops and at most 2"),
        ("salesman,max_stops\nA,2.5", "`2.5` is not a whole number"),
        ("salesman,max_length\nA,-5", "`-5` is not above 0"),
        ("salesman,start\n", "no row for a salesman"),
    ] {
        sandbox.write("f.csv", file);
        sandbox.mtsp("solve line.csv --fleet f.csv").fails(2, message);
    }
}

#[test]
fn flags_that_cannot_be_met_are_refused_before_the_search() {
    let sandbox = line();
    sandbox.write("f.csv", "salesman\n7\n9\n");
    for (flags, message) in [
        ("--fleet f.csv -m 3", "-m is 3, but f.csv lists 2"),
        ("--fleet f.csv -m auto", "f.csv lists each one"),
        ("--fleet f.csv --salesman-column van", "line 7, column 5: there is no salesman `1`"),
        ("-m 2 --salesman-column vam", "there is no column `vam` (did you mean van?)"),
        ("-m 1 --depot 1 --depot 2", "leaves one of the 2 depots without a salesman"),
        ("-m 1 --end Eats", "did you mean East?"),
        ("-m 0 --open", "-m 0"),
        ("-m 99999999999 --min-stops 0", "give from 1 to 10000"),
        ("-m 1 --service 10m", "give --speed"),
        ("-m 1 --speed 5 --max-duration 8", "has no unit"),
        ("-m 1 --speed 5 --service-column van", "line 7, column 5: `1` has no unit"),
        (
            "-m 2 --speed 20 --max-duration 9h",
            "East is 10 h away and back, and no shift is over 9 h",
        ),
        ("-m 2 --max-stops 2", "there are 5 stops, and 2 salesmen may visit only 4"),
        ("-m auto", "give --max-stops, --max-length or --max-duration"),
        ("-m auto --max-length 190", "no number of salesmen is enough: East is 200"),
        ("-m auto --min-stops 2 --max-stops 2", "it takes at least 3, but"),
    ] {
        for command in ["solve", "run"] {
            sandbox.mtsp(&format!("{command} line.csv {flags}")).fails(2, message);
        }
    }
    sandbox.mtsp("experiment line.csv -m 2,3 --max-stops 2").fails(2, "line-m2: there are 5 stops");
    assert!(!sandbox.path().join("runs").exists());
}

#[test]
fn names_that_look_like_something_else_are_not_misread() {
    let sandbox = Sandbox::new();
    sandbox.write("s.csv", "name,x,y\n0,0,0\n1,10,0\nOpen,20,0\n3,30,0\n");
    sandbox.write("f.csv", "start,end\n0,1\n");
    let outcome = sandbox.mtsp("solve s.csv --fleet f.csv --json");
    assert!(outcome.stderr.contains("`1` is read as the name of city 2"), "{outcome:?}");
    assert_eq!(outcome.json()["results"][0]["total"], 50.0);
    assert_eq!(best(&sandbox, "s.csv -m 1 --end open")["total"], 40.0);
    sandbox.write("f.csv", "start,end\n0,open\n");
    sandbox.mtsp("solve s.csv --fleet f.csv").fails(2, "also the name of city 3");
}

#[test]
fn a_named_column_is_nothing_else() {
    let sandbox = Sandbox::new();
    sandbox.write("f.csv", "salesman\nAl\nBo\n");
    for (table, flags) in [
        ("driver name,city,x,y\n,D,0,0\nAl,A,3,4\nBo,B,6,8\nbo,C,0,1", "driver_name"),
        ("van x,x km,y km\n,0,0\n1,3,4\n2,6,8\n2,0,1", "1"),
        ("0,,0\n3,1,4\n6,2,8\n0,2,1", "2 --x-column 1 --y-column 3"),
        (",D,A,B,C,van\nD,0,5,10,1,\nA,5,0,5,4,Al\nB,10,5,0,9,Bo\nC,1,4,9,0,Bo", "van"),
    ] {
        sandbox.write("s.csv", table);
        let line = format!("solve s.csv --fleet f.csv --open --salesman-column {flags} --json");
        let result = sandbox.mtsp(&line).json();
        assert_eq!(result["results"][0]["routes"], json!([[1, 2], [1, 4, 3]]), "{table}");
    }
    sandbox.write("s.csv", "van,x,y\n,0,0\n1,3,four\n");
    sandbox.mtsp("solve s.csv -m 1 --salesman-column van").fails(2, "line 3, column 3");
    sandbox.mtsp("solve gsa10 -m 1 --salesman-column van").fails(2, "need a table");
}

#[test]
fn lkh_limits_apply_with_several_depots_and_name_their_flag_with_one() {
    let sandbox = Sandbox::new();
    let file = "DIMENSION: 6\nSALESMEN: 2\nMTSP_MIN_SIZE: 2\nMTSP_MAX_SIZE: 3\nDISTANCE: 250\n\
                EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n\
                1 0 0\n2 100 0\n3 10 0\n4 20 0\n5 30 0\n6 90 0\nDEPOT_SECTION\n1\n";
    sandbox.write("one.tsp", format!("{file}-1\n"));
    sandbox.write("two.tsp", format!("{file}2\n-1\n"));
    assert_eq!(best(&sandbox, "two.tsp")["total"], 180.0);
    assert_eq!(best(&sandbox, "two.tsp --min-stops 1")["total"], 80.0);
    assert_eq!(best(&sandbox, "one.tsp")["total"], 220.0);
    let said = sandbox.mtsp("solve one.tsp").stderr;
    let flags = ["--min-stops 2", "--max-stops 3", "--max-length 250"];
    assert!(flags.iter().all(|flag| said.contains(flag)), "{said}");
    let outcome =
        sandbox.mtsp(&format!("solve one.tsp {} --objective total --json", flags.join(" ")));
    assert!(!outcome.stderr.contains("warning"), "{outcome:?}");
    assert_eq!(outcome.json()["results"][0]["total"], 240.0);
}

#[test]
fn auto_finds_the_fewest_and_says_what_is_proven() {
    let sandbox = line();
    for (flags, salesmen, verdict) in [
        ("solve line.csv --max-stops 2", 3, "fewer are proven unable to"),
        ("run line.csv --depot Birch --open --max-length 80", 2, "fewer are proven unable to"),
        ("solve line.csv --depot 1 --depot 2 --max-stops 9", 2, "the depots"),
        ("solve gsa30 --max-stops 7", 5, "fewer are proven unable to"),
    ] {
        let outcome = sandbox.mtsp(&format!("{flags} -m auto --evaluations 20000 --seed 1 --json"));
        assert!(outcome.stderr.contains(verdict), "{outcome:?}");
        let result = outcome.json();
        assert_eq!(
            [&result["salesmen"], &result["salesmen_lower_bound"]],
            [salesmen; 2],
            "{flags}"
        );
    }
    let line = "solve europe -m auto --max-length 4000 --evaluations 200000 --seed 1 --json";
    let [one, other] = [1, 2].map(|threads| sandbox.mtsp(&format!("{line} --threads {threads}")));
    assert!(one.stderr.contains("not proven impossible"), "{one:?}");
    let [one, other] = [one.json(), other.json()];
    assert_eq!([&one["salesmen"], &one["salesmen_lower_bound"]], [3, 2]);
    assert_eq!(common::untimed(&one), common::untimed(&other));
}

#[test]
fn a_fork_carries_the_fleet_and_flags_override_it() {
    let sandbox = line();
    let flags = "-m 3 --depot 1 --depot 2 --speed 50 --max-stops 3 --service-column 4 --salesman-column van";
    let parent = saved(&sandbox, &format!("run line.csv {flags} --name p"))["fleet"].clone();
    assert_eq!(saved(&sandbox, "fork p")["fleet"], parent);
    let fleet = &saved(&sandbox, "fork p -m 4 --open --max-stops none --min-stops 0")["fleet"];
    let expected = json!({"start": 1, "end": null, "min_stops": 0, "speed": 50.0});
    assert_eq!(fleet["salesmen"][3], expected);
    assert_eq!([&fleet["service"], &fleet["owners"]], [&parent["service"], &parent["owners"]]);
    sandbox.write("f.csv", "salesman,speed\nAl,\nBo,20\n");
    let salesmen = &saved(&sandbox, "fork p --fleet f.csv")["fleet"]["salesmen"];
    assert_eq!([&salesmen[0]["speed"], &salesmen[1]["speed"]], [50.0, 20.0]);
    assert_eq!(saved(&sandbox, "fork p -m auto")["salesmen"], 2);
    sandbox.mtsp("fork p --max-stops 1").fails(2, "may visit only 3");
}

#[test]
fn a_start_is_read_for_the_fleet() {
    let sandbox = line();
    sandbox.write("s.json", r#"{"routes": [[1, 3, 4], [1, 5, 6, 2]]}"#);
    let settings = saved(&sandbox, "run line.csv --open --start s.json");
    assert_eq!(settings["start"], json!({"order": [2, 3, 4, 5, 1], "counts": [2, 3]}));
    sandbox.mtsp("solve line.csv -m 2 --end 2 --start s.json").fails(2, "cannot start from it");
}

#[test]
fn an_experiment_takes_fleets_from_its_plan_and_its_flags_and_reruns_them() {
    let sandbox = line();
    sandbox.write("f.csv", "salesman,start\nAl,East\n");
    let plan = "instances = [{ file = 'line.csv', name = 'two', depot = ['West', 2] },\n\
                { file = 'line.csv', fleet = 'f.csv', open = false }]\n\
                salesmen = 2\nopen = true\nspeed = 1\nrepeats = 1\nalgorithms = ['rreax']\n";
    sandbox.write("plan.toml", plan);
    sandbox
        .mtsp("experiment plan.toml --speed 3600 --end Ash --evaluations 3000 --name e")
        .success();
    assert_eq!(sandbox.json("runs/e/experiment.json")["format"], 2);
    let totals = [1, 2].map(|cell| {
        let result = sandbox.mtsp(&format!("rerun e {cell} --json")).json();
        result["results"][0]["total"].clone()
    });
    assert_eq!(totals, [120.0, 110.0]);
    sandbox.write("plan.toml", format!("{plan}max_duration = 8\n"));
    sandbox
        .mtsp("experiment plan.toml --generations 1")
        .fails(2, "line 8, column 16: max_duration");
}

#[test]
fn an_infeasible_cell_keeps_its_violation_and_has_no_optimum() {
    let sandbox = line();
    // Every tour is 200 long, which no test before the search shows.
    let flags = "-m 1 --depot Birch --max-length 160 --algorithms rreax --repeats 1";
    sandbox.mtsp(&format!("experiment line.csv {flags} --evaluations 3000 --name e"));
    let cell = sandbox.json("runs/e/shards/1-of-1/cells.jsonl");
    let last_sample = cell["trace"].as_array().unwrap().last().unwrap();
    assert_eq!([&cell["reading"]["violation"], &last_sample[4]], [0.25; 2]);
    assert_eq!(sandbox.json("runs/e/bounds.json")["bounds"], json!([null]));
}

#[test]
fn every_recipe_gives_feasible_routes() {
    let (sandbox, page) = (Sandbox::new(), include_str!("../docs/recipes.md"));
    let blocks: Vec<_> = page.split("```").collect();
    let mut commands = 0;
    for pair in blocks.chunks_exact(2) {
        let (kind, body) = pair[1].split_once('\n').unwrap();
        if kind == "csv" {
            sandbox.write(pair[0].rsplit('`').nth(1).unwrap(), body);
            continue;
        }
        let words = body.split('"').enumerate().flat_map(|(nth, part)| match nth % 2 {
            0 => common::words(part),
            _ => vec![part],
        });
        let budget = common::words("--evaluations 200000 --seed 1 --json");
        let result = sandbox.run(&words.skip(1).chain(budget).collect::<Vec<_>>()).json();
        assert_eq!(result["results"][0]["feasible"], true, "{body}");
        commands += 1;
    }
    assert!(commands >= 10, "{commands}");
    let example = sandbox.mtsp("solve swiss --evaluations 200000 --seed 1 --json").json();
    assert_eq!(
        [&example["salesmen"], &example["results"][0]["feasible"]],
        [&json!(5), &json!(true)]
    );
}

#[test]
fn the_saved_experiment_of_format_2_opens_with_its_fleet() {
    let (sandbox, fixture) =
        (Sandbox::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/experiment-2"));
    let shown = sandbox.run(&["show", fixture, "--json"]).json();
    assert_eq!([&shown["cells"], &shown["done"]], [2, 2]);
    let rerun = sandbox.run(&["rerun", fixture, "1", "--json"]).stdout;
    let last = &serde_json::from_str::<Value>(&rerun).unwrap()["fleet"]["salesmen"][4];
    assert_eq!([&last["name"], &last["max_duration"]], [&json!("Elif"), &json!(21_600.0)]);
}

#[test]
fn the_saved_run_of_format_2_opens_with_its_fleet_and_resumes_exactly() {
    let sandbox = Sandbox::new();
    sandbox.copy_run("tests/fixtures/format-2", "old");
    assert_eq!(sandbox.json("runs/old/settings.json")["format"], 2);
    let shown = sandbox.mtsp("show old --json").json();
    assert_eq!(shown["fleet"]["salesmen"][4]["name"], "Elif");
    assert_eq!(shown["results"].as_array().unwrap().len(), 7);
    let routes = |line: &str| {
        let result: Value = serde_json::from_str(&sandbox.mtsp(line).stdout).unwrap();
        let rows = result["results"].as_array().unwrap().iter();
        // The others time their cooling by the budget.
        let genetic = rows.filter(|row| row["algorithm"].as_str().unwrap().starts_with("ga"));
        assert!(genetic.clone().all(|row| row["generations"] == 5));
        genetic.map(|row| row["routes"].clone()).collect::<Vec<_>>()
    };
    let resumed = routes("resume old --generations 5 --json");
    assert_eq!(resumed.len(), 4);
    let unbroken = "run swiss --algorithms all --generations 5 --seed 1 --population 20 --json";
    assert_eq!(resumed, routes(unbroken));
}
