//! How much a file may unpack to.

/// Room for a matrix of 5,000 cities at 40 characters an entry, or of 10,000 at 10.
pub const MAX_BYTES: u64 = 1 << 30;
/// Rows times columns of a sheet, or points times properties of a map.
const MAX_CELLS: u64 = 20_000_000;
/// Of JSON values or XML elements.
const MAX_DEPTH: usize = 128;

pub fn check_size(bytes: u64) -> Result<(), String> {
    let past = || format!("its text is past the limit of {} GiB", MAX_BYTES >> 30);
    if bytes > MAX_BYTES { Err(past()) } else { Ok(()) }
}

pub fn check_cells(rows: u64, columns: u64) -> Result<(), String> {
    let past =
        || format!("{rows} rows of {columns} columns are past the limit of {MAX_CELLS} cells");
    if rows.saturating_mul(columns) > MAX_CELLS { Err(past()) } else { Ok(()) }
}

pub fn check_depth(depth: usize) -> Result<(), String> {
    let past = || format!("it is nested past the limit of {MAX_DEPTH} levels");
    if depth > MAX_DEPTH { Err(past()) } else { Ok(()) }
}
