//! How well a table's first rows fit a matrix or a triangle.

use super::grid::{Form, Grid, Side, is_empty};
use crate::formats::instance::table::cells::{is_quantity, is_zero, rough_value};
use crate::formats::instance::table::preview::Preview;
use crate::formats::instance::table::reading::Fit;

pub fn of(preview: &Preview, grid: &Grid) -> Option<Fit> {
    if grid.form == Form::SQUARE {
        Some(of_matrix(preview, grid))
    } else {
        of_triangle(preview, grid)
    }
}

fn has_rows(preview: &Preview, grid: &Grid, count: usize) -> bool {
    // The first test spares a long table of points from being counted.
    count >= grid.rows.len() && preview.row_count() - grid.frame.above == count
}

fn of_matrix(preview: &Preview, grid: &Grid) -> Fit {
    let (cities, agreement) = (grid.cities, grid.labels_agree());
    let has_names = grid.label_column.is_some_and(|column| !is_quantity(grid.rows[0].cell(column)));
    if agreement == Some(true) && has_names {
        return Fit::Labels;
    }
    let seen = cities.min(grid.rows.len());
    let cell = |from: usize, to: usize| grid.rows[from].cell(grid.frame.left + to);
    let is_uniform = grid.has_empty_diagonal() || grid.diagonal().all(|x| x == cell(0, 0));
    if agreement == Some(false)
        && cities > 2
        && has_rows(preview, grid, cities)
        && grid.shares_labels()
    {
        return Fit::Shape;
    }
    if !has_rows(preview, grid, cities) || agreement == Some(false) || cities < 2 {
        let resembles = cities > 2 && (is_uniform || grid.shares_labels());
        return if resembles { Fit::Faulty } else { Fit::Poor };
    }
    let everywhere = |holds: &dyn Fn(usize, usize) -> bool| {
        (0..seen).all(|from| (0..seen).all(|to| from == to || holds(from, to)))
    };
    let is_symmetric = everywhere(&|from, to| cell(from, to) == cell(to, from));
    let value = |from, to| rough_value(cell(from, to)).unwrap_or(0.0);
    // A diagonal that is not 0 holds the time within a zone, or a number that bars the edge.
    let stands_out = cities > 3
        && (everywhere(&|from, to| value(from, from) < value(from, to))
            || everywhere(&|from, to| value(from, from) > value(from, to)));
    let is_diagonal = is_uniform || stands_out || (cities > 2 && is_symmetric);
    match is_diagonal {
        true if agreement == Some(true) => Fit::Labels,
        true if grid.frame.skips_numbers && cities == 2 => Fit::Shape,
        true if grid.has_empty_diagonal() && (is_symmetric || cities == 2) => Fit::Strong,
        true => Fit::Shape,
        false if cities > 2 || agreement == Some(true) => Fit::Doubtful,
        false => Fit::Poor,
    }
}

fn of_triangle(preview: &Preview, grid: &Grid) -> Option<Fit> {
    let Grid { form, cities, rows, .. } = *grid;
    // The last row of an upper triangle holds no distance, and may be left out.
    let is_complete = form.side == Side::Lower
        || has_rows(preview, grid, cities)
        || has_rows(preview, grid, cities - 1);
    let (mut distances, mut has_zeros, mut is_diagonal_zero) = (Vec::new(), false, true);
    for (row, from) in rows.iter().zip(form.first_row()..) {
        for (_, to, cell) in grid.cells(row, from) {
            if form.holds_distance(from, to, cities) {
                distances.push(cell);
                is_diagonal_zero &= from.abs_diff(to) > 1 || is_empty(cell);
            } else if from != to && !is_empty(cell) {
                return None;
            } else {
                has_zeros |= is_zero(cell);
            }
        }
    }
    let agreement = grid.labels_agree();
    let greatest = distances.iter().filter_map(|cell| rough_value(cell)).fold(0.0, f64::max);
    let first = grid.diagonal().next();
    let bars_itself = rows.len() > 2
        && grid.diagonal().all(|cell| Some(cell) == first && rough_value(cell) > Some(greatest));
    let has_diagonal = grid.has_empty_diagonal()
        || (form.has_diagonal
            && (bars_itself
                || (agreement == Some(true) && cities > 2 && grid.diagonal().all(is_quantity))));
    let numbers = distances.iter().filter(|cell| is_quantity(cell)).count();
    let is_other_form = !form.has_diagonal && (is_diagonal_zero || agreement == Some(false));
    let is_filled = greatest > 0.0 && 3 * numbers >= 2 * distances.len();
    if rows.len() < 2 || !has_diagonal || !is_filled || is_other_form {
        return None;
    }
    match agreement {
        _ if !is_complete => (cities > 3 && rows.len() > 2).then_some(Fit::Faulty),
        Some(true) if grid.frame.has_text_labels || numbers == distances.len() => Some(Fit::Labels),
        _ if numbers < distances.len() => (cities > 3).then_some(Fit::Faulty),
        Some(_) => Some(Fit::Faulty),

        None if has_zeros && !form.has_diagonal => Some(Fit::Doubtful),
        None => Some(Fit::Shape),
    }
}
