//! `mtsp watch`

use super::Usage;
use super::runs::{RunArg, RunsDir};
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
