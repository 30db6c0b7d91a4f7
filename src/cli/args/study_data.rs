//! The table or the experiment that a statistic is about.

use std::path::Path;

use super::RunsDir;
use crate::cli::error::Usage;
use crate::cli::output::{note, warn};
use crate::experiment::Grid;
use crate::formats::{self, Dialect};
use crate::options::Typed;
use crate::report::number::counted;
use crate::report::study::{Analysis, Question};

/// What `stats` and `report` work on.
#[derive(clap::Args)]
pub struct StudyData {
    /// A CSV table of problems by algorithms; or an experiment, or several folders of one
    /// [default: the newest experiment]
    #[arg(value_name = "TABLE|EXPERIMENT")]
    pub sources: Vec<String>,
    #[command(flatten)]
    question: Typed<Question>,
    /// Rank a table's rows and columns even if they are named Total, Mean or the like
    #[arg(long, hide_short_help = true)]
    keep_totals: bool,
    #[command(flatten)]
    dialect: Typed<Dialect>,
}

impl StudyData {
    pub fn analyse(&self, runs: &RunsDir) -> anyhow::Result<(Analysis, Option<Grid>)> {
        if let [source] = self.sources.as_slice()
            && is_table(source)
        {
            let (scores, warnings) =
                formats::read_scores(source.as_ref(), &self.dialect, self.keep_totals)?;
            warn(warnings);
            let problems = counted(scores.problems.len(), "problem", "problems");
            note!("{source}: {problems}, {} algorithms", scores.algorithms.len());
            return Ok((Analysis::of_table(scores, &self.question).map_err(Usage)?, None));
        }
        let mut grid =
            Grid::open(&runs.find_experiment(self.sources.first().map(String::as_str))?)?;
        for other in self.sources.iter().skip(1) {
            grid.merge(&runs.find_experiment(Some(other))?)?;
        }
        warn(grid.warnings());
        grid.find_bounds();
        Ok((Analysis::of_grid(&grid, &self.question).map_err(Usage)?, Some(grid)))
    }

    /// The table's file, without its folder.
    pub fn table_name(&self) -> String {
        let name = self.sources.first().and_then(|source| Path::new(source).file_name());
        name.filter(|name| *name != "-")
            .map_or("standard input".into(), |name| name.to_string_lossy().into())
    }
}

fn is_table(source: &str) -> bool {
    let path = Path::new(source);
    source == "-" || (!path.is_dir() && (path.exists() || source.ends_with(".csv")))
}
