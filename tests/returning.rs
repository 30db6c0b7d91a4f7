//! Leaving a run, losing the connection, and coming back to browse and compare.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::fs::File;
use std::net::{TcpListener, TcpStream};
use std::process::Command;

use common::pty::Terminal;
use common::{BINARY, Sandbox, Service, signal, wait_until, words};
use rustix::process::Signal;
use serde_json::json;

const LONG: &str = "run gsa30 -m 3 --time 1h --threads 1 --name a";

/// A shell command for a viewer that ignores SIGHUP, and leaves its exit code in a file.
fn deaf_viewer(sandbox: &Sandbox) -> String {
    let folder = sandbox.path().display();
    format!("cd '{folder}'; trap '' HUP; '{BINARY}' {LONG} 2>errors; echo $? >code")
}

fn assert_only_the_viewer_ends(sandbox: &Sandbox) {
    wait_until("the viewer exits", || sandbox.json("code").is_number());
    assert_eq!(sandbox.json("code"), 0, "{}", sandbox.read("errors"));
    let before = sandbox.most_evaluations("a");
    wait_until("the worker goes on", || sandbox.most_evaluations("a") > before);
    sandbox.mtsp("stop a").success();
}

#[test]
fn a_detached_run_is_paused_watched_resumed_and_stopped() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.mtsp(&format!("{LONG} --detach")).success().stdout, "a\n");
    let mut viewers = [(); 2].map(|()| Terminal::mtsp(sandbox.path(), [80, 24], "watch"));
    sandbox.mtsp("pause").success();
    assert!(sandbox.path().join("runs/a/checkpoint.json").exists());
    viewers.iter().for_each(|viewer| viewer.wait_for("paused"));
    sandbox.mtsp("resume --detach").success();
    viewers[0].press("q");
    assert_eq!((viewers[0].exit_code(), sandbox.state("a")), (0, "running".into()));
    sandbox.mtsp("stop a").success();
    viewers[1].wait_for("stopped");

    let mut owner = Terminal::mtsp(sandbox.path(), [80, 24], "resume a");
    owner.wait_for("detach");
    owner.press("d");
    assert_eq!((owner.exit_code(), sandbox.state("a")), (0, "running".into()));
    signal(sandbox.json("runs/a/lock.json")["pid"].as_u64().unwrap() as u32, Signal::KILL);
    viewers[1].wait_for("The worker died");
    assert!(sandbox.mtsp("list").success().stdout.contains("interrupted"));
}

#[test]
fn a_hangup_ends_the_viewer_even_where_sighup_is_ignored() {
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};
    let sandbox = Sandbox::new();
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", &deaf_viewer(&sandbox)]);
    command.env("TERM", "xterm-256color");
    command.env_remove("MTSP_RUNS_DIR");
    let mut shell = pty.slave.spawn_command(command).unwrap();
    let (mut reader, mut seen) = (pty.master.try_clone_reader().unwrap(), Vec::new());
    while !seen.ends_with(b"help") {
        let mut byte = [0];
        reader.read_exact(&mut byte).unwrap();
        seen.extend(byte);
    }
    drop((reader, pty));
    assert_only_the_viewer_ends(&sandbox);
    shell.wait().unwrap();
}

#[test]
#[ignore = "needs OpenSSH, and root"]
fn killing_the_ssh_client_ends_the_viewer_and_not_the_worker() {
    let sandbox = Sandbox::new();
    let folder = sandbox.path().display();
    std::fs::create_dir_all("/run/sshd").unwrap();
    for key in ["host", "user"] {
        let mut keygen = Command::new("ssh-keygen");
        keygen.args(["-q", "-t", "ed25519", "-N", "", "-f"]).arg(sandbox.path().join(key));
        assert!(keygen.status().unwrap().success());
    }
    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let options = format!(
        "-D -f /dev/null -o ListenAddress=127.0.0.1:{port} -o HostKey={folder}/host -o PidFile=none \
         -o AuthorizedKeysFile={folder}/user.pub -o StrictModes=no -o PasswordAuthentication=no"
    );
    let log = File::create(sandbox.path().join("sshd.log")).unwrap();
    let _sshd = Service::start(Command::new("/usr/sbin/sshd").args(words(&options)).stderr(log));
    wait_until("sshd listens", || TcpStream::connect(("127.0.0.1", port)).is_ok());
    let client = format!(
        "ssh -tt -F /dev/null -p {port} -i user -o UserKnownHostsFile=known \
         -o StrictHostKeyChecking=accept-new 127.0.0.1"
    );
    let viewer = deaf_viewer(&sandbox);
    let mut client =
        Terminal::open(sandbox.path(), [80, 24], &[words(&client), vec![&viewer]].concat());
    client.wait_for("hgsa");
    signal(client.child.process_id().unwrap(), Signal::KILL);
    client.exit_code();
    assert_only_the_viewer_ends(&sandbox);
}

