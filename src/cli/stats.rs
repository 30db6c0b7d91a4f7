//! `mtsp stats`

use std::path::Path;

use super::Usage;
use super::attend::warn;
use super::output::{self, note, out};
use super::runs::RunsDir;
use crate::experiment::Grid;
use crate::formats::{self, Dialect};
use crate::report::number::counted;
use crate::report::study::{self, Analysis, Question};
use crate::run::{Folder, catalog, store};

/// What `stats` and `report` work on.
#[derive(clap::Args)]
pub struct Data {
    /// A CSV table of problems by algorithms; or an experiment, or several folders of one
    /// [default: the newest experiment]
    #[arg(value_name = "TABLE|EXPERIMENT")]
    sources: Vec<String>,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    dialect: Dialect,
}

#[derive(clap::Args)]
pub struct Args {
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let (analysis, _) = args.data.analyse(runs)?;
    Ok(match args.json {
        true => output::json(&store::versioned(&analysis)),
        false => out!("{}", study::text(&analysis)),
    }?)
}

impl Data {
    pub fn analyse(&self, runs: &RunsDir) -> anyhow::Result<(Analysis, Option<Grid>)> {
        if let [source] = self.sources.as_slice()
            && is_table(source)
        {
            let scores = formats::read_scores(source.as_ref(), &self.dialect)?;
            let problems = counted(scores.problems.len(), "problem", "problems");
            note!("{source}: {problems}, {} algorithms", scores.algorithms.len());
            return Ok((Analysis::of_table(scores, &self.question).map_err(Usage)?, None));
        }
        let mut grid =
            Grid::open(&find_experiment(runs, self.sources.first().map(String::as_str))?)?;
        for other in self.sources.iter().skip(1) {
            grid.merge(&find_experiment(runs, Some(other))?)?;
        }
        warn(grid.warnings());
        Ok((Analysis::of_grid(&grid, &self.question).map_err(Usage)?, Some(grid)))
    }
}

fn is_table(source: &str) -> bool {
    let path = Path::new(source);
    source == "-" || (!path.is_dir() && (path.exists() || source.ends_with(".csv")))
}

pub fn find_experiment(runs: &RunsDir, wanted: Option<&str>) -> anyhow::Result<Folder> {
    let folder = match wanted {
        Some(_) => catalog::find(&runs.path, wanted)?,
        None => catalog::newest(&runs.path, Folder::is_experiment)?.ok_or_else(|| {
            Usage("there is no experiment; start one with `mtsp experiment --preset paper`".into())
        })?,
    };
    match folder.is_experiment() {
        true => Ok(folder),
        false => Err(Usage(format!(
            "{} is a single run; `mtsp compare` sets runs side by side",
            folder.name()
        ))
        .into()),
    }
}
