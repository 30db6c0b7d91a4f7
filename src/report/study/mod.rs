//! An experiment's statistics, tables and figures. All come from one [`Analysis`].

mod analysis;
mod conclusions;
mod content;
mod feasibility;
mod file;
mod gaps;
mod input;
mod ioh;
mod measure;
mod tables;
mod targets;

pub use analysis::{Analysis, Question};
pub use conclusions::missing_cells;

use super::document::{self, Document, File};
use crate::experiment::Grid;
use targets::Targets;

/// The rank tests for a terminal.
pub fn text(analysis: &Analysis) -> String {
    let tables = [
        feasibility::table(&analysis.feasibility, &analysis.algorithms),
        Some(tables::ranks(analysis)),
        tables::comparisons(analysis),
        tables::rank_sum_tally(analysis),
        gaps::summary(&analysis.gaps, &analysis.algorithms),
    ];
    let mut parts: Vec<_> = tables.into_iter().flatten().map(|table| table.text()).collect();
    parts.extend([conclusions::tests(analysis), analysis.conclusions.clone()].map(|lines| {
        lines.iter().map(|line| super::text::wrapped(line)).collect::<Vec<_>>().join("\n")
    }));
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n")
}

/// The paper's Table 5, each algorithm's average on each problem, for a terminal.
pub fn averages(analysis: &Analysis) -> String {
    tables::averages(analysis).text()
}

/// The report on an experiment. `target_gaps` replace the ECDF's own targets, if there are any.
pub fn of_grid(analysis: &Analysis, grid: &Grid, target_gaps: &[f64]) -> anyhow::Result<Vec<File>> {
    let targets = Targets::new(grid, target_gaps);
    let mut files = files(analysis, &content::of_grid(analysis, grid, &targets))?;
    files.push(("runs.csv".into(), tables::runs(grid).csv()?));
    files.push(("ecdf.csv".into(), tables::ecdf(grid, &analysis.places_in(grid), &targets).csv()?));
    files.extend(ioh::files(grid));
    Ok(files)
}

/// The report on a table of averages. `arguments` are those of the command that asks for it.
pub fn of_table(
    analysis: &Analysis,
    source: &str,
    arguments: &[String],
) -> anyhow::Result<Vec<File>> {
    files(analysis, &content::of_table(analysis, source, arguments))
}

fn files(analysis: &Analysis, document: &Document) -> anyhow::Result<Vec<File>> {
    let mut files = document::files(document)?;
    files.push(("stats.json".into(), serde_json::to_vec(&crate::run::store::versioned(analysis))?));
    Ok(files)
}
