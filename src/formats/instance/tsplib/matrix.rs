//! Explicit distances, in TSPLIB's nine layouts.

use std::iter::repeat_n;
use std::ops::Range;
use std::sync::Arc;

use super::document::Document;
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::weights::checked;
use crate::formats::text::source::end_of;

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Full,
    Upper,
    Lower,
    UpperWithDiagonal,
    LowerWithDiagonal,
}

/// A triangle read by columns is the opposite triangle read by rows.
const LAYOUTS: [(&str, Layout); 9] = [
    ("FULL_MATRIX", Layout::Full),
    ("UPPER_ROW", Layout::Upper),
    ("LOWER_ROW", Layout::Lower),
    ("UPPER_DIAG_ROW", Layout::UpperWithDiagonal),
    ("LOWER_DIAG_ROW", Layout::LowerWithDiagonal),
    ("UPPER_COL", Layout::Lower),
    ("LOWER_COL", Layout::Upper),
    ("UPPER_DIAG_COL", Layout::LowerWithDiagonal),
    ("LOWER_DIAG_COL", Layout::UpperWithDiagonal),
];

impl Layout {
    fn columns(self, row: usize, cities: usize) -> Range<usize> {
        match self {
            Self::Full => 0..cities,
            Self::Upper => row + 1..cities,
            Self::Lower => 0..row,
            Self::UpperWithDiagonal => row..cities,
            Self::LowerWithDiagonal => 0..row + 1,
        }
    }
}

/// The whole matrix, row by row, with a zero diagonal.
pub fn read(document: &Document, cities: usize) -> Result<Arc<[f64]>, InputError> {
    let source = document.source;
    let format = document.required("EDGE_WEIGHT_FORMAT")?;
    let layout = document.choose(format, &LAYOUTS)?;
    let section = document.required("EDGE_WEIGHT_SECTION")?;
    let words = || section.value.split_ascii_whitespace();

    // The weights are counted before allocating, so that a short file with a large DIMENSION cannot
    // use much memory.
    let expected: usize = (0..cities).map(|row| layout.columns(row, cities).len()).sum();
    let found = words().count();
    if found != expected {
        let cause = format!(
            "{} with {cities} cities takes {expected} weights, but {} has {found}",
            quoted(format.value),
            section.keyword
        );
        return Err(source.error_at(words().nth(expected).unwrap_or(end_of(section.value)), cause));
    }

    let mut shared: Arc<[f64]> = repeat_n(0.0, cities * cities).collect();
    let weights = Arc::make_mut(&mut shared);
    let cells = (0..cities).flat_map(|row| layout.columns(row, cities).map(move |to| (row, to)));
    for ((from, to), word) in cells.zip(words()) {
        // Files mark the diagonal with 0, -1, a huge number or infinity.
        if from == to && word.parse::<f64>().is_ok_and(|mark| !mark.is_nan()) {
            continue;
        }
        let infinite = word.parse().ok().filter(|&weight| weight == f64::INFINITY);
        let weight = infinite.map_or_else(|| source.number(word), Ok)?;
        let weight = checked(weight, word).map_err(|cause| source.error_at(word, cause))?;
        weights[from * cities + to] = weight;
        if layout != Layout::Full {
            weights[to * cities + from] = weight;
        }
    }
    Ok(shared)
}
