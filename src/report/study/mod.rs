//! An experiment's statistics, tables and figures. All come from one [`Analysis`].

mod analysis;
mod conclusions;
mod figures;
mod file;
mod gaps;
mod input;
mod ioh;
mod tables;

pub use analysis::{Analysis, Question};
pub use conclusions::missing_cells;
pub use file::File;

use super::table::markdown_text;
use crate::experiment::Grid;
use file::file_name;

/// The rank tests for a terminal.
pub fn text(analysis: &Analysis) -> String {
    let tables = [
        Some(tables::ranks(analysis)),
        tables::comparisons(analysis),
        tables::rank_sum_tally(analysis),
        gaps::summary(&analysis.gaps, &analysis.algorithms),
    ];
    let mut parts: Vec<_> = tables.into_iter().flatten().map(|table| table.text()).collect();
    parts.extend(
        [conclusions::tests(analysis), analysis.conclusions.clone()].map(|lines| lines.join("\n")),
    );
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n")
}

/// The paper's Table 5, each algorithm's average on each problem, for a terminal.
pub fn averages(analysis: &Analysis) -> String {
    tables::averages(analysis).text()
}

/// The whole report. Without a grid, only what a table of averages can give.
pub fn files(analysis: &Analysis, grid: Option<&Grid>) -> anyhow::Result<Vec<File>> {
    let tables = [
        ("table4", grid.map(tables::results)),
        ("table5", Some(tables::averages(analysis))),
        ("table6", Some(tables::ranks(analysis))),
        ("table7", tables::comparisons(analysis)),
        ("gains", grid.map(|grid| tables::gains(analysis, grid))),
        ("gaps", gaps::table(&analysis.gaps)),
        ("rank-sums", tables::rank_sums(analysis)),
        ("fronts", grid.map(|grid| tables::fronts(analysis, grid))),
    ];
    let sentences = [analysis.conclusions.clone(), conclusions::tests(analysis)].concat();
    let mut page: String =
        sentences.iter().map(|line| format!("- {}\n", markdown_text(line))).collect();
    page = format!("# Report\n\n{page}\n![Mean ranks](critical-difference.svg)\n");
    let mut files: Vec<File> = Vec::new();
    for (name, table) in tables.iter().filter_map(|(name, table)| Some((name, table.as_ref()?))) {
        page += &format!("\n## {name}\n\n{}", table.markdown());
        let forms =
            [("md", table.markdown().into()), ("tex", table.latex().into()), ("csv", table.csv()?)];
        files.extend(forms.map(|(ending, bytes)| (format!("{name}.{ending}").into(), bytes)));
    }
    files.push(("README.md".into(), page.into()));
    files.push(("stats.json".into(), serde_json::to_vec(&crate::run::store::versioned(analysis))?));
    files.push(("critical-difference.svg".into(), figures::critical_difference(analysis)?.into()));
    let Some(grid) = grid else { return Ok(files) };
    files.push(("runs.csv".into(), tables::runs(grid).csv()?));
    for (problem, case) in grid.plan().problems.iter().enumerate() {
        let name = file_name(problem, &case.name);
        files.push((format!("fronts/{name}.svg").into(), figures::fronts(grid, problem)?.into()));
        files.push((
            format!("convergence/{name}.svg").into(),
            figures::convergence(grid, problem)?.into(),
        ));
    }
    files.extend(ioh::files(grid));
    Ok(files)
}
