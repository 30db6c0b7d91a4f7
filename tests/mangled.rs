//! No mangled file makes a command panic or hang. The seeds are fixed.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::fs;
use std::path::Path;

use common::workbooks::{ods_parts, pack, xlsx_parts};
use common::{Sandbox, wait_until};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

const PIECES: [&str; 18] = [
    "",
    "0",
    "1",
    "-1",
    "7",
    "4294967295",
    "18446744073709551615",
    "1e308",
    "NaN",
    "inf",
    "null",
    "\"",
    ",",
    ";",
    "\n",
    " ",
    "é\u{1b}[2J",
    "[]",
];

/// Replaces a word, cuts or repeats a stretch, flips a byte, or cuts the end off.
fn mangle(sound: &[u8], random: &mut Xoshiro256PlusPlus) -> Vec<u8> {
    let mut bytes = sound.to_vec();
    for _ in 0..random.random_range(1..=2) {
        let start = random.random_range(0..=bytes.len());
        let stretch = start..bytes.len().min(start + random.random_range(1..20));
        let is_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'.';
        match random.random_range(0..8) {
            0 => drop(bytes.drain(stretch)),
            1 => drop(bytes.splice(start..start, bytes[stretch].to_vec())),
            2 => bytes.iter_mut().skip(start).take(1).for_each(|byte| *byte = random.random()),
            3 => bytes.truncate(start),
            _ => {
                let from = start - bytes[..start].iter().rev().take_while(is_word).count();
                let to = start + bytes[start..].iter().take_while(is_word).count();
                bytes.splice(from..to, PIECES.choose(random).unwrap().bytes());
            }
        }
    }
    bytes
}

/// Runs each command on mangled copies of a file. `reset` restores what a command may change.
fn survives(sandbox: &Sandbox, file: &str, lines: &[&str], cases: u64, reset: impl Fn()) {
    let sound = fs::read(sandbox.path().join(file)).unwrap();
    survives_each(sandbox, file, lines, cases, |random| {
        reset();
        mangle(&sound, random)
    });
    sandbox.write(file, sound);
}

fn survives_each(
    sandbox: &Sandbox,
    file: &str,
    lines: &[&str],
    cases: u64,
    mangled: impl Fn(&mut Xoshiro256PlusPlus) -> Vec<u8>,
) {
    let cases =
        std::env::var("MTSP_MANGLE_FACTOR").map_or(1, |factor| factor.parse().unwrap()) * cases;
    for seed in 0..cases {
        sandbox.write(file, mangled(&mut Xoshiro256PlusPlus::seed_from_u64(seed)));
        for line in lines {
            let mut command = sandbox.command(&common::words(line));
            let log = fs::File::create(sandbox.path().join("stderr")).unwrap();
            let mut child =
                command.stdout(std::process::Stdio::null()).stderr(log).spawn().unwrap();
            wait_until(&format!("`{line}` ends on {file}, seed {seed}"), || {
                child.try_wait().unwrap().is_some()
            });
            let (code, said) = (child.wait().unwrap().code(), sandbox.read("stderr"));
            let is_orderly = matches!(code, Some(0..=2))
                && !said.contains("panicked")
                && !said.contains('\u{1b}');
            assert!(is_orderly, "`{line}` on {file}, seed {seed}: {code:?} {said}");
        }
    }
}

#[test]
fn instances() {
    let sandbox = Sandbox::new();
    let samples = [
        "Stops\nid;name;lat;lon\n1;A;47,3;8,5\n2;\"B\";46,2;6,1\n3;C;48,1;11,5\n4;D;50,9;6,9\n",
        "1,0,0\n2,3,4\n3,9,9\n4,1,1\n",
        ",A,B,C\nA,0,5,inf\nB,7,0,8\nC,9,4,0\n",
        "four EUC_2D 4 2\n1 0 0\n2 3 4\n3 9 9\n4 1 1\n",
        "DIMENSION: 3\nSALESMEN: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 9 9\nDEPOT_SECTION\n2\n-1\n",
        "DIMENSION: 3\nEDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 0 0\n2 3.5 4\n3 9 9\n",
        r#"{"type": "Feature", "properties": {"name": "A"}, "geometry": {"type": "MultiPoint", "coordinates": [[8.5, 47], [6, 46], [9, 48]]}}"#,
        r#"{"code": "Ok", "durations": [[0, 5, null], [7, 0, 8], [9, 4, 0]], "sources": [{"location": [1, 2]}, {"location": [3, 4]}, {"location": [5, 7]}]}"#,
        r#"<gpx><wpt lat="1" lon="2"><name>A &amp; B</name></wpt><wpt lat="3" lon="4"/><wpt lat="5.5" lon="1"/></gpx>"#,
        "<kml><Placemark><name>A</name><Point><coordinates>1,2</coordinates></Point><Point><coordinates>3,4,0</coordinates></Point><Point><coordinates>5,1</coordinates></Point></Placemark></kml>",
        "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n",
    ];
    for sample in samples {
        sandbox.write("f", sample);
        survives(
            &sandbox,
            "f",
            &["solve f -m 2 --algorithms rreax,sa --generations 2 --format map"],
            60,
            || {},
        );
    }
}

