//! Counts the reserved stops of a span by binary search in each of its segments.

use std::ops::RangeInclusive;

use super::exchange::Span;
use super::two_level::TwoLevelList;
use crate::problem::Fleet;

/// The slots of the base order that hold reserved stops, in rising order.
#[derive(Default)]
pub struct ReservedSlots {
    all: Vec<usize>,
    by_owner: Vec<Vec<usize>>,
}

impl ReservedSlots {
    pub fn new(fleet: &Fleet, list: &TwoLevelList) -> Self {
        if fleet.owners.is_empty() {
            return Self::default();
        }
        let mut this = Self { all: Vec::new(), by_owner: vec![Vec::new(); fleet.salesmen.len()] };
        for (slot, &node) in list.order().iter().enumerate() {
            if let Some(owner) = fleet.owner_of(node) {
                this.all.push(slot);
                this.by_owner[owner].push(slot);
            }
        }
        this
    }

    /// How many of a span's stops are reserved for others than this salesman.
    #[inline(always)]
    pub fn misassigned(&self, span: &Span, salesman: usize, list: &TwoLevelList) -> u32 {
        if self.all.is_empty() { 0 } else { self.count(span, salesman, list) }
    }

    fn count(&self, span: &Span, salesman: usize, list: &TwoLevelList) -> u32 {
        let Some([first, last]) = span.stops else { return 0 };
        let count = |slots: &[usize], range: &RangeInclusive<usize>| {
            slots.partition_point(|slot| slot <= range.end())
                - slots.partition_point(|slot| slot < range.start())
        };
        let in_segment = |&segment: &u32| {
            let mut ends = list.slots(segment).ends();
            for (end, node) in ends.iter_mut().zip([list.node(first), list.node(last)]) {
                if node.segment == segment {
                    *end = node.slot as usize;
                }
            }
            let range = ends[0].min(ends[1])..=ends[0].max(ends[1]);
            (count(&self.all, &range) - count(&self.by_owner[salesman], &range)) as u32
        };
        let segments = match list.node(first).segment {
            own if own == list.node(last).segment => &[own],
            _ => &list.routes[span.route][list.rank(first)..=list.rank(last)],
        };
        segments.iter().map(in_segment).sum()
    }
}
