//! The readers of mtsp without the rest of it. `mtsp` itself exports none of them.

#![allow(dead_code, unused_imports, reason = "only the readers are called")]

#[path = "../../src/formats/mod.rs"]
mod formats;
#[path = "../../src/options/mod.rs"]
mod options;
#[path = "../../src/problem/mod.rs"]
mod problem;

pub use formats::fuzzing::{fleet, instance, solution};
