//! A table with a row for each city.

mod angle;
mod choice;
mod one_cell;
mod read;
mod titled;
mod titles;
mod untitled;

use super::preview::Preview;
use super::reading::{Layout, Reading};
use choice::Candidate;

/// There is at least one, which says what is missing if nothing else fits.
pub fn readings<'a>(preview: &'a Preview) -> Vec<Reading<'a>> {
    let candidates = match titled::candidate(preview) {
        Some(candidate) => vec![candidate],
        None => untitled::candidates(preview),
    };
    let reading = |Candidate { fit, header, description, columns }| Reading {
        layout: Layout::Points,
        fit,
        header,
        description,
        read: Box::new(move || read::read(preview, columns?)),
    };
    candidates.into_iter().map(reading).collect()
}
