//! What a move does to a list: it reverses a span of a route, or exchanges two spans.

use std::ops::Range;

use super::node::NodeId;
use super::sums::Sums;
use super::two_level::TwoLevelList;
use crate::algorithms::distances::Distances;

/// The stops between two nodes of a route, which may be none.
#[derive(Debug, Clone, Copy)]
pub struct Span {
    pub route: usize,
    pub before: NodeId,
    pub after: NodeId,
    /// The first stop and the last.
    pub stops: Option<[NodeId; 2]>,
    /// Whether the stops are reversed when they move.
    pub reversed: bool,
}

#[derive(Debug, Clone, Copy)]
pub enum Exchange {
    /// Reverses at least two stops.
    Reversal(Span),
    /// Two spans of one route, in their order, with at least one stop between them.
    Within([Span; 2]),
    Between([Span; 2]),
}

impl Span {
    #[inline(always)]
    pub fn new(list: &TwoLevelList, before: NodeId, after: NodeId, reversed: bool) -> Self {
        let first = list.step(before, true);
        let stops = (first != after).then(|| [first, list.step(after, false)]);
        Self { route: list.route(before), before, after, stops, reversed }
    }

    /// The first stop and the last after they have moved.
    #[inline(always)]
    fn moved(&self) -> Option<[NodeId; 2]> {
        self.stops.map(|[first, last]| if self.reversed { [last, first] } else { [first, last] })
    }

    /// What its route gains if its stops are replaced by another span's. The length in reverse
    /// is not kept up.
    #[inline(always)]
    pub fn gain(&self, taken: &Self, list: &TwoLevelList, distances: impl Distances) -> Sums {
        let edge = |from, to| Sums {
            lengths: [list.distance(from, to, distances), 0.0],
            service: list.node(from).half_service + list.node(to).half_service,
            edges: 1.0,
        };
        let added = match (taken.stops, taken.moved()) {
            (Some([first, last]), Some([head, tail])) => {
                let inside = (list.sums(last) - list.sums(first)).turned(taken.reversed);
                edge(self.before, head) + inside + edge(tail, self.after)
            }
            _ => edge(self.before, self.after),
        };
        added - (list.sums(self.after) - list.sums(self.before))
    }

    /// Splits segments so that the stops fill some of them, and returns their ranks.
    #[inline(always)]
    fn isolate(&self, list: &mut TwoLevelList) -> Range<usize> {
        let start = list.split_after(self.before);
        let ranks = start..self.stops.map_or(start, |[_, last]| list.split_after(last));
        if self.reversed {
            list.reverse(self.route, ranks.clone());
        }
        ranks
    }

    #[inline(always)]
    fn join(&self, taken: &Self, list: &mut TwoLevelList, distances: impl Distances) {
        let Some([head, tail]) = taken.moved() else {
            return list.join(self.before, self.after, distances);
        };
        list.join(self.before, head, distances);
        list.join(tail, self.after, distances);
    }
}

impl Exchange {
    /// `None` if the spans overlap or touch.
    #[inline(always)]
    pub fn of(list: &TwoLevelList, one: Span, other: Span) -> Option<Self> {
        if one.route != other.route {
            Some(Self::Between([one, other]))
        } else if list.position(one.after) <= list.position(other.before) {
            Some(Self::Within([one, other]))
        } else {
            let is_apart = list.position(other.after) <= list.position(one.before);
            is_apart.then_some(Self::Within([other, one]))
        }
    }

    /// `spare` saves an allocation.
    #[inline]
    pub fn apply(self, list: &mut TwoLevelList, spare: &mut Vec<u32>, distances: impl Distances) {
        let [one, other] = match self {
            Self::Reversal(span) => {
                let ranks = span.isolate(list);
                span.join(&span, list, distances);
                return list.sum(span.route, ranks.start);
            }
            Self::Within(spans) | Self::Between(spans) => spans,
        };
        let (first, second) = (one.isolate(list), other.isolate(list));
        spare.clear();
        spare.extend(&list.routes[one.route][first.clone()]);
        spare.extend(&list.routes[other.route][second.clone()]);
        let (given, taken) = spare.split_at(first.len());
        // The later span first, so that the ranks of the earlier still hold.
        list.routes[other.route].splice(second.clone(), given.iter().copied());
        list.routes[one.route].splice(first.clone(), taken.iter().copied());
        one.join(&other, list, distances);
        other.join(&one, list, distances);
        list.sum(one.route, first.start);
        if one.route != other.route {
            list.sum(other.route, second.start);
        }
    }
}
