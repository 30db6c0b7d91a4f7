//! Where a grid's distances might begin: below its titles and to the right of its labels.

use std::collections::HashSet;

use crate::formats::instance::table::cells::{
    is_placeholder, is_quantity, is_running, is_text, is_zero, rough_value, whole,
};
use crate::formats::instance::table::preview::Preview;
use crate::formats::instance::table::reading::{Fit, Header};
use crate::formats::text::sheet::Row;

const MAX_LABEL_COLUMNS: usize = 4;

#[derive(Clone, Copy)]
pub struct Frame {
    /// The rows above the distances, and the columns to their left.
    pub above: usize,
    pub left: usize,
    /// Whether any of those columns holds text.
    pub has_text_labels: bool,
    /// Whether the row just above holds numbers, which must then be labels or counts.
    pub skips_numbers: bool,
    pub header: Option<Header>,
    pub best_fit: Fit,
}

fn holds_distances(row: &Row) -> bool {
    let rest = || row.cells().skip_while(|cell| !is_quantity(cell));
    let numbers = rest().filter(|cell| is_quantity(cell)).count();
    numbers > rest().filter(|cell| is_text(cell)).count()
}

/// The likeliest comes first.
pub fn candidates(preview: &Preview) -> Vec<Frame> {
    let rows = &preview.rows;
    let Some(start) = rows.iter().position(holds_distances) else { return Vec::new() };
    let [as_distances, as_labels] = match preview.header {
        Some(_) => [Fit::Labels; 2],
        None => first_row_fits(&rows[start..]),
    };
    let mut frames = Vec::new();
    // The first row of a lower triangle may hold no number.
    let starts = start.checked_sub(1).into_iter().chain([start, start + 1]);
    for above in starts.filter(|&above| above < rows.len()) {
        let body = &rows[above.max(start)..];
        let holds_text = |&column: &usize| {
            2 * body.iter().filter(|row| is_text(row.cell(column))).count() >= body.len()
        };
        let text = (0..MAX_LABEL_COLUMNS).rfind(holds_text).map_or(0, |column| column + 1);
        if above < start && rows[above].cells().skip(text).any(is_text) {
            continue;
        }
        let skips_numbers = above > start;
        let is_in_doubt = !is_text(rows[start].cell(0));
        for left in if text == 0 { 0..=1 } else { text..=text } {
            frames.push(Frame {
                above,
                left,
                has_text_labels: text > 0,
                skips_numbers,
                header: is_in_doubt.then_some(Header::of(skips_numbers)),
                best_fit: if skips_numbers { as_labels } else { as_distances },
            });
        }
    }
    frames
}

/// The most that can be said for the first row and column being distances, and for their being
/// labels. Numbers as labels look just like the first city of a symmetric matrix.
fn first_row_fits(rows: &[Row]) -> [Fit; 2] {
    let (corner, top) = (rows[0].cell(0), Vec::from_iter(rows[0].cells().skip(1)));
    let distinct: HashSet<_> = top.iter().copied().collect();
    let is_repeated_below = rows[1..].iter().all(|row| distinct.contains(row.cell(0)));
    if rows.len() < 3 || is_text(corner) || !is_repeated_below {
        return [Fit::Labels; 2];
    }
    let (distances, labels, either) =
        ([Fit::Labels, Fit::Poor], [Fit::Poor, Fit::Labels], [Fit::Shape; 2]);
    let runs = is_running(top.iter().copied());
    if !is_placeholder(corner) {
        let may_be_labels = runs && !(is_zero(corner) && obeys_triangle_inequality(rows, 1.0));
        return if may_be_labels { either } else { distances };
    }
    let ids: Option<Vec<_>> = top.iter().map(|cell| whole(cell)).collect();
    match ids.filter(|_| distinct.len() == top.len()) {
        _ if runs => labels,
        None => distances,
        Some(_) if is_placeholder(rows[1].cell(1)) => distances,
        Some(ids)
            if ids.is_sorted() && (ids.len() > 3 || ids[0] + 1 == ids[ids.len().min(2) - 1]) =>
        {
            labels
        }
        // Roads and rounding break the inequality a little.
        Some(_) if obeys_triangle_inequality(rows, 1.5) => either,
        Some(_) => labels,
    }
}

/// In each triangle with the first city, no side is over `slack` times the sum of the others.
fn obeys_triangle_inequality(rows: &[Row], slack: f64) -> bool {
    let value = |from: usize, to: usize| rough_value(rows[from].cell(to));
    let obeys = |from, to| {
        let sides = [value(0, from)?, value(0, to)?, value(from, to)?];
        let sum: f64 = sides.iter().sum();
        Some(sides.iter().all(|side| *side <= slack * (sum - side)))
    };
    (1..rows.len()).all(|a| (1..rows.len()).all(|b| a == b || obeys(a, b) == Some(true)))
}
