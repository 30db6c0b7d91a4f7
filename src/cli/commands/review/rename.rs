//! `mtsp rename`

use crate::cli::args::RunsDir;
use crate::cli::output::{note, warn};
use crate::run::review;

#[derive(clap::Args)]
pub struct Args {
    /// A name, a unique prefix or a path
    run: String,
    /// The new name, which no other run may have
    name: String,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find_named(&args.run)?;
    let old = folder.name();
    let (renamed, warning) = review::rename(&folder, &args.name)?;
    note!("Renamed {old} to {}.", renamed.name());
    warn(warning);
    Ok(())
}
