//! Consecutive cities of a route, summed so that two such segments merge in constant time (Vidal
//! et al. 2013). Every move that joins parts of routes goes through [`Segment::merge`].

use crate::algorithms::distances::Distances;
use crate::problem::{City, Workload};

/// A path as one salesman would travel it. It may begin with his start.
#[derive(Clone, Copy)]
pub struct Segment {
    pub first: City,
    pub last: City,
    pub workload: Workload,
}

impl Segment {
    /// A start or an end, which is not a stop.
    #[inline(always)]
    pub fn depot(city: City) -> Self {
        Self { first: city, last: city, workload: Workload::default() }
    }

    /// This segment, and then the next if there is one.
    #[inline(always)]
    pub fn merge(self, next: Option<Self>, distances: impl Distances) -> Self {
        let Some(Self { first, last, workload: more }) = next else { return self };
        let length = self.workload.length + distances.between(self.last, first);
        Self { first: self.first, last, workload: self.workload.with_length(length) + more }
    }
}
