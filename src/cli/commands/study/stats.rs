//! `mtsp stats`

use crate::cli::args::{RunsDir, StudyData};
use crate::cli::output::{self, out};
use crate::report::study;
use crate::run::store;

#[derive(clap::Args)]
pub struct Args {
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    data: StudyData,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let (analysis, _) = args.data.analyse(runs)?;
    Ok(match args.json {
        true => output::json(&store::versioned(&analysis)),
        false => out!("{}", study::text(&analysis)),
    }?)
}
