//! The speed and memory of the real binary on gsa100 with five salesmen, against their targets,
//! and how the speed of `sa` falls with the number of cities.
//!
//! Run `cargo bench --bench speed --features simulation` on a quiet machine. Speeds are ratios to a baseline that is
//! timed just before each run, and every figure is a median.

mod support;

use std::hint::black_box;
use std::io::{Write, stdout};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use support::{Finished, Outcome, median, verdict};

const THE_SIX: &str = "gascsm,gascrsm,gatcsm,gatcrsm,sa,hgsa";
const ROUNDS: usize = 5;

/// Each algorithm with the multiple of the baseline that it must reach, and the one it aims at.
const TARGETS: [(&str, f64, f64); 6] = [
    ("gascsm", 0.35, 1.0),
    ("gascrsm", 0.35, 1.0),
    ("gatcsm", 0.35, 1.0),
    ("gatcrsm", 0.35, 1.0),
    ("sa", 2.5, 6.0),
    ("hgsa", 2.5, 6.0),
];

/// The best known longest routes for five salesmen, as in `solvers/records.py`.
const RECORDS: [(&str, f64); 2] = [("pcb1173", 12224.62), ("pr2392", 80098.93)];

fn main() -> Result<()> {
    // `cargo test --all-targets` also starts this, without optimisation and without the flag.
    if std::env::args().any(|argument| argument == "--bench") {
        each_alone(&mut stdout())?;
        all_together(&mut stdout())?;
        by_size(&mut stdout())?;
        near_moves(&mut stdout())?;
    }
    Ok(())
}

fn run(algorithms: &str, threads: usize, time: &str) -> Result<Finished> {
    let line = format!(
        "run gsa100 -m 5 --algorithms {algorithms} --threads {threads} --time {time} --seed 1 \
         --headless --json"
    );
    support::mtsp(line.split_whitespace())
}

/// Tours per second of a plain loop that only sums random 100-city tours over an `f64` matrix.
fn baseline() -> f64 {
    let cities = black_box(100);
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let matrix: Vec<f64> = (0..cities * cities).map(|_| random.random()).collect();
    let mut tours: Vec<Vec<usize>> = vec![(0..cities).collect(); 500];
    tours.iter_mut().for_each(|tour| tour.shuffle(&mut random));

    let (started, mut summed) = (Instant::now(), 0);
    while started.elapsed() < Duration::from_millis(300) {
        for tour in black_box(&tours) {
            let mut length = matrix[tour[cities - 1] * cities + tour[0]];
            for leg in tour.windows(2) {
                length += matrix[leg[0] * cities + leg[1]];
            }
            black_box(length);
        }
        summed += tours.len();
    }
    summed as f64 / started.elapsed().as_secs_f64()
}

fn each_alone(out: &mut impl Write) -> Result<()> {
    writeln!(out, "algorithm  million/s  measured  baseline   ratio   must    aim")?;
    for (algorithm, must, aim) in TARGETS {
        let (mut rounds, mut evaluations) = (Vec::new(), 0);
        for _ in 0..ROUNDS {
            let baseline = baseline();
            let finished = run(algorithm, 1, "1s")?;
            let outcome = finished.results.first().context("a run gave no result")?;
            rounds.push([outcome.evaluations_per_second(), baseline]);
            evaluations = outcome.evaluations;
        }
        let [speed, baseline] = [0, 1].map(|nth| median(rounds.iter().map(|r| r[nth] / 1e6)));
        let ratio = median(rounds.iter().map(|[speed, baseline]| speed / baseline));
        let measured = speed * mtsp::measured_share("gsa100", 5, algorithm, 1, evaluations)?;
        let verdict = if ratio >= aim { "aim met" } else { verdict(ratio >= must) };
        writeln!(
            out,
            "{algorithm:9} {speed:10.1} {measured:9.1} {baseline:9.1} {ratio:7.2} {must:6.2} \
             {aim:6.2}  {verdict}"
        )?;
    }
    Ok(())
}

