//! Picking routes from a run: an algorithm by its name, and `--point`.

use super::Result;
use crate::options::{Flag, options};
use crate::problem::{Archive, Measured, suggestion};
use crate::run::View;

options! {
    #[derive(Clone, Copy)]
    pub struct Pick {
        /// A point of the front in place of the best routes, from 1 by rising total
        point: Option<usize> => Flag::PLAIN.of("N");
    }
}

impl Pick {
    pub fn routes<'a>(&self, archive: &'a Archive) -> Result<&'a Measured> {
        let (Some(point), front) = (self.point, archive.front().members()) else {
            return Ok(archive.best());
        };
        let missing = || match front.len() {
            0 => format!("--point {point}: the front is empty, as no routes are feasible"),
            count => format!("--point {point}: the front has points 1 to {count}"),
        };
        Ok(front.get(point.wrapping_sub(1)).ok_or_else(missing)?)
    }
}

/// The row of the algorithm with this name, or else the leader's.
pub fn row_named(view: &View, wanted: Option<&str>) -> Result<usize> {
    let no_result = || format!("{} has no result yet", view.folder.name());
    let leader = view.status.leader_index().ok_or_else(no_result)?;
    let Some(wanted) = wanted else { return Ok(leader) };
    let names: Vec<_> = view.status.rows.iter().map(|row| row.algorithm.as_str()).collect();
    names.iter().position(|name| name.eq_ignore_ascii_case(wanted)).ok_or_else(|| {
        let hint = suggestion(wanted, names.iter().copied());
        format!("the run has no algorithm {wanted}{hint}; it has {}", names.join(", ")).into()
    })
}