/// A part is mangled before it is packed, since a checksum finds nearly all later damage.
#[test]
fn workbooks() {
    let (sandbox, lines) = (Sandbox::new(), ["solve f -m 1 --generations 1"]);
    let sheets = [("Stops", "name|x|y|van\nA|0|0|^Al\nB|3.5|=4|\nC|9|9|#N/A\nD|1|1|@0:10")];
    for parts in [xlsx_parts(&sheets), ods_parts(&sheets)] {
        survives_each(&sandbox, "f", &lines, 80, |random| {
            let mut parts = parts.clone();
            // The last part holds the cells.
            let nth = random.random_range(0..2 * parts.len()).min(parts.len() - 1);
            parts[nth].1 = mangle(&parts[nth].1, random);
            pack(&parts)
        });
        sandbox.write("f", pack(&parts));
        survives(&sandbox, "f", &lines, 20, || {});
    }
}

#[test]
fn fleets() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "s",
        "name;x;y;wait;van\nA;0;0;;\nB;3;4;;\nC;9;9;1h30;Bo\nD;1;1;0:10;\nE;5;1;5m;1\n",
    );
    sandbox.write(
        "f",
        "salesman,start,end,max_stops,speed,shift (h)\nAl,A,open,2,4.5,8\nBo,2,A,,9,7:30\n",
    );
    let line = "solve s --fleet f --service-column wait --salesman-column van --format csv";
    for file in ["s", "f"] {
        survives(&sandbox, file, &[line], 80, || {});
    }
}

#[test]
fn solutions_plans_and_tables() {
    let sandbox = Sandbox::new();
    sandbox.mtsp("solve gsa10 -m 3 --generations 1 --seed 1 -o s.sol -o s.tour").success();
    sandbox.write(
        "s.json",
        r#"{"format": 1, "salesmen": 2, "total": 9, "routes": [[1,2,3,4,1],[1,5,6,7,8,9,10,1]]}"#,
    );
    sandbox.write(
        "s.lkh",
        "gsa10, Cost: 0_9\nThe tours traveled by the 2 salesmen are:\n1 2 3 4 1 (#3)  Cost: 4\n1 5 6 7 8 9 10 1 (#6)  Cost: 5\n",
    );
    for file in ["s.json", "s.sol", "s.tour", "s.lkh"] {
        let lines =
            [format!("check gsa10 {file}"), format!("solve gsa10 --start {file} --generations 1")];
        survives(&sandbox, file, &[&lines[0], &lines[1]], 40, || {});
    }
    sandbox.write(
        "plan.toml",
        include_str!("../docs/example-plan.toml")
            .lines()
            .filter_map(|line| line.split('#').next())
            .collect::<Vec<_>>()
            .join("\n"),
    );
    survives(&sandbox, "plan.toml", &["experiment plan.toml --slurm 1"], 80, || {});
    sandbox.write("t.csv", "problem,a,b,c\np,1,2,3\nq,2.5,2,1\nr,1,1,4\n");
    survives(&sandbox, "t.csv", &["stats t.csv"], 80, || {});
}

#[test]
fn run_folders() {
    let sandbox = Sandbox::new();
    let reset = || {
        drop(fs::remove_dir_all(sandbox.path().join("runs")));
        sandbox.copy_run("tests/fixtures/format-1-rreax", "r");
    };
    for file in ["settings.json", "status.json", "results.json", "checkpoint.json", "log.jsonl"] {
        reset();
        let lines = [
            "list",
            "show r",
            "export r --format convergence",
            "compare r r --text",
            "resume r --time 0.001",
        ];
        survives(&sandbox, &Path::new("runs/r").join(file).to_string_lossy(), &lines, 15, reset);
    }
}
