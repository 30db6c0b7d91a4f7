//! Distances in a grid: a square matrix or one triangle of it, with labels or without.

mod fit;
mod frame;
mod grid;
mod read;

use super::preview::Preview;
use super::reading::{Fit, Layout, Reading};
use grid::{Form, Grid};

/// The best matrix and the best triangle, with the first row of numbers as a header and without.
pub fn readings<'a>(preview: &'a Preview) -> Vec<Reading<'a>> {
    let mut best: Vec<Reading> = Vec::new();
    for frame in frame::candidates(preview) {
        let judged = |form| {
            let grid = Grid::new(preview, frame, form)?;
            Some((fit::of(preview, &grid)?.min(frame.best_fit), grid))
        };
        let triangles: Vec<_> = Form::TRIANGLES.into_iter().filter_map(judged).collect();
        // A triangle's padding is not a set of distances.
        let matrix = judged(Form::SQUARE).map(|(fit, grid)| {
            let is_padded = triangles.iter().any(|(other, triangle)| {
                *other >= Fit::Shape || triangle.form.has_diagonal || !grid.has_empty_diagonal()
            });
            let is_sound = triangles.iter().any(|(other, _)| *other >= Fit::Doubtful);
            let most = if is_sound { Fit::Doubtful } else { Fit::Poor };
            (if is_padded { fit.min(most) } else { fit }, grid)
        });
        for (fit, grid) in triangles.into_iter().chain(matrix) {
            let layout = if grid.form == Form::SQUARE { Layout::Matrix } else { Layout::Triangle };
            let (header, description) = (frame.header, grid.description());
            let read = Box::new(move || read::read(preview, &grid));
            let reading = Reading { layout, fit, header, description, read };
            match best.iter_mut().find(|other| (other.layout, other.header) == (layout, header)) {
                Some(other) if other.fit < fit => *other = reading,
                Some(_) => {}
                None => best.push(reading),
            }
        }
    }
    best
}
