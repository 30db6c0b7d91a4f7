//! `mtsp report`

use std::path::PathBuf;

use crate::cli::args::{RunsDir, StudyData};
use crate::cli::error::Usage;
use crate::cli::output::{note, out, report_folder, warn};
use crate::report::study;
use crate::run::invocation;
use crate::run::review::refuse_overwriting;

#[derive(clap::Args)]
pub struct Args {
    /// The folder to write [default: report, inside the experiment's folder]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// The targets of the ECDF, in percent above the best known, with commas between
    /// [default: eleven from 0 to 100]
    #[arg(long, value_name = "GAPS", value_delimiter = ',', value_parser = parse_gap, hide_short_help = true)]
    targets: Vec<f64>,
    #[command(flatten)]
    data: StudyData,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let (analysis, grid) = args.data.analyse(runs)?;
    warn(grid.as_ref().and_then(study::missing_cells));
    let folder =
        args.output.or(grid.as_ref().map(|grid| grid.folder.report())).unwrap_or("report".into());
    let files = match &grid {
        Some(grid) => study::of_grid(&analysis, grid, &args.targets)?,
        None if !args.targets.is_empty() => {
            return Err(Usage("--targets needs an experiment; a table has no runs".into()).into());
        }
        None => {
            let typed =
                invocation::arguments().into_iter().map(|word| word.to_string_lossy().into());
            study::of_table(&analysis, &args.data.table_name(), &typed.collect::<Vec<_>>())?
        }
    };
    let inputs = Vec::from_iter(args.data.sources.iter().map(PathBuf::from));
    files.iter().try_for_each(|(name, _)| refuse_overwriting(&folder.join(name), &inputs))?;
    report_folder::write(&folder, files)?;
    note!("Open report.html in a browser, or compile report.tex with pdflatex. They are in:");
    Ok(out!("{}", folder.display())?)
}

fn parse_gap(text: &str) -> Result<f64, String> {
    let gap = text.trim_end_matches('%').parse().ok().filter(|gap| (0.0..=1e6).contains(gap));
    gap.map(f64::abs).ok_or_else(|| "give a percentage from 0 to 1000000".into())
}
