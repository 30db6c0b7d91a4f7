//! One salesman's stops, with prefix sums from which any segment of them follows by subtraction.

use std::ops::Range;

use crate::algorithms::distances::Distances;
use crate::algorithms::segment::Segment;
use crate::problem::{City, Fleet, Problem, Workload};

/// The sums over a route's first stops.
#[derive(Clone, Copy, Default)]
struct Prefix {
    /// From the start.
    workload: Workload,
    /// The length back to the first stop.
    backward: f64,
}

pub struct Route {
    salesman: usize,
    start: City,
    end: Option<City>,
    pub stops: Vec<City>,
    /// Entry `k` is for the first `k` stops.
    prefixes: Vec<Prefix>,
    pub workload: Workload,
}

impl Route {
    pub fn idle(fleet: &Fleet, salesman: usize) -> Self {
        Self {
            salesman,
            start: fleet.salesmen[salesman].start,
            end: fleet.salesmen[salesman].end,
            stops: Vec::new(),
            prefixes: vec![Prefix::default()],
            workload: Workload::default(),
        }
    }

    /// Sums again after the stops from `place` on have changed. The order of the additions is that
    /// of [`Problem::workload`], so the two agree to the last bit.
    pub fn sum_from(&mut self, place: usize, problem: &Problem, distances: impl Distances) {
        self.prefixes.truncate(place + 1);
        let (mut prefix, fleet) = (self.prefixes[place], &*problem.fleet);
        let mut here = self.stops[..place].last().map_or(self.start, |&stop| stop);
        self.prefixes.extend(self.stops[place..].iter().map(|&stop| {
            if here != self.start {
                prefix.backward += distances.between(stop, here);
            }
            prefix.workload.length += distances.between(here, stop);
            prefix.workload.add_stop(fleet, self.salesman, stop);
            here = stop;
            prefix
        }));
        self.workload = self.finish(self.head(self.stops.len()), distances);
    }

    /// The start and the first `count` stops.
    #[inline(always)]
    pub fn head(&self, count: usize) -> Segment {
        let last = self.stops[..count].last().map_or(self.start, |&stop| stop);
        Segment { first: self.start, last, workload: self.prefixes[count].workload }
    }

    /// The stops at some places, if there are any, as this route's salesman would travel them.
    #[inline(always)]
    pub fn segment(&self, places: Range<usize>, reversed: bool) -> Option<Segment> {
        let [first, last] = [*self.stops[places.clone()].first()?, self.stops[places.end - 1]];
        let [before, at_first, at_last] =
            [places.start, places.start + 1, places.end].map(|count| &self.prefixes[count]);
        let (first, last, length) = match reversed {
            true => (last, first, at_last.backward - at_first.backward),
            false => (first, last, at_last.workload.length - at_first.workload.length),
        };
        Some(Segment {
            first,
            last,
            workload: (at_last.workload - before.workload).with_length(length),
        })
    }

    /// The same as another salesman would travel them. This takes constant time unless some of the
    /// stops are misassigned now, since only those can be his.
    #[inline(always)]
    pub fn segment_for(
        &self,
        other: usize,
        places: Range<usize>,
        reversed: bool,
        fleet: &Fleet,
    ) -> Option<Segment> {
        let mut segment = self.segment(places.clone(), reversed)?;
        let mut reserved = segment.workload.reserved;
        if segment.workload.misassigned > 0 {
            let is_his = |stop: &&City| fleet.owner_of(**stop) == Some(other);
            reserved -= self.stops[places].iter().filter(is_his).count() as u32;
        }
        segment.workload.misassigned = reserved;
        Some(segment)
    }

    /// The workload of a route that is `head` and then this one's stops from `place` on.
    #[inline(always)]
    pub fn continued(&self, head: Segment, place: usize, distances: impl Distances) -> Workload {
        self.finish(head.merge(self.segment(place..self.stops.len(), false), distances), distances)
    }

    /// Adds the way to the end, unless the route is open or the salesman stays at home.
    #[inline(always)]
    fn finish(&self, path: Segment, distances: impl Distances) -> Workload {
        let end = self.end.filter(|_| path.workload.stops > 0);
        path.merge(end.map(Segment::depot), distances).workload
    }
}
