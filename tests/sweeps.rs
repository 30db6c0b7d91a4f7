//! Experiments without a plan file, and lists of parameter values, through the real binary.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::Sandbox;
use serde_json::{Value, json};

const SMALL: &str = "--repeats 3 --evaluations 3000";

fn variants(sandbox: &Sandbox, name: &str) -> Vec<String> {
    let plan = sandbox.json(&format!("runs/{name}/experiment.json"));
    let variants = plan["variants"].as_array().unwrap().iter();
    variants.map(|variant| variant["name"].as_str().unwrap().into()).collect()
}

#[test]
fn each_point_sums_up_the_runs_that_its_flags_give() {
    let sandbox = Sandbox::new();
    let problem = "gsa30 -m 3 --depot 4 --algorithms sa --level-moves 5 --evaluations 3000";
    let line = format!("experiment {problem} --repeats 2 --vary cooling=0.9,0.5 --name e --json");
    let sweep = &sandbox.mtsp(&line).json()["sweeps"][0];
    assert_eq!(
        (&sweep["parameter"], &sweep["values"]),
        (&json!("cooling"), &json!(["0.5", "0.9"]))
    );
    let seeds =
        [1, 2].map(|cell| sandbox.mtsp(&format!("rerun e {cell} --json")).json()["seed"].take());
    for point in sweep["series"][0]["points"].as_array().unwrap() {
        let [a, b] = seeds.clone().map(|seed| {
            let cooling = point["value"].as_str().unwrap();
            let line = format!("run {problem} --cooling {cooling} --seed {seed} --json");
            sandbox.mtsp(&line).json()["results"][0]["fitness"].as_f64().unwrap()
        });
        assert_ne!(a, b);
        // 12.7062 is Student's t for one degree of freedom.
        let (mean, half) = ((a + b) / 2.0, (a - b).abs() / 2.0);
        let expected = [
            (&point["mean"], mean),
            (&point["deviation"], half * 2_f64.sqrt()),
            (&point["interval"][1], mean + 12.7062 * half),
            (&point["min"], a.min(b)),
            (&point["max"], a.max(b)),
        ];
        for (found, value) in expected {
            assert!((found.as_f64().unwrap() / value - 1.0).abs() < 1e-6, "{point}");
        }
    }
    assert!(sandbox.mtsp("show e").success().stdout.contains("gsa30-m3: total against cooling"));
}

#[test]
fn lists_cross_only_where_they_have_an_effect() {
    let sandbox = Sandbox::new();
    let lists = "--vary selection=tournament,roulette --vary tournament=2,3 --vary cooling=0.5,0.9";
    let line =
        format!("experiment gsa10 -m 2 --algorithms gascsm,sa,rreax {lists} {SMALL} --name e");
    let outcome = sandbox.mtsp(&line).success();
    assert!(outcome.stderr.contains("cooling has no effect on gascsm, rreax"), "{outcome:?}");
    let expected = [
        "gascsm selection=tournament tournament=2",
        "gascsm selection=tournament tournament=3",
        "gascsm selection=roulette",
        "sa cooling=0.5",
        "sa cooling=0.9",
        "rreax",
    ];
    assert_eq!(variants(&sandbox, "e"), expected);
}

#[test]
fn mistakes_are_refused_before_anything_runs() {
    let cases = [
        ("--vary colling=0.9", "did you mean cooling?"),
        ("--vary cooling", "cooling=A,B,C"),
        ("--vary cooling=0.9,", "give a number"),
        ("--vary cooling=0.9,0.90", "0.9 is listed twice"),
        ("--vary cooling=0.9,1.5", "below 1, not 1.5"),
        ("--vary cooling=0.9 --vary cooling=0.8", "varied twice"),
        ("--vary cooling=0.9,0.8 --cooling 0.95", "fixes it too"),
        ("--vary population=4,50", "must be below --population 4"),
        ("--vary mutation=swap,flip", "reverse, scramble"),
        ("--vary mutation-rate=default,0.5", "the same search"),
        ("--vary level-moves=1,2", "a parameter of sa"),
        ("--vary throttle-rest=1,2", "--throttle above 0"),
        ("--vary seed=1,2", "--repeats"),
        ("--seed 1,2", "--repeats"),
        ("-m 2", "gsa10-m2 is in the plan twice"),
        ("--cooling 2", "--cooling"),
        ("plan.toml", "either one plan or instances"),
    ];
    let sandbox = Sandbox::new();
    for (flags, message) in cases {
        sandbox.mtsp(&format!("experiment gsa10 -m 2 --algorithms hgsa {flags}")).fails(2, message);
    }
    sandbox.mtsp("experiment gsa10").fails(2, "-m 5");
    sandbox
        .write("plan.toml", "instances = ['gsa10']\nbudget.stall = 1\nparameters = { elite = [] }");
    sandbox.mtsp("experiment plan.toml -m 2").fails(2, "plan.toml, line 3");
    assert!(!sandbox.path().join("runs").exists());
}

