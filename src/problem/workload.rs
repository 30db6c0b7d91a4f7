//! The sums over a route, or over a part of one, that its cost and its violation follow from.

use std::ops::{Add, Sub};

use super::{City, Fleet};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Workload {
    /// In the instance's unit.
    pub length: f64,
    /// In seconds.
    pub service: f64,
    pub stops: u32,
    /// The stops that only one salesman may visit, and those of them that are on another's route.
    pub reserved: u32,
    pub misassigned: u32,
}

impl Workload {
    /// Counts a stop on this salesman's route, but not the way there.
    #[inline]
    pub fn add_stop(&mut self, fleet: &Fleet, salesman: usize, stop: City) {
        let owner = fleet.owner_of(stop);
        self.stops += 1;
        self.service += fleet.service_at(stop);
        self.reserved += u32::from(owner.is_some());
        self.misassigned += u32::from(owner.is_some_and(|owner| owner != salesman));
    }

    #[inline(always)]
    pub fn with_length(self, length: f64) -> Self {
        Self { length, ..self }
    }
}

/// The workload of a part of a route is the difference of two running totals.
macro_rules! by_field {
    ($($trait:ident::$method:ident),+) => {$(
        impl $trait for Workload {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self {
                    length: self.length.$method(other.length),
                    service: self.service.$method(other.service),
                    stops: self.stops.$method(other.stops),
                    reserved: self.reserved.$method(other.reserved),
                    misassigned: self.misassigned.$method(other.misassigned),
                }
            }
        }
    )+};
}

by_field!(Add::add, Sub::sub);
