//! Writes a study's tables and figures.

use std::path::Path;

use anyhow::Context;

use super::print;
use crate::experiment::Grid;
use crate::report::document::File;
use crate::report::study::{self, Analysis, Question};
use crate::run::Folder;

pub fn write(folder: &Path, files: Vec<File>) -> anyhow::Result<()> {
    for (name, bytes) in files {
        let path = folder.join(name);
        let parent = path.parent().unwrap_or(folder);
        std::fs::create_dir_all(parent)
            .with_context(|| format!("cannot create {}", parent.display()))?;
        print::file(&path, &bytes)?;
    }
    Ok(())
}

/// Writes an experiment's report once every cell has a result. Call it with the shard's lock still
/// held, so that whoever waits for the worker finds the report.
pub fn write_if_complete(folder: &Folder) -> anyhow::Result<()> {
    let mut grid = Grid::open(folder)?;
    if grid.find_bounds() {
        grid.save_bounds()?;
    }
    if grid.missing().next().is_none() {
        let analysis =
            Analysis::of_grid(&grid, &Question::default()).map_err(anyhow::Error::msg)?;
        write(&folder.report(), study::of_grid(&analysis, &grid, &[])?)?;
    }
    Ok(())
}
