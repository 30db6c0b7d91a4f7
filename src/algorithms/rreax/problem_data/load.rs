//! What some stops ask of a salesman, apart from the travel between them.

use crate::problem::Workload;

/// Sums over stops, so that the load of a segment is the difference of two running totals.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Load {
    pub stops: u32,
    /// In seconds.
    pub service: f64,
    /// The stops that only one salesman may visit.
    pub reserved: u32,
    /// Those of them that are on another's route.
    pub misassigned: u32,
}

impl Load {
    #[inline(always)]
    pub fn with_length(self, length: f64) -> Workload {
        Workload { length, stops: self.stops, service: self.service, misassigned: self.misassigned }
    }
}

impl std::ops::Add for Load {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            stops: self.stops + other.stops,
            service: self.service + other.service,
            reserved: self.reserved + other.reserved,
            misassigned: self.misassigned + other.misassigned,
        }
    }
}

impl std::ops::Sub for Load {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            stops: self.stops - other.stops,
            service: self.service - other.service,
            reserved: self.reserved - other.reserved,
            misassigned: self.misassigned - other.misassigned,
        }
    }
}
