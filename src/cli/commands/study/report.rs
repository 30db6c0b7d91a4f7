//! `mtsp report`

use std::path::PathBuf;

use crate::cli::args::{RunsDir, StudyData};
use crate::cli::output::{out, report_folder, warn};
use crate::report::study;

#[derive(clap::Args)]
pub struct Args {
    /// The folder to write [default: report, inside the experiment's folder]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    #[command(flatten)]
    data: StudyData,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let (analysis, grid) = args.data.analyse(runs)?;
    warn(grid.as_ref().and_then(study::missing_cells));
    let folder =
        args.output.or(grid.as_ref().map(|grid| grid.folder.report())).unwrap_or("report".into());
    report_folder::write(&folder, &analysis, grid.as_ref())?;
    Ok(out!("{}", folder.display())?)
}
