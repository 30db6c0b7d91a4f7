//! The layers that docs/architecture.md states.
#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

use std::path::{Path, PathBuf};

/// Each layer with the others that it may use, and text that it must not hold.
const LAYERS: [(&str, &str, &[&str]); 12] = [
    ("problem", "", &["std::fs"]),
    ("stats", "", &["std::fs"]),
    ("options", "problem", &["std::fs"]),
    ("formats", "problem options", &[]),
    ("algorithms", "problem options", &["std::fs", "Instant"]),
    ("search", "problem options algorithms", &["std::fs"]),
    ("run", "problem options stats formats algorithms search", &[]),
    ("experiment", "problem options stats formats algorithms search run", &[]),
    ("report", "problem options stats formats algorithms search run experiment", &[]),
    ("request", "problem options formats algorithms search run report", &["stderr"]),
    (
        "tui",
        "problem options stats formats algorithms search run experiment report request",
        &["Executor", "Command::new"],
    ),
    ("api", "problem options formats algorithms search run report request", &[]),
];

/// Every file below a folder, but for tests.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.file_stem().unwrap() != "tests");
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn each_layer_uses_only_those_below_it() {
    for (layer, allowed, forbidden) in LAYERS {
        for path in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer)) {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            for rest in code.split("crate::").skip(1) {
                let used = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
                let is_allowed =
                    used == layer || allowed.split_whitespace().any(|name| name == used);
                assert!(is_allowed, "{} uses {used}", path.display());
            }
            for word in forbidden {
                assert!(!code.contains(word), "{} holds {word}", path.display());
            }
        }
    }
}
