//! The run browser in a pseudo-terminal.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::pty::Terminal;
use common::{Sandbox, wait_until};

const CLEAR_LINE: &str = "\x15";

/// Newest first: `new`, and then `old`, which has changed parameters and a note.
fn with_two_runs() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy_run("tests/fixtures/format-1", "old");
    sandbox.run(&["note", "old", "for the\n\x1b[2Jthesis"]).success();
    sandbox
        .mtsp("run gsa10 -m 2 --algorithms rreax --generations 2 --seed 71 --name new")
        .success();
    sandbox
}

fn browse(sandbox: &Sandbox, size: [u16; 2]) -> Terminal {
    let terminal = Terminal::mtsp(sandbox.path(), size, "");
    terminal.wait_for("help");
    terminal
}

fn exists(sandbox: &Sandbox, run: &str) -> bool {
    sandbox.path().join("runs").join(run).exists()
}

#[test]
fn the_preview_follows_the_selection_at_every_size() {
    let sandbox = with_two_runs();
    for size in [[60, 16], [80, 24], [120, 40]] {
        let mut browser = browse(&sandbox, size);
        browser.press("j");
        browser.wait_for("3 salesmen");
        let screen = browser.settled("◉");
        for shown in ["seed", "algorithms", "rreax", "for the", "changed cooling 0.75", "Routes"] {
            assert!(screen.contains(shown), "no {shown} in\n{screen}");
        }
        assert_eq!(screen.contains("◆ hgsa"), size[0] >= 80, "{screen}");
        browser.press("v");
        wait_until("the preview is hidden", || !browser.text().contains("Routes"));
    }
}

#[test]
fn the_filter_searches_seeds_algorithms_changes_and_notes() {
    let sandbox = with_two_runs();
    let mut browser = browse(&sandbox, [120, 24]);
    let cases = [("seed=7", "old"), ("71", "new"), ("rreax", "new"), ("hgsa cooling", "old")];
    for (filter, found) in cases.into_iter().chain([("THESIS", "old"), ("m=2", "new")]) {
        browser.press(&format!("/{CLEAR_LINE}{filter}\r"));
        assert!(browser.settled(&format!("1 with {filter} ")).contains(&format!("▸  {found} ")));
    }
}

#[test]
fn keys_note_rename_fork_and_delete() {
    let sandbox = with_two_runs();
    let mut browser = browse(&sandbox, [80, 24]);
    let note = "longer than the screen is wide, ".repeat(3) + "to its end";
    browser.press(&format!("n{note}"));
    browser.wait_for("to its end");
    browser.press(&format!("\rR{CLEAR_LINE}old\r"));
    browser.wait_for("already exists");
    browser.press("er\r");
    browser.wait_for("▸  older");
    assert_eq!(sandbox.mtsp("note older").stdout.trim(), note);

    browser.press("f--name child\r");
    browser.wait_for("fork of older");
    sandbox.wait_for_state("child", "finished");
    browser.press("q");
    browser.wait_for("3 runs");
    browser.press("D\r");
    browser.wait_for("Nothing was deleted");
    browser.press("Dy\r");
    browser.wait_for("Deleted 1 run");
    assert_eq!(["older", "child", "old"].map(|run| exists(&sandbox, run)), [false, true, true]);
    browser.press(" j /child\rD");
    browser.wait_for("The filter hides some of the marked runs");
    browser.press("\x1b");
    wait_until("the filter is cleared", || !browser.text().contains("with child"));
    browser.press("D");
    browser.wait_for("Delete 2 marked runs (old, child)?");
    browser.press("y\r");
    browser.wait_for("No runs yet");
}

#[test]
fn keys_pause_and_stop_a_live_run_and_do_not_delete_it() {
    let sandbox = Sandbox::new();
    sandbox
        .mtsp("run gsa10 -m 2 --algorithms sa --time 1h --threads 1 --detach --name a")
        .success();
    let mut browser = browse(&sandbox, [80, 24]);
    for key in ["D", "R"] {
        browser.press(key);
        browser.wait_for(if key == "D" { "it is live" } else { "a is live" });
    }
    for (key, state) in [("p", "paused"), ("p", "running"), ("S", "stopped")] {
        browser.press(key);
        browser.wait_for(&format!("a {state}"));
        assert_eq!(sandbox.state("a"), state);
    }
}

#[test]
fn an_experiment_and_a_damaged_run_have_previews() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "plan.toml",
        "instances = ['gsa10']\nsalesmen = [2]\nalgorithms = ['sa']\nrepeats = 2",
    );
    sandbox.mtsp("experiment plan.toml --generations 1 --name e").success();
    sandbox.copy_run("tests/fixtures/format-1", "torn");
    sandbox.write("runs/torn/status.json", "{");
    let mut browser = browse(&sandbox, [80, 24]);
    browser.wait_for("done 2 of 2 runs");
    browser.press("f");
    browser.wait_for("cannot be forked");
    browser.press("j");
    browser.wait_for("status.json is damaged");
    browser.press("Dy\r");
    browser.wait_for("Deleted 1 run");
    assert!(exists(&sandbox, "e") && !exists(&sandbox, "torn"));
}