#[test]
fn a_plans_lists_and_the_flags_make_one_experiment() {
    let sandbox = Sandbox::new();
    let plan = "instances = ['gsa10', 'gsa30']\nsalesmen = [2, 3]\nalgorithms = ['sa']\n\
                [parameters]\ncooling = [0.5, 0.9]\nt_start = 100\n";
    // Its content shows that it is a plan.
    sandbox.write("plan.txt", plan);
    let typed = "gsa10 gsa30 -m 2,3 --algorithms sa --vary cooling=0.50,0.9 --t-start 100";
    sandbox.mtsp(&format!("experiment plan.txt {SMALL} --name e --shard 1/2")).success();
    let both = sandbox.mtsp(&format!("experiment {typed} {SMALL} --name e --shard 2/2 --json"));
    assert_eq!(both.json()["done"], 24);
    assert_eq!(sandbox.json("runs/e/experiment.json")["origin"]["plan_text"], plan);

    let own = "[[variants]]\nname = 'hot'\nalgorithm = 'sa'\nparameters = { t_start = 900, cooling = 0.7 }";
    sandbox.write("plan.toml", format!("{plan}{own}"));
    let flags = "-m 4 --cooling 0.6 --vary level-moves=1,2 --name f --slurm 2";
    sandbox.mtsp(&format!("experiment plan.toml {SMALL} {flags}")).success();
    let names = ["sa level-moves=1", "sa level-moves=2", "hot level-moves=1", "hot level-moves=2"];
    assert_eq!(variants(&sandbox, "f"), names);
    let plan = sandbox.json("runs/f/experiment.json");
    assert_eq!([0, 2].map(|nth| &plan["variants"][nth]["parameters"]["cooling"]), [0.6, 0.7]);
    assert_eq!(plan["problems"][1]["name"], "gsa30-m4");
}

#[test]
fn the_saved_arguments_repeat_the_experiment() {
    let sandbox = Sandbox::new();
    let lines = [
        "europe -m 2,3 --depot Paris --algorithms sa,hgsa --population 20 --objective balanced \
         --weight 0.2 --seed 9 --vary cooling=0.5,0.9 --vary patience=1,2",
        "--preset paper --distances exact --vary t-end=1,default --time 90s",
    ];
    for (nth, line) in lines.into_iter().enumerate() {
        sandbox.mtsp(&format!("experiment {line} --threads 1 --slurm 2 --name e{nth}")).success();
        let plan = sandbox.json(&format!("runs/e{nth}/experiment.json"));
        let saved = plan["origin"]["arguments"].as_array().unwrap().iter();
        let saved: Vec<_> = saved.filter_map(Value::as_str).collect();
        sandbox
            .mtsp(&format!("experiment {} --slurm 1 --name again{nth}", saved.join(" ")))
            .success();
        let again = sandbox.json(&format!("runs/again{nth}/experiment.json"));
        assert_eq!(again["fingerprint"], plan["fingerprint"]);
        assert!(again["worker"]["threads"].is_null());
    }
}

#[test]
fn without_a_plan_the_budget_is_the_papers() {
    let sandbox = Sandbox::new();
    let started = sandbox.mtsp("experiment gsa10 -m 2 --slurm 1").success().stderr;
    assert!(started.contains("540 generations, 1 × 6 × 10 runs"), "{started}");
}
