//! `mtsp watch`

use crate::cli::args::{RunArg, RunsDir};
use crate::cli::error::Usage;
use crate::search::Budget;
use crate::tui::{self, Display, Role};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunArg,
    /// A fitness from elsewhere, to measure gaps against
    #[arg(long, value_name = "FITNESS", value_parser = Budget::parse_fitness)]
    best_known: Option<f64>,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find(&args.run)?;
    if let Some(reason) = tui::why_unavailable() {
        let show = runs.command("show", &folder);
        return Err(Usage(format!("watch {reason}; or use `{show}`")).into());
    }
    tui::show(tui::open(&folder, Role::Guest, args.best_known)?, args.display)?;
    Ok(())
}