fn all_together(out: &mut impl Write) -> Result<()> {
    let mut rounds = Vec::new();
    for _ in 0..ROUNDS {
        rounds.push([run(THE_SIX, 1, "4s")?, run(THE_SIX, 2, "4s")?]);
    }
    let gain = median(rounds.iter().map(|[one, two]| throughput_gain(one, two)));
    let outside = |whole: fn(&Finished) -> f64| {
        median(rounds.iter().map(|[one, _]| {
            let inside: f64 = one.results.iter().map(|outcome| outcome.seconds).sum();
            100.0 * (1.0 - inside / whole(one))
        }))
    };
    let (cpu, wall) = (outside(|run| run.cpu_seconds), outside(|run| run.wall_seconds));
    let memory = median(rounds.iter().map(|[one, two]| one.peak_megabytes.max(two.peak_megabytes)));

    writeln!(out, "\n{:38} {:>8}  target", "the six together", "measured")?;
    for (figure, value, target, met) in [
        ("two threads against one, times", gain, "at least 1.7", gain >= 1.7),
        ("CPU time outside the algorithms, %", cpu, "under 3", cpu < 3.0),
        ("wall time outside the algorithms, %", wall, "under 3", wall < 3.0),
        ("peak resident memory, MB", memory, "under 50", memory < 50.0),
    ] {
        writeln!(out, "{figure:38} {value:8.2}  {target:13} {}", verdict(met))?;
    }
    Ok(())
}

/// A file of random points in a square of side 1,000.
fn generated(folder: &Path, cities: usize) -> Result<String> {
    let path = folder.join(format!("{cities}.tsp")).display().to_string();
    let arguments = ["generate", &cities.to_string(), "--seed", "1", "-o", &path];
    let made = Command::new(env!("CARGO_BIN_EXE_mtsp")).args(arguments).output()?;
    ensure!(made.status.success(), "cannot generate {path}");
    Ok(path)
}

/// One algorithm on a file, with five salesmen and one thread.
fn run_on(path: &str, flags: &str) -> Result<Outcome> {
    let flags = format!("-m 5 --threads 1 --headless --json {flags}");
    let finished = support::mtsp(["run", path].into_iter().chain(flags.split_whitespace()))?;
    finished.results.into_iter().next().context("a run gave no result")
}

fn by_size(out: &mut impl Write) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (small, large) = (generated(folder.path(), 1000)?, generated(folder.path(), 10_000)?);
    writeln!(out, "\nsa, million moves/s     1,000    10,000   ratio  target")?;
    for objective in ["total", "longest"] {
        // A hot walk takes nearly every move, and a cold one nearly none.
        for (state, flags) in
            [("hot", "--evaluations 1e6"), ("cold", "--evaluations 2e7 --t-start 1")]
        {
            let speed = |path: &str| -> Result<f64> {
                let flags =
                    |seed| format!("--algorithms sa --objective {objective} {flags} --seed {seed}");
                let runs: Result<Vec<_>> = (1..=3).map(|seed| run_on(path, &flags(seed))).collect();
                Ok(median(runs?.iter().map(|outcome| outcome.evaluations_per_second() / 1e6)))
            };
            let (small, large) = (speed(&small)?, speed(&large)?);
            let (ratio, met) = (small / large, verdict(small / large <= 8.0));
            writeln!(
                out,
                "{objective:8} {state:10} {small:9.2} {large:9.2} {ratio:7.1}  at most 8  {met}"
            )?;
        }
    }
    Ok(())
}

/// Needs the TSPLIB files, in the folder `tsplib` of `MTSP_SHARED`.
fn near_moves(out: &mut impl Write) -> Result<()> {
    let Ok(shared) = std::env::var("MTSP_SHARED") else {
        return Ok(writeln!(out, "\n--moves near is left out, because MTSP_SHARED is not set")?);
    };
    writeln!(out, "\n--moves near, 20 s   % above the record  target")?;
    for (instance, record) in RECORDS {
        for algorithm in ["sa", "hgsa"] {
            let flags = "--moves near --objective longest --distances exact --time 20s";
            let path = format!("{shared}/tsplib/{instance}.tsp");
            let mut gap = 0.0;
            for seed in 1..=3 {
                let found =
                    run_on(&path, &format!("{flags} --algorithms {algorithm} --seed {seed}"))?;
                gap += 100.0 * (found.fitness / record - 1.0) / 3.0;
            }
            writeln!(
                out,
                "{instance:8} {algorithm:10} {gap:19.2}  at most 6  {}",
                verdict(gap <= 6.0)
            )?;
        }
    }
    Ok(())
}

/// The mean of the algorithms' own gains, since a child and a move are not equal work.
fn throughput_gain(slow: &Finished, fast: &Finished) -> f64 {
    let pairs = slow.results.iter().zip(&fast.results);
    let gains = pairs.map(|(before, after)| after.evaluations as f64 / before.evaluations as f64);
    gains.sum::<f64>() / slow.results.len() as f64 * slow.wall_seconds / fast.wall_seconds
}
