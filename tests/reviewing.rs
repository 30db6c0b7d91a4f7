//! `note`, `rename` and `delete`, through the real binary.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::fs;
use std::os::unix::fs::symlink;

use common::Sandbox;
use common::pty::Terminal;
use serde_json::json;

const FIXTURE: &str = "tests/fixtures/format-1";
const LIVE: &str = "run gsa10 -m 2 --algorithms sa --time 1h --threads 1 --detach --name";

fn with_runs(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    names.iter().for_each(|name| sandbox.copy_run(FIXTURE, name));
    sandbox
}

/// Everything in the runs folder, hidden entries too.
fn entries(sandbox: &Sandbox) -> Vec<String> {
    let entries = fs::read_dir(sandbox.path().join("runs")).unwrap();
    let mut names: Vec<_> =
        entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn start_experiment(sandbox: &Sandbox, budget: &str, attachment: &str) {
    let plan =
        "instances = ['gsa10']\nsalesmen = [2]\nalgorithms = ['sa', 'gascsm']\nrepeats = 2\n";
    sandbox.write("plan.toml", plan);
    sandbox
        .mtsp(&format!("experiment plan.toml --name e --threads 1 {budget} {attachment}"))
        .success();
}

#[test]
fn a_note_is_kept_whole_shown_safely_and_removed() {
    let sandbox = with_runs(&["a"]);
    let notes = || {
        let (shown, listed) = (sandbox.mtsp("show a --json"), sandbox.mtsp("list --json"));
        [shown.json()["note"].clone(), listed.json()["runs"][0]["note"].clone()]
    };
    let text = "Zürich\n\x1b[2Jsecond \u{9b}line";
    sandbox.run(&["note", "a", text]).success();
    assert_eq!(notes(), [json!(text), json!(text)]);
    for line in ["note a", "show a", "list", "list --json"] {
        let printed = sandbox.mtsp(line).success().stdout;
        assert!(printed.contains("Zürich") && !printed.contains(['\x1b', '\u{9b}']), "{printed}");
    }
    assert_eq!(sandbox.mtsp("list").stdout.lines().count(), 2);
    sandbox.run(&["note", "a", &"x".repeat(4001)]).fails(2, "at most 4000");
    assert!(sandbox.mtsp("note a down -3 today").success().stderr.contains("It was: Zürich"));
    assert_eq!(sandbox.mtsp("note a").stdout, "down -3 today\n");
    sandbox.write("runs/a/note.json", "{");
    assert!(sandbox.mtsp("show a").success().stderr.contains("note.json is damaged"));
    sandbox.run(&["note", "a", ""]).success();
    assert_eq!(notes(), [json!(null), json!(null)]);
}

#[test]
fn a_live_run_takes_a_note_but_is_neither_renamed_nor_deleted() {
    let sandbox = with_runs(&["saved"]);
    sandbox.mtsp(&format!("{LIVE} live")).success();
    sandbox.mtsp("note live overnight").success();
    sandbox.mtsp("pause live").success();
    sandbox.mtsp("rename live other").fails(2, "it is live");
    sandbox.mtsp("delete saved live --yes").fails(2, "it is live");
    assert_eq!(entries(&sandbox), ["live", "saved"]);
    sandbox.mtsp("stop live").success();
    sandbox.mtsp("rename live other").success();
    sandbox.mtsp("resume other --detach").success();
    sandbox.mtsp("stop other").success();
    assert_eq!(sandbox.mtsp("note other").stdout, "overnight\n");
}

#[test]
fn renaming_replaces_nothing_and_stays_in_its_folder() {
    let sandbox = with_runs(&["alpha", "b"]);
    let runs = sandbox.path().join("runs");
    fs::create_dir(runs.join("empty")).unwrap();
    sandbox.write("runs/file", "text");
    symlink("nowhere", runs.join("dangling")).unwrap();
    let before = entries(&sandbox);
    for taken in ["b", "empty", "file", "dangling"] {
        sandbox.mtsp(&format!("rename alpha {taken}")).fails(2, "already exists");
    }
    for bad in ["", "..", "../out", "x/y", "/x", ".hidden", "new\nline"] {
        sandbox.run(&["rename", "alpha", bad]).fails(2, "cannot name a run");
    }
    sandbox.mtsp("rename alpha alpha").success();
    assert_eq!(entries(&sandbox), before);
    let results = sandbox.mtsp("show alpha --json").json()["results"].clone();
    sandbox.mtsp("rename al c").success();
    sandbox.run(&["rename", "runs/c/", "best so far"]).success();
    assert_eq!(sandbox.mtsp("show best --json").json()["results"], results);
    assert_eq!(entries(&sandbox), ["b", "best so far", "dangling", "empty", "file"]);
}

#[test]
fn of_several_renames_to_one_name_exactly_one_succeeds() {
    let names = ["a", "b", "c", "d", "e", "f"];
    let sandbox = with_runs(&names);
    let children = names.map(|name| sandbox.spawn(&format!("rename {name} one")));
    let successes = children.map(|mut child| child.wait().unwrap().success());
    assert_eq!(successes.iter().filter(|&&success| success).count(), 1);
    assert_eq!(sandbox.mtsp("list --json").json()["runs"].as_array().unwrap().len(), names.len());
}

#[test]
fn deleting_without_a_terminal_needs_yes_and_whole_names() {
    let sandbox = with_runs(&["a", "b", "run-10"]);
    sandbox.mtsp("delete a").fails(2, "add --yes");
    sandbox.mtsp("delete run-1 --yes").fails(2, "did you mean run-10");
    sandbox.mtsp("delete a missing --yes").fails(2, "there is no run missing");
    sandbox.run(&["delete", "", "--yes"]).fails(2, "empty");
    assert_eq!(entries(&sandbox), ["a", "b", "run-10"]);
    sandbox.write("runs/b/status.json", "damaged");
    sandbox.write("runs/b/settings.json", "");
    sandbox.mtsp("delete a ./runs/a/ runs/b --yes").success();
    assert_eq!(entries(&sandbox), ["run-10"]);
}

#[test]
fn deleting_spares_other_programs_folders_inner_runs_and_the_targets_of_links() {
    let sandbox = with_runs(&["a", "outer", "outer/old/inner"]);
    let runs = sandbox.path().join("runs");
    fs::create_dir(sandbox.path().join("editor")).unwrap();
    sandbox.write("editor/settings.json", r#"{"format": 1}"#);
    sandbox.mtsp("delete editor --yes").fails(2, "not the folder of a run");
    sandbox.mtsp("rename editor other").fails(2, "not the folder of a run");
    for folder in ["runs", ".", ".."] {
        sandbox.mtsp(&format!("delete {folder} --yes")).fails(2, "there is no run");
    }
    sandbox.mtsp("delete outer --yes").fails(2, "holds another run");
    let inside = sandbox.command(&["delete", ".", "--yes"]).current_dir(runs.join("a")).output();
    assert_eq!(inside.unwrap().status.code(), Some(2));

    symlink("a", runs.join("link")).unwrap();
    sandbox.mtsp("rename link moved").success();
    sandbox.mtsp("delete runs/moved/ --yes").success();
    assert_eq!(entries(&sandbox), ["a", "outer"]);
    symlink("../outer", runs.join("a/link")).unwrap();
    sandbox.mtsp("delete a --yes").success();
    assert_eq!([sandbox.state("outer"), sandbox.state("outer/old/inner")], ["finished"; 2]);
}

#[test]
fn deleting_asks_and_checks_again_after_the_answer() {
    let sandbox = with_runs(&["alpha", "beta"]);
    let delete = |runs: &str, meanwhile: &[&str], answer: &str, said: &str| {
        let mut terminal = Terminal::mtsp(sandbox.path(), [160, 24], &format!("delete {runs}"));
        terminal.wait_for("[y/N]");
        meanwhile.iter().for_each(|line| drop(sandbox.mtsp(line).success()));
        terminal.press(answer);
        terminal.wait_for(said);
        terminal.exit_code()
    };
    assert_eq!(delete("al", &[], "\r", "nothing was deleted"), 1);
    assert_eq!(
        delete("al", &["resume alpha --time 1h --threads 1 --detach"], "y\r", "it is live"),
        2
    );
    sandbox.mtsp("stop alpha").success();
    assert_eq!(delete("al", &["rename alpha c", "rename beta alpha"], "y\r", "another run"), 2);
    assert_eq!(entries(&sandbox), ["alpha", "c"]);
    assert_eq!(delete("al c", &[], "yes\r", "Deleted runs/c"), 0);
    assert!(entries(&sandbox).is_empty());
}

#[test]
fn an_experiment_is_noted_renamed_and_deleted_whole() {
    let sandbox = Sandbox::new();
    start_experiment(&sandbox, "--time 1h", "--detach");
    sandbox.mtsp("note e first study").success();
    sandbox.mtsp("delete e --yes").fails(2, "it is live");
    sandbox.mtsp("rename e f").fails(2, "it is live");
    sandbox.mtsp("fork e").fails(2, "is an experiment");
    sandbox.mtsp("stop e").success();
    sandbox.mtsp("delete runs/e/shards/1-of-1 --yes").fails(2, "one shard");
    sandbox.mtsp("rename e f").success();
    assert_eq!(sandbox.mtsp("show f --json").json()["note"], "first study");
    sandbox.mtsp("resume f --detach").success();
    sandbox.wait_for_state("f", "running");
    sandbox.mtsp("delete f --yes").fails(2, "it is live");
    sandbox.mtsp("stop f").success();
    sandbox.mtsp("delete f --yes").success();
    assert!(entries(&sandbox).is_empty());
}
