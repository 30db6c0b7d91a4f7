//! What a budget is charged with, and what it leaves alone.
#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::{Sandbox, untimed};

#[test]
fn a_distant_time_limit_leaves_a_seeded_result_as_it_is() {
    let sandbox = Sandbox::new();
    for count in ["--generations 24", "--evaluations 3e5"] {
        let line =
            format!("run gsa30 -m 3 --objective front --algorithms all --seed 1 --json {count}");
        let [alone, beside] =
            [line.clone(), line + " --time 24h"].map(|line| untimed(&sandbox.mtsp(&line).json()));
        assert!(alone == beside, "{count}");
    }
}
