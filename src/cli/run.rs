//! `mtsp run`

use super::attend::{self, Attendance};
use super::output::note;
use super::parameters::ParameterArgs;
use super::runs::RunsDir;
use super::search::{Defaults, SearchArgs};
use crate::algorithms::Entry;
use crate::report::result::headline;
use crate::run::{Folder, Settings, Status, WorkerOptions};
use crate::tui::Display;

const DEFAULT_SECONDS: f64 = 60.0;

#[derive(clap::Args)]
pub struct Args {
    /// The run's name [default: the instance, the salesmen and the time]
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    attendance: Attendance,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let defaults = Defaults { algorithms: Entry::paper_names(), seconds: DEFAULT_SECONDS };
    let (settings, _) = args.search.settings(args.parameters.into(), defaults)?;
    begin(settings, args.name.as_deref(), &args.attendance, args.display, runs)
}

pub fn begin(
    settings: Settings,
    name: Option<&str>,
    attendance: &Attendance,
    display: Display,
    runs: &RunsDir,
) -> anyhow::Result<()> {
    let folder = Folder::create_run(&runs.path, name, &settings)?;
    note!("run {}: {}", folder.name(), headline(&Status::new(&settings))[1..].join(", "));
    drop(settings);
    attend::attend(&folder, Some(&folder), WorkerOptions::default(), attendance, display, runs)
}
