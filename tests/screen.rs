//! The real binary in a pseudo-terminal. `INSTA_UPDATE=always cargo test` renews the snapshots.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::Sandbox;
use common::pty::Terminal;

const BINARY: &str = env!("CARGO_BIN_EXE_mtsp");

/// Runs a shell script in a terminal. In the script, `"$0"` is the binary.
fn shell(sandbox: &Sandbox, script: &str) -> Terminal {
    Terminal::open(sandbox.path(), [80, 24], &["sh", "-c", script, BINARY])
}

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

#[test]
fn a_failure_to_read_keys_is_an_error_and_leaves_the_run_going() {
    let sandbox = Sandbox::new();
    // Standard input is the terminal, but opened for writing only.
    let script = r#"stty -g >before; "$0" run gsa30 -m 3 --time 1m --threads 1 --name a 0>/dev/tty
        code=$?; stty -g >after; exit $code"#;
    let mut terminal = shell(&sandbox, script);
    terminal.wait_for("hgsa");
    terminal.press("j");
    terminal.wait_for("error: cannot read keys");
    let outcome = (terminal.exit_code(), sandbox.state("a"));
    sandbox.mtsp("stop a").success();
    assert_eq!(outcome, (1, "running".into()));
    assert!(!terminal.screen().alternate_screen() && !terminal.screen().hide_cursor());
    assert_eq!(sandbox.read("before"), sandbox.read("after"));
}

#[test]
fn keys_work_when_the_instance_is_piped_in() {
    let sandbox = Sandbox::new();
    let script = r#""$0" generate 20 --seed 1 | "$0" run - -m 2 --time 1m --threads 1 --name a"#;
    let mut terminal = shell(&sandbox, script);
    terminal.wait_for("hgsa");
    terminal.press("q");
    terminal.wait_for("mtsp resume a");
    assert_eq!((terminal.exit_code(), sandbox.state("a")), (0, "stopped".into()));
}

#[test]
fn a_dumb_terminal_gets_no_escape_codes() {
    let sandbox = with_saved_run();
    let cases = [
        ("run gsa10 -m 2 --time 0.3s --threads 1 --name a", 0, "finished"),
        ("resume a --time 1s --threads 1", 0, "finished"),
        ("solve gsa30 -m 2 --time 0.3s", 0, "longest"),
        ("compare a saved", 0, "hypervolume"),
        ("watch saved", 2, "TERM is `dumb`"),
        ("", 0, "TERM is `dumb`"),
        ("solve --help", 0, "Usage:"),
        ("solve --nonsense", 2, "unexpected argument"),
    ];
    for (line, code, expected) in cases {
        // With CI set, clap would colour its output whatever TERM says.
        let script = format!(r#"CI=1 TERM=dumb "$0" {line}; echo "exit $?.""#);
        let terminal = shell(&sandbox, &script);
        terminal.wait_for(&format!("exit {code}."));
        let output = String::from_utf8(terminal.bytes()).unwrap();
        assert!(output.contains(expected) && !output.contains('\x1b'), "{line}: {output:?}");
    }
}

#[test]
fn an_empty_variable_counts_as_unset() {
    let sandbox = with_saved_run();
    let screen = |script: &str| {
        let terminal = shell(&sandbox, script);
        terminal.settled("help");
        terminal.screen().contents_formatted()
    };
    let unset = screen(r#"exec "$0" watch"#);
    let empty = "MTSP_GLYPHS= MTSP_RUNS_DIR= NO_COLOR= COLORTERM=";
    assert_eq!(screen(&format!(r#"exec env {empty} "$0" watch"#)), unset);
    assert_ne!(screen(r#"exec env MTSP_GLYPHS=ascii "$0" watch"#), unset);

    // The command that it suggests needs no path, since the run is in the usual folder.
    let mut watch = sandbox.command(&["watch"]);
    let refusal = watch.env("MTSP_RUNS_DIR", "").output().unwrap().stderr;
    assert!(String::from_utf8(refusal).unwrap().contains("`mtsp show saved`"));
}
