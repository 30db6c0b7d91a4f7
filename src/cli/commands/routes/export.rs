//! `mtsp export`

use std::path::PathBuf;

use crate::cli::args::{PointArg, RunArg, RunsDir, row_named};
use crate::cli::output::{Destination, require_feasible, warn};
use crate::report::export::{Format, Subject};
use crate::report::routes::{failure, forbidden_warning};
use crate::run::View;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunArg,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// What to write [default: by the file's ending]
    #[arg(long, value_enum, required_unless_present = "output")]
    format: Option<Format>,
    /// Whose result [default: the best routes, and every algorithm in plots and logs]
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
    #[command(flatten)]
    pick: PointArg,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let mut view = View::open(&runs.find(&args.run)?)?;
    let path = args.output.unwrap_or("-".into());
    let destination = Destination::new(path, args.format, &view.problem, &view.folder.own_files())?;
    if destination.format.needs_log() {
        view.follow_log();
    }
    if matches!(destination.format, Format::Json | Format::Convergence) {
        view.find_bound();
    }
    warn(&view.warnings);
    let row = row_named(&view, args.algorithm.as_deref())?;
    let (named, algorithms) = (args.algorithm.map(|_| row), 0..view.status.rows.len());
    let failure = match view.best().is_some_and(|best| best.lengths.is_feasible()) {
        true => "these routes are infeasible",
        false => failure(&view.status),
    };
    if args.pick.point.is_some() {
        require_feasible(&view.problem, &view.archives[row].best().solution, failure)?;
    }
    let chosen = args.pick.routes(&view.archives[row])?;
    warn(forbidden_warning(&view.problem, &chosen.solution));
    destination.write(&Subject {
        problem: &view.problem,
        status: &view.status,
        archives: &view.archives,
        logs: &view.logs(),
        rows: named.map_or_else(|| algorithms.collect(), |row| vec![row]),
        chosen,
        is_picked: named.is_some() || args.pick.point.is_some(),
    })?;
    require_feasible(&view.problem, &chosen.solution, failure)
}
