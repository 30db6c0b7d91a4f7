//! The real binary in a pseudo-terminal. `INSTA_UPDATE=always cargo test` renews the snapshots.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::Sandbox;
use common::pty::Terminal;

fn with_saved_run() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy_run("tests/fixtures/format-1", "saved");
    sandbox
}

#[test]
fn the_first_screen_at_three_sizes() {
    let sandbox = with_saved_run();
    for size @ [width, height] in [[60, 16], [80, 24], [160, 48]] {
        let screen = Terminal::mtsp(sandbox.path(), size, "watch").settled("help");
        insta::assert_snapshot!(format!("run-{width}x{height}"), screen);
    }
}

#[test]
fn what_is_one_key_away() {
    let sandbox = with_saved_run();
    let cases = [
        ("chart", "cx", "by time"),
        ("map", "\t\r+", "×1.5"),
        ("point", "\x1b[C", "chosen point"),
        ("past", "[[[[[[[[[[[[[[[[[[[[", "━"),
        ("help", "?", "any key closes"),
    ];
    for (name, keys, shown) in cases {
        let mut terminal = Terminal::mtsp(sandbox.path(), [80, 24], "watch");
        terminal.wait_for("help");
        terminal.press(keys);
        insta::assert_snapshot!(name, terminal.settled(shown));
    }
}

#[test]
fn a_live_run_pauses_resumes_and_stops_with_the_command_that_resumes_it() {
    let sandbox = Sandbox::new();
    for (name, stop) in [("one", "q"), ("two", "\x03")] {
        let line = format!("run gsa30 -m 3 --time 1h --threads 1 --name {name}");
        let mut terminal = Terminal::mtsp(sandbox.path(), [80, 24], &line);
        terminal.wait_for("hgsa");
        terminal.press(" ");
        terminal.wait_for("paused");
        terminal.press(" ");
        terminal.wait_for("running");
        terminal.press("p");
        terminal.wait_for("‖");
        assert_eq!(sandbox.state(name), "running");
        terminal.press(stop);
        terminal.wait_for(&format!("mtsp resume {name}"));
        assert_eq!((terminal.exit_code(), sandbox.state(name)), (0, "stopped".into()));
        let screen = terminal.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor());
    }
}

#[test]
fn the_screen_stays_when_the_run_ends() {
    let sandbox = Sandbox::new();
    let mut terminal =
        Terminal::mtsp(sandbox.path(), [80, 24], "run gsa10 -m 2 --generations 3 --name a");
    terminal.wait_for("✓ finished");
    terminal.press("q");
    terminal.wait_for("Saved in runs/a");
    assert_eq!(terminal.exit_code(), 0);
}
