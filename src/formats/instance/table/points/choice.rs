//! Which columns of a table of points hold what.

use crate::formats::error::InputError;
use crate::formats::instance::table::reading::{Fit, Header};

pub const FLAGS: &str = "--x-column and --y-column, or --lat-column and --lon-column";

#[derive(Clone, Copy)]
pub struct ChosenColumns {
    /// How many rows lie above the points.
    pub above: usize,
    /// x and y, or latitude and longitude. One column may hold both.
    pub axes: [usize; 2],
    /// Whether a cell that holds both begins with the longitude.
    pub is_reversed: bool,
    pub is_geographic: bool,
    pub name: Option<usize>,
    pub id: Option<usize>,
    pub has_header: bool,
}

impl ChosenColumns {
    pub fn new(above: usize, axes: [usize; 2], is_geographic: bool) -> Self {
        let (name, id) = (None, None);
        Self { above, axes, is_reversed: false, is_geographic, name, id, has_header: false }
    }
}

pub struct Candidate {
    pub fit: Fit,
    pub header: Option<Header>,
    pub description: String,
    pub columns: Result<ChosenColumns, InputError>,
}
