//! `mtsp export`

use std::path::PathBuf;

use crate::cli::args::{PointArg, RunArg, RunsDir};
use crate::cli::error::Usage;
use crate::cli::output::{Destination, warn};
use crate::formats::suggestion;
use crate::report::export::{Format, Subject};
use crate::report::routes::forbidden_warning;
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
    let destination = Destination::new(path, args.format, &view.problem.instance)?;
    if destination.format.needs_log() {
        view.follow_log();
    }
    if matches!(destination.format, Format::Json | Format::Convergence) {
        view.find_bound();
    }
    warn(&view.warnings);
    let names: Vec<_> = view.status.rows.iter().map(|row| row.algorithm.as_str()).collect();
    let named = args.algorithm.map(|wanted| row_of(&wanted, &names)).transpose()?;
    let no_result = || Usage(format!("{} has no result yet", view.folder.name()));
    let row = named.or(view.status.leader_index()).ok_or_else(no_result)?;
    let chosen = args.pick.routes(&view.archives[row])?;
    warn(forbidden_warning(&view.problem.instance, &chosen.solution));
    let log = |algorithm| {
        view.history
            .until(algorithm, f64::INFINITY)
            .iter()
            .map(|sample| (sample.elapsed, sample.metrics))
            .collect()
    };
    destination.write(&Subject {
        problem: &view.problem,
        status: &view.status,
        archives: &view.archives,
        logs: &(0..names.len()).map(log).collect::<Vec<_>>(),
        rows: named.map_or_else(|| (0..names.len()).collect(), |row| vec![row]),
        chosen,
        is_picked: named.is_some() || args.pick.point.is_some(),
    })
}

fn row_of(wanted: &str, names: &[&str]) -> Result<usize, Usage> {
    names.iter().position(|name| name.eq_ignore_ascii_case(wanted)).ok_or_else(|| {
        let hint = suggestion(wanted, names.iter().copied());
        Usage(format!("the run has no algorithm {wanted}{hint}; it has {}", names.join(", ")))
    })
}
