//! `mtsp export`, and the files that `solve` writes too.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::Usage;
use super::attend::warn;
use super::output::{self, note};
use super::runs::{RunArg, RunsDir};
use crate::formats::{folder_of, suggestion};
use crate::problem::{Archive, Instance, Measured};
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
    pick: Pick,
}

#[derive(clap::Args)]
pub struct Pick {
    /// A point of the front in place of the best routes, from 1 by rising total
    #[arg(long, value_name = "N")]
    pub point: Option<usize>,
}

impl Pick {
    pub fn routes<'a>(&self, archive: &'a Archive) -> Result<&'a Measured, Usage> {
        let (Some(point), front) = (self.point, archive.front().members()) else {
            return Ok(archive.best());
        };
        let missing =
            || Usage(format!("--point {point}: the front has points 1 to {}", front.len()));
        front.get(point.wrapping_sub(1)).ok_or_else(missing)
    }
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let mut view = View::open(&runs.find(&args.run)?)?;
    let path = args.output.unwrap_or("-".into());
    let destination = Destination::new(path, args.format, &view.problem.instance)?;
    if destination.format.needs_log() {
        view.follow_log();
    }
    warn(&view.warnings);
    let names: Vec<_> = view.status.rows.iter().map(|row| row.algorithm.as_str()).collect();
    let named = args.algorithm.map(|wanted| row_of(&wanted, &names)).transpose()?;
    let no_result = || Usage(format!("{} has no result yet", view.folder.name()));
    let row = named.or(view.status.leader_index()).ok_or_else(no_result)?;
    let chosen = args.pick.routes(&view.archives[row])?;
    warn(forbidden_warning(&view.problem.instance, &chosen.solution));
    let log = |lane| {
        view.history
            .until(lane, f64::INFINITY)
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

/// A file to write, or `-` for standard output.
pub struct Destination {
    path: PathBuf,
    format: Format,
}

impl Destination {
    /// Finds what can be wrong before a search has spent its time.
    pub fn new(path: PathBuf, format: Option<Format>, instance: &Instance) -> Result<Self, Usage> {
        let shown = path.display();
        let format = format.or(Format::of_path(&path)).ok_or_else(|| {
            Usage(format!("{shown}: end the name in .csv, .svg, .geojson, .sol, .tour or .json, or give --format"))
        })?;
        format.check(instance).map_err(Usage)?;
        if path.is_dir() || !folder_of(&path).is_dir() {
            return Err(Usage(format!(
                "cannot write {shown}: name a file in a folder that exists"
            )));
        }
        Ok(Self { path, format })
    }

    pub fn is_standard_output(&self) -> bool {
        self.path == Path::new("-")
    }

    pub fn write(&self, subject: &Subject) -> anyhow::Result<()> {
        let bytes = subject.render(self.format)?;
        if self.is_standard_output() {
            return Ok(io::stdout().write_all(&bytes)?);
        }
        output::file(&self.path, &bytes)?;
        note!("Wrote {}", self.path.display());
        Ok(())
    }
}
