//! `mtsp stats` on tables.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::{Outcome, Sandbox, shared};
use serde_json::json;

fn stats(table: &str, flags: &str) -> Outcome {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", table);
    sandbox.mtsp(&format!("stats t.csv {flags}"))
}

#[test]
#[ignore = "needs the reference data"]
fn the_papers_table_gives_scipys_values() {
    let table = std::fs::read_to_string(shared("paper/table5.csv")).unwrap();
    let result = stats(&table, "--control HGSA --json").json();
    let expected = [
        ("/mean_ranks/GASCSM", 4.5556),
        ("/friedman/statistic", 32.1746),
        ("/friedman/p", 5.4865e-6),
        ("/iman_davenport/p", 5.7312e-10),
        ("/critical_difference/control", 2.2717),
        ("/critical_difference/all_pairs", 2.5886),
        ("/comparisons/0/z", 4.0316),
        ("/comparisons/0/hochberg", 1.8796e-4),
        ("/comparisons/1/bonferroni_dunn", 4.6990e-4),
        ("/comparisons/1/holm", 2.8194e-4),
        ("/comparisons/4/p", 0.25684),
    ];
    for (key, value) in expected {
        let found = result.pointer(key).unwrap().as_f64().unwrap();
        assert!((found / value - 1.0).abs() < 1e-4, "{key}: {found}");
    }
    assert!(stats(&table, "--control hgsa").stdout.contains("cannot tell HGSA from SA"));
}

#[test]
fn rounding_noise_ties_and_equal_input_shows_no_difference() {
    let table = "problem,a,b,c\np,0.3,0.30000000000000004,0.3\nq,2,2,2\n";
    let result = stats(table, "--json").json();
    assert_eq!(result["mean_ranks"], json!({"a": 2.0, "b": 2.0, "c": 2.0}));
    assert_eq!([&result["friedman"]["statistic"], &result["friedman"]["p"]], [0.0, 1.0]);
    assert!(stats(table, "").stdout.contains("cannot tell"));
}

#[test]
fn two_algorithms_give_the_sign_tests_statistic() {
    let result = stats("problem,a,b\np,1,2\nq,1,2\nr,1,2\ns,2,1\n", "--json").json();
    assert_eq!(result["friedman"]["statistic"], 1.0);
}

#[test]
fn degenerate_tables_never_print_nan() {
    for table in ["problem,a,b,c\np,1,2,3\n", "problem,a,b\np,1,2\nq,1,2\n", "n,a,b\np,0,0\n"] {
        let text = stats(table, "").success().stdout;
        assert!(!text.contains("NaN"), "{text}");
    }
}

#[test]
fn faults_are_named() {
    stats("problem,a,b\np,1,2\nq,,2\n", "").fails(2, "t.csv, line 3");
    stats("problem,a,b\np,1,NaN\nq,1,2\n", "").fails(2, "t.csv, line 2");
    stats("problem,a\np,1\nq,1\n", "").fails(2, "algorithms");
    stats("problem,a,b\np,1,2\nq,1,2\n", "--control c").fails(2, "--control");
}

#[test]
fn totals_and_means_are_left_out_with_a_warning() {
    let plain = stats("problem,a,b\n1,1,2\n2,4,3\n3,5,6\n", "--json").json();
    for name in ["Total", "MEAN", "Average:", "Avg. rank", "Grand total", "Std. dev.", "Summe"] {
        let row = format!("No.,a,b\n1,1,2\n2,4,3\n3,5,6\n{name},10,\n");
        let column = format!("problem,a,{name},b\n1,1,3,2\n2,4,,3\n3,5,11,6\n");
        for (table, place) in [(row, "line 5, column 1: the row"), (column, "3: the column")] {
            let outcome = stats(&table, "--json");
            assert!(outcome.stderr.contains(&format!("{place} `{name}` is left")), "{outcome:?}");
            assert_eq!(outcome.json(), plain);
        }
    }
    stats("problem,a,Mean\np,1,2\n", "").fails(2, "--keep-totals");
    stats("problem,a,b\nTotal,1,2\n", "").fails(2, "--keep-totals");
}

#[test]
fn names_that_only_resemble_a_total_are_ranked() {
    let result = stats("problem,mean shift,sum2\ntotal-17,1,2\nall,1,2\n", "--json").json();
    assert_eq!(result["values"], json!([[1.0, 2.0], [1.0, 2.0]]));
    let kept = stats("problem,mean,median\np,1,2\n", "--keep-totals --json").json();
    assert_eq!(kept["algorithms"], json!(["mean", "median"]));
}

#[test]
fn a_guessed_code_page_is_warned_of() {
    let sandbox = Sandbox::new();
    for table in [&b"problem,a,b\n\xa3\xf3d\x9f,1,2\n"[..], b"problem,a,\xa3\xf3d\x9f\np,1,2\n"] {
        sandbox.write("t.csv", table);
        assert!(sandbox.mtsp("stats t.csv").success().stderr.contains("give --encoding"));
        let told = sandbox.mtsp("stats t.csv --encoding windows-1250").success();
        assert!(told.stdout.contains("Łódź") && !told.stderr.contains("warning"));
    }
}
