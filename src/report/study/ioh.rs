//! IOHprofiler's layout: a folder for each algorithm, with a JSON and a data file for each problem.

use serde_json::json;

use super::file::file_name;
use crate::experiment::{Cell, Grid};
use crate::report::document::File;
use crate::run::slug;
use crate::search::Metrics;

pub fn files(grid: &Grid) -> Vec<File> {
    let mut files = Vec::new();
    for (variant, algorithm) in grid.plan().variants.iter().enumerate() {
        let folder = format!("ioh/{}", file_name(variant, &algorithm.name));
        for (problem, case) in grid.plan().problems.iter().enumerate() {
            let runs = grid.runs(problem, variant);
            if runs.clone().next().is_none() {
                continue;
            }
            let (id, cities) = (problem + 1, grid.experiment.problems[problem].cities());
            let function = format!("f{id}_{}", slug(&case.name));
            let path = format!("data_{function}/IOHprofiler_f{id}_DIM{cities}.dat");
            let index = json!({
                "version": "0.3.3",
                "suite": "mtsp",
                "function_id": id,
                "function_name": case.name,
                "maximization": false,
                "algorithm": {"name": algorithm.name, "info": algorithm.algorithm},
                "attributes": ["evaluations", "raw_y"],
                "scenarios": [{"dimension": cities, "path": path, "runs": runs.clone().map(summary).collect::<Vec<_>>()}],
            });
            files.push((
                format!("{folder}/IOHprofiler_{function}.json").into(),
                index.to_string().into(),
            ));
            files.push((
                format!("{folder}/{path}").into(),
                runs.map(data).collect::<String>().into(),
            ));
        }
    }
    files
}

/// The format knows no constraints, so infeasible routes get a value that misses every target.
fn value(metrics: &Metrics) -> f64 {
    const INFEASIBLE: f64 = 1e30;
    if metrics.is_feasible() { metrics.fitness } else { INFEASIBLE }
}

fn summary(cell: &Cell) -> serde_json::Value {
    let found_by = cell.trace.last().map_or(1, |point| point.1);
    let best = json!({"evals": found_by, "y": value(&cell.metrics), "x": []});
    json!({"instance": 1, "evals": cell.metrics.evaluations, "best": best})
}

/// A run's rows in a data file. IOHprofiler's readers drop a run that has no row at evaluation 1,
/// so every trace begins there.
fn data(cell: &Cell) -> String {
    let mut rows: Vec<_> =
        cell.trace.iter().map(|point| (point.1, value(&point.metrics()))).collect();
    rows.push((cell.metrics.evaluations, value(&cell.metrics)));
    rows.dedup_by_key(|(evaluations, _)| *evaluations);
    let rows: String =
        rows.iter().map(|(evaluations, best)| format!("{evaluations} {best:?}\n")).collect();
    format!("evaluations raw_y\n{rows}")
}
