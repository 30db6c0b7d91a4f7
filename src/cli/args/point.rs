//! `--point`

use crate::cli::error::Usage;
use crate::problem::{Archive, Measured};

#[derive(clap::Args)]
pub struct PointArg {
    /// A point of the front in place of the best routes, from 1 by rising total
    #[arg(long, value_name = "N")]
    pub point: Option<usize>,
}

impl PointArg {
    pub fn routes<'a>(&self, archive: &'a Archive) -> Result<&'a Measured, Usage> {
        let (Some(point), front) = (self.point, archive.front().members()) else {
            return Ok(archive.best());
        };
        let missing =
            || Usage(format!("--point {point}: the front has points 1 to {}", front.len()));
        front.get(point.wrapping_sub(1)).ok_or_else(missing)
    }
}
