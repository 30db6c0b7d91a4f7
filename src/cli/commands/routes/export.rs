//! `mtsp export`

use std::path::PathBuf;

use crate::cli::args::{RunArg, RunsDir};
use crate::cli::output::{require_feasible, warn, with_caller};
use crate::options::{Flag, Typed, options};
use crate::report::export::{Format, Subject};
use crate::report::routes::{failure, forbidden_warning};
use crate::request::{Destination, Pick, row_named};
use crate::run::{Solved, View};

options! {
    pub struct ExportOptions {
        /// The file to write [default: standard output]
        output: Option<PathBuf> => Flag { short: Some('o'), ..Flag::PLAIN.of("PATH") };
        /// What to write [default: by the file's ending]
        format: Option<Format> => Flag::PLAIN;
        /// Whose result [default: the best routes, and every algorithm in plots and logs]
        algorithm: Option<String> => Flag::PLAIN.of("NAME");
        ..pick: Pick;
    }
}

#[derive(clap::Args)]
#[command(mut_arg("format", |format| format.required_unless_present("output")))]
pub struct Args {
    #[command(flatten)]
    run: RunArg,
    #[command(flatten)]
    options: Typed<ExportOptions>,
}

pub fn run(Args { run, options }: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let (args, mut view) = (options.value, View::open(&runs.find(&run)?)?);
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
    let named = args.algorithm.map(|_| row);
    let failure = match view.best().is_some_and(|best| best.lengths.is_feasible()) {
        true => "these routes are infeasible",
        false => failure(&view.status),
    };
    if args.pick.point.is_some() {
        require_feasible(&view.problem, &view.archives[row].best().solution, failure)?;
    }
    let view = Solved::from(view);
    let chosen = args.pick.routes(&view.archives[row])?;
    warn(forbidden_warning(&view.problem, &chosen.solution));
    let rows = named.map_or_else(|| (0..view.archives.len()).collect(), |row| vec![row]);
    let is_picked = named.is_some() || args.pick.point.is_some();
    let subject = Subject { solved: &view, rows, chosen, is_picked };
    with_caller(&runs.path, false, |caller| destination.write(&subject, caller))?;
    require_feasible(&view.problem, &chosen.solution, failure)
}
