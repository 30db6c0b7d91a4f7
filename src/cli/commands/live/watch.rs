//! `mtsp watch`

use crate::cli::args::{RunArg, RunsDir};
use crate::cli::error::Usage;
use crate::tui::{self, Display, Role};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunArg,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find(&args.run)?;
    if let Some(reason) = tui::why_unavailable() {
        let show = runs.command("show", &folder);
        return Err(Usage(format!("watch {reason}; or use `{show}`")).into());
    }
    tui::show(tui::open(&folder, Role::Guest)?, args.display)?;
    Ok(())
}
