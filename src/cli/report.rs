//! `mtsp report`

use std::path::{Path, PathBuf};

use anyhow::Context;

use super::attend::warn;
use super::output::{self, out};
use super::runs::RunsDir;
use super::stats::Data;
use crate::experiment::Grid;
use crate::report::study::{self, Analysis};

#[derive(clap::Args)]
pub struct Args {
    /// The folder to write [default: report, inside the experiment's folder]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let (analysis, grid) = args.data.analyse(runs)?;
    warn(grid.as_ref().and_then(study::missing_cells));
    let folder =
        args.output.or(grid.as_ref().map(|grid| grid.folder.report())).unwrap_or("report".into());
    write(&folder, &analysis, grid.as_ref())?;
    Ok(out!("{}", folder.display())?)
}

pub fn write(folder: &Path, analysis: &Analysis, grid: Option<&Grid>) -> anyhow::Result<()> {
    for (name, bytes) in study::files(analysis, grid)? {
        let path = folder.join(name);
        let parent = path.parent().unwrap_or(folder);
        std::fs::create_dir_all(parent)
            .with_context(|| format!("cannot create {}", parent.display()))?;
        output::file(&path, &bytes)?;
    }
    Ok(())
}
