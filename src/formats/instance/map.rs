//! Gives a matrix its map from a second file, which holds points.

use std::collections::HashMap;

use super::city::folded;
use crate::formats::error::quoted;
use crate::problem::{City, Embedding, Geometry, Instance, UserColumn, suggestion};

/// Also takes the points' names if the matrix has none, and their other columns. Returns a
/// warning if some points are not used.
pub fn attach(matrix: &mut Instance, points: &Instance) -> Result<Option<String>, String> {
    if !matches!(points.geometry, Geometry::Points { .. }) {
        return Err("--coordinates needs a file of points, and this holds distances".into());
    }
    let rows =
        rows_by_label(matrix, points).or_else(|cause| rows_in_order(matrix, points, cause))?;
    let pick = |cells: &[String]| rows.iter().map(|&row| cells[row].clone()).collect();
    let Geometry::Matrix { display, .. } = &mut matrix.geometry else {
        return Err(format!("--coordinates is for a matrix, and {} has its own", matrix.name));
    };
    let plane = Embedding::of(points).points;
    *display = Some(rows.iter().map(|&row| plane[row]).collect());
    matrix.degrees = rows.iter().filter_map(|&row| points.degrees(row as City)).collect();
    if !has_names(matrix) && !points.names.is_empty() {
        matrix.names = pick(&points.names);
    }
    let picked = |x: &UserColumn| UserColumn { title: x.title.clone(), cells: pick(&x.cells) };
    matrix.columns.extend(points.columns.iter().map(picked));
    let unused = points.cities().saturating_sub(rows.len());
    Ok((unused > 0).then(|| format!("{unused} of its points are not in the matrix")))
}

/// Running numbers from 0 are no names.
fn has_names(instance: &Instance) -> bool {
    !instance.names.iter().zip(0_usize..).all(|(name, number)| *name == number.to_string())
}

/// The point of each city, by the matrix's labels among the points' names or in another column.
fn rows_by_label(matrix: &Instance, points: &Instance) -> Result<Vec<usize>, String> {
    let labels: Vec<_> = (0..matrix.cities()).map(|city| matrix.label(city as City)).collect();
    let among = |cells: &[String]| {
        let mut rows = HashMap::new();
        for (row, cell) in cells.iter().enumerate() {
            rows.entry(folded(cell)).and_modify(|row| *row = None).or_insert(Some(row));
        }
        let row = |label: &String| match rows.get(&folded(label)) {
            Some(Some(row)) => Ok(*row),
            Some(None) => Err(format!("two points are called {}", quoted(label))),
            None => {
                let hint = suggestion(label, cells.iter().map(String::as_str));
                Err(format!(
                    "no point is called {}{hint}, as a city of the matrix is",
                    quoted(label)
                ))
            }
        };
        labels.iter().map(row).collect::<Result<Vec<_>, _>>()
    };
    among(&points.names).or_else(|cause| {
        // Without labels, any column that numbers the points in some order would match.
        let mut columns = points.columns.iter().filter(|_| !matrix.names.is_empty());
        columns.find_map(|column| among(&column.cells).ok()).ok_or(cause)
    })
}

/// For when one of the two has no names. `mismatch` says why their names do not pair them.
fn rows_in_order(
    matrix: &Instance,
    points: &Instance,
    mismatch: String,
) -> Result<Vec<usize>, String> {
    let (cities, found) = (matrix.cities(), points.cities());
    if has_names(matrix) && has_names(points) {
        Err(mismatch)
    } else if found != cities {
        Err(format!("{found} points for the {cities} cities of {}", matrix.name))
    } else {
        Ok((0..cities).collect())
    }
}
