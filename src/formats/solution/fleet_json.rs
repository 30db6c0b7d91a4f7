//! The fleet as the result JSON has it, with cities and salesmen numbered from 1.

use serde::{Deserialize, Serialize};

use crate::problem::Fleet;

#[derive(Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub struct NumberedFleet(Fleet);

impl NumberedFleet {
    /// `None` for a plain fleet without names, which the depot and a count describe.
    pub fn of(fleet: &Fleet) -> Option<Self> {
        let says_more = !fleet.is_plain() || fleet.has_names();
        says_more.then(|| Self(renumbered(fleet, |index| index + 1)))
    }

    /// It still has to be validated, which also refuses a number 0.
    pub fn fleet(&self) -> Fleet {
        renumbered(&self.0, |number| number.wrapping_sub(1))
    }
}

fn renumbered(fleet: &Fleet, number: fn(u32) -> u32) -> Fleet {
    let mut fleet = fleet.clone();
    for salesman in &mut fleet.salesmen {
        (salesman.start, salesman.end) = (number(salesman.start), salesman.end.map(number));
    }
    fleet.owners.iter_mut().flatten().for_each(|owner| *owner = number(*owner));
    fleet
}
