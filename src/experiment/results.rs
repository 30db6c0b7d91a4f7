//! Reads the finished cells of every shard. Each length is recomputed from its routes.

use std::collections::HashMap;
use std::path::PathBuf;

use super::{Cell, Experiment};
use crate::run::{Folder, LogReader, Result, RunError, store};

#[derive(Default)]
pub struct ResultsReader {
    readers: HashMap<PathBuf, LogReader>,
    /// One for each file with lines that were left out.
    pub warnings: Vec<String>,
}

impl ResultsReader {
    /// Gives `found` the cells that have been written since the last call.
    pub fn catch_up(
        &mut self,
        folder: &Folder,
        experiment: &Experiment,
        mut found: impl FnMut(Cell),
    ) -> Result<()> {
        folder.shards().iter().try_for_each(|shard| self.read_shard(shard, experiment, &mut found))
    }

    pub fn read_shard(
        &mut self,
        shard: &Folder,
        experiment: &Experiment,
        mut found: impl FnMut(Cell),
    ) -> Result<()> {
        let path = shard.cells();
        if path.exists() {
            let mut fault = None;
            let reader = self.readers.entry(path.clone()).or_default();
            let read =
                reader.read_on(&path, u64::MAX, |number, line| match accept(experiment, line) {
                    Ok(cell) => found(cell),
                    Err(cause) => {
                        fault.get_or_insert(format!("line {number} is left out: {cause}"));
                    }
                });
            read.map_err(RunError::io("read", &path))?;
            self.warnings.extend(fault.map(|cause| RunError::damaged(path, cause).to_string()));
        }
        Ok(())
    }
}

fn accept(experiment: &Experiment, line: &[u8]) -> Result<Cell, String> {
    let (mut cell, plan): (Cell, _) =
        (serde_json::from_slice(line).map_err(|error| error.to_string())?, &experiment.plan);
    if cell.format != store::FORMAT {
        return Err(format!("it has format {}", cell.format));
    }
    if cell.plan != plan.fingerprint || cell.index >= plan.cells() {
        return Err("it is from another plan".into());
    }
    let problem = &experiment.problems[plan.place(cell.index).problem];
    let best = problem.accept(cell.routes).map_err(|fault| fault.to_string())?;
    (cell.metrics, cell.routes) =
        (cell.metrics.with_lengths(problem, &best.lengths), best.solution);
    Ok(cell)
}