#[test]
fn the_browser_filters_opens_marks_compares_and_resumes() {
    let sandbox = Sandbox::new();
    assert!(sandbox.mtsp("").success().stdout.contains("Usage:"));
    let mut browser = Terminal::mtsp(sandbox.path(), [80, 24], "");
    browser.wait_for("mtsp run gsa100 -m 5");
    sandbox.copy_run("tests/fixtures/format-1", "thirty");
    sandbox.copy_run("runs/example", "fifty");
    browser.wait_for("2 runs");
    browser.press(" j c");
    assert!(browser.settled("Comparing 2 runs").contains("The instances differ"));
    browser.press("q/gsa30\r");
    assert!(!browser.settled("1 with gsa30").contains("fifty"));
    browser.press("r");
    browser.wait_for("how much longer");
    browser.press("1h\r");
    browser.wait_for("running");
    browser.press("qq");
    assert_eq!((browser.exit_code(), sandbox.state("thirty")), (0, "running".into()));
}

#[test]
fn a_comparison_shares_one_reference_point_and_names_what_differs() {
    let sandbox = Sandbox::new();
    for flags in [
        "--name a --seed 1",
        "--name b --seed 2 --elite 3",
        "--name c --seed 1 --objective longest",
    ] {
        sandbox.mtsp(&format!("run gsa10 -m 2 --generations 5 {flags}")).success();
    }
    let compared = sandbox.mtsp("compare a b --json").json();
    assert_eq!(compared["comparable"], true);
    let differences = json!([{"setting": "seed", "values": ["1", "2"]}, {"setting": "elite", "values": ["5", "3"]}]);
    assert_eq!(compared["differences"], differences);
    let area = |value: &serde_json::Value| value["hypervolume"].as_f64().unwrap();
    let first = &compared["runs"][0];
    assert!(
        first["results"]
            .as_array()
            .unwrap()
            .iter()
            .all(|one| (1.0..=area(first)).contains(&area(one)))
    );
    assert!(sandbox.mtsp("compare a c").success().stdout.contains("The objectives differ"));
    let screen = Terminal::mtsp(sandbox.path(), [140, 40], "compare a b").settled("help");
    assert!(
        ["Best routes", "hypervolume", "elite", "Convergence"]
            .iter()
            .all(|part| screen.contains(part))
    );
}

#[test]
fn plain_terminals_get_plain_bytes_and_names_stay_text() {
    let sandbox = Sandbox::new();
    let file = "NAME: a\x1b]0;x\x07b\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 5 1\n";
    sandbox.write("odd.tsp", file);
    sandbox.mtsp("run odd.tsp -m 2 --generations 2").success();
    for (variables, forbidden) in
        [("NO_COLOR=1", ";3"), ("TERM=xterm", "38;5"), ("LC_ALL=C", "\u{e2}")]
    {
        for command in [&["watch"][..], &[]] {
            let program = [&["env", variables, BINARY], command].concat();
            let terminal = Terminal::open(sandbox.path(), [80, 24], &program);
            terminal.settled("help");
            let sent: String = terminal.bytes().into_iter().map(char::from).collect();
            let styles = sent.split("\x1b[0").filter_map(|part| part.split('m').next());
            let is_used =
                styles.clone().any(|style| style.contains(forbidden) && !style.contains('H'));
            assert!(!is_used && !sent.contains(['\x07']), "{variables}");
            assert_eq!(sent.is_ascii(), variables == "LC_ALL=C");
        }
    }
    let terminal = Terminal::mtsp(sandbox.path(), [59, 16], "watch");
    terminal.wait_for("too small");
    terminal.resize([60, 16]);
    terminal.wait_for("Algorithms");
}
