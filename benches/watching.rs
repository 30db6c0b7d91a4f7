//! What watching costs: bytes, CPU and delays of the real binary in a 120 × 40 terminal.
//!
//! Run `cargo bench --bench watching --features simulation` on a quiet Linux machine.

#[path = "../tests/common/mod.rs"]
mod common;
mod support;

use std::io::{Write, stdout};
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use common::Sandbox;
use common::pty::Terminal;
use support::{median, verdict};

const SIZE: [u16; 2] = [120, 40];

fn main() -> Result<()> {
    if std::env::args().any(|argument| argument == "--bench") {
        live_and_paused()?;
        pausing_a_large_run()?;
        a_whole_day()?;
        many_runs()?;
    }
    Ok(())
}

fn report(figure: &str, value: f64, limit: f64) -> Result<()> {
    Ok(writeln!(stdout(), "{figure:48} {value:9.2}  under {limit:<5} {}", verdict(value < limit))?)
}

/// The time that a process's living threads have had on a core.
fn cpu_seconds(pid: u64) -> Result<f64> {
    let mut nanoseconds = 0.0;
    for thread in std::fs::read_dir(format!("/proc/{pid}/task"))? {
        let text = std::fs::read_to_string(thread?.path().join("schedstat")).unwrap_or_default();
        nanoseconds += text.split(' ').next().and_then(|time| time.parse().ok()).unwrap_or(0.0);
    }
    Ok(nanoseconds / 1e9)
}

fn resident_megabytes() -> f64 {
    let text = std::fs::read_to_string("/proc/self/statm").unwrap_or_default();
    text.split(' ').nth(1).and_then(|pages| pages.parse().ok()).unwrap_or(f64::NAN) * 4096.0 / 1e6
}

/// Bytes a second to the terminal, and the percent of a core of the viewer and of the worker.
fn observe(terminal: &Terminal, worker: u64) -> Result<[f64; 3]> {
    const SECONDS: f64 = 8.0;
    let viewer = terminal.child.process_id().context("no viewer")?.into();
    let read = || -> Result<[f64; 3]> {
        Ok([
            terminal.bytes().len() as f64,
            100.0 * cpu_seconds(viewer)?,
            100.0 * cpu_seconds(worker)?,
        ])
    };
    let before = read()?;
    sleep(Duration::from_secs_f64(SECONDS));
    let after = read()?;
    Ok([0, 1, 2].map(|nth| (after[nth] - before[nth]) / SECONDS))
}

fn seconds_until(terminal: &mut Terminal, keys: &str, text: &str) -> f64 {
    let began = Instant::now();
    terminal.press(keys);
    terminal.wait_for(text);
    began.elapsed().as_secs_f64()
}

fn live_and_paused() -> Result<()> {
    let sandbox = Sandbox::new();
    let mut terminal =
        Terminal::mtsp(sandbox.path(), SIZE, "run gsa100 -m 5 --seed 1 --time 1h --name a");
    sleep(Duration::from_secs(5));
    let worker = sandbox.json("runs/a/lock.json")["pid"].as_u64().context("no worker")?;
    let [bytes, viewer, _] = observe(&terminal, worker)?;
    report("live: bytes a second", bytes, 5000.0)?;
    report("live: viewer, % of a core", viewer, 3.0)?;
    let slow = Terminal::mtsp(sandbox.path(), SIZE, "watch --refresh 5s");
    slow.settled("help");
    report("live: bytes a second with --refresh 5s", observe(&slow, worker)?[0], bytes.round())?;
    drop(slow);
    let delays = (0..20).flat_map(|_| {
        [("?", "any key closes"), ("?", "Total against"), ("c", "(log)"), ("c", "Routes")]
    });
    let delays: Vec<_> =
        delays.map(|(key, text)| 1e3 * seconds_until(&mut terminal, key, text)).collect();
    report(
        "key to screen, every core busy: worst of 80, ms",
        delays.into_iter().fold(0.0, f64::max),
        50.0,
    )?;
    seconds_until(&mut terminal, " ", "paused");
    sleep(Duration::from_secs(1));
    let [bytes, viewer, worker] = observe(&terminal, worker)?;
    report("paused: bytes a second", bytes, 100.0)?;
    report("paused: viewer, % of a core", viewer, 1.0)?;
    report("paused: worker, % of a core", worker, 1.0)
}

fn pausing_a_large_run() -> Result<()> {
    let sandbox = Sandbox::new();
    sandbox.mtsp("generate --cities 10000 --seed 1 -o large.tsp").success();
    let mut terminal = Terminal::mtsp(sandbox.path(), SIZE, "run large.tsp -m 5 --time 1h");
    terminal.wait_for("hgsa");
    let mut pause = |_| {
        sleep(Duration::from_secs(2));
        let seconds = seconds_until(&mut terminal, " ", "paused");
        seconds_until(&mut terminal, " ", "running");
        seconds
    };
    report(
        "space to paused, 10,000 cities: worst of 5, s",
        (0..5).map(&mut pause).fold(0.0, f64::max),
        0.5,
    )
}

fn seconds_to_open(sandbox: &Sandbox, line: &str, text: &str) -> f64 {
    median((0..5).map(|_| {
        let began = Instant::now();
        let terminal = Terminal::mtsp(sandbox.path(), SIZE, line);
        terminal.wait_for(text);
        began.elapsed().as_secs_f64()
    }))
}

fn a_whole_day() -> Result<()> {
    let sandbox = Sandbox::new();
    sandbox.mtsp("run gsa100 -m 5 --seed 1 --time 10s --name day").success();
    let (folder, mut memory) = (sandbox.path().join("runs/day"), Vec::new());
    mtsp::simulate(&folder, 24, || memory.push(resident_megabytes()))?;
    let sizes = std::fs::read_dir(folder)?.map(|file| Ok(file?.metadata()?.len() as f64 / 1e6));
    report("24 hours: folder, MB", sizes.sum::<Result<f64>>()?, 50.0)?;
    report("24 hours: writer's growth after the first, MB", memory[23] - memory[0], 5.0)?;
    report("24 hours: opens in, s", seconds_to_open(&sandbox, "watch day", "Timeline"), 0.5)
}

fn many_runs() -> Result<()> {
    let sandbox = Sandbox::new();
    (0..1000).for_each(|nth| sandbox.copy_run("tests/fixtures/format-1", &format!("run-{nth}")));
    report("1,000 runs: list, s", seconds_to_open(&sandbox, "list", "run-999 "), 0.5)?;
    report("1,000 runs: browser, s", seconds_to_open(&sandbox, "", "1,000 runs"), 0.5)
}
