//! Routes as a two-level list. A *base order* of all nodes stays fixed, and each route is a list of
//! segments of it. A move splits a few segments and rearranges those of one or two routes. When
//! there are too many, the present routes become the base order. So a node's neighbours and the sums
//! up to it take constant time, and a move takes O(√n) on average.
//!
//! Every sum follows from the base order and the segments alone, so a list that is restored from
//! a [`Snapshot`] has the same rounding errors.

use std::ops::Range;
use std::sync::Arc;

use super::node::{NOWHERE, Node, NodeId, Segment, Slots};
use super::snapshot::Snapshot;
use super::sums::Sums;
use crate::algorithms::distances::Distances;
use crate::problem::Problem;

/// Segments that moves may add to a base order, over √(nodes × routes). More makes each move
/// slower, and the base order last longer.
const SEGMENTS_PER_ROOT: f64 = 1.5;

pub struct TwoLevelList {
    nodes: Vec<Node>,
    order: Arc<[NodeId]>,
    segments: Vec<Segment>,
    /// Each route's segments, as they are travelled.
    pub routes: Vec<Vec<u32>>,
    first_start: NodeId,
    most_segments: usize,
    symmetric: bool,
}

impl TwoLevelList {
    pub fn new(problem: &Problem, symmetric: bool) -> Self {
        let (fleet, cities) = (&problem.fleet, problem.cities() as NodeId);
        let stop =
            |city| Node { city, half_service: fleet.service_at(city) / 2.0, ..Node::default() };
        let depots = fleet.salesmen.iter().flat_map(|one| [one.start, one.end.unwrap_or(NOWHERE)]);
        let depots = depots.map(|city| Node { city, ..Node::default() });
        let nodes: Vec<_> = (0..cities).map(stop).chain(depots).collect();
        let added = SEGMENTS_PER_ROOT * (nodes.len() as f64 * problem.salesmen as f64).sqrt();
        Self {
            nodes,
            order: Arc::default(),
            segments: Vec::new(),
            routes: vec![Vec::new(); problem.salesmen],
            first_start: cities,
            most_segments: problem.salesmen + added as usize,
            symmetric,
        }
    }

    /// Takes every route's start, stops and end as the base order.
    pub fn read(&mut self, path: Arc<[NodeId]>, distances: impl Distances) {
        for pair in path.windows(2) {
            self.link([pair[0], pair[1]], [1, 0], distances);
        }
        self.set_order(path);
    }

    pub fn restore(&mut self, snapshot: &Snapshot, distances: impl Distances) {
        self.read(Arc::clone(&snapshot.order), distances);
        self.segments.clear();
        self.routes.iter_mut().for_each(Vec::clear);
        let (mut route, mut previous) = (0, None);
        for &slots in &snapshot.segments {
            self.routes[route].push(self.segments.len() as u32);
            self.add_segment(Segment { slots, ..Segment::default() });
            let [first, last] = slots.ends().map(|slot| self.order[slot]);
            if let Some(previous) = previous.replace(last) {
                self.join(previous, first, distances);
            }
            route += usize::from(last == self.ends(route)[1]);
        }
        (0..self.routes.len()).for_each(|route| self.sum(route, 0));
    }

    pub fn snapshot(&self) -> Snapshot {
        let mut segments = Vec::with_capacity(self.segments.len());
        segments.extend(self.routes.iter().flatten().map(|&id| self.segments[id as usize].slots));
        Snapshot { order: Arc::clone(&self.order), segments }
    }

    pub fn is_fragmented(&self) -> bool {
        self.segments.len() > self.most_segments
    }

    /// Makes the present routes the base order.
    pub fn rebuild(&mut self) {
        for segment in self.segments.iter().filter(|segment| segment.slots.reversed) {
            for &id in &self.order[segment.slots.range()] {
                let node = &mut self.nodes[id as usize];
                node.links.swap(0, 1);
                node.legs.swap(0, 1);
            }
        }
        self.set_order(self.snapshot().path().into());
    }

    /// The nodes must be linked in this order.
    fn set_order(&mut self, order: Arc<[NodeId]>) {
        self.segments.clear();
        let mut low = 0;
        for route in 0..self.routes.len() as u32 {
            let (mut sums, mut high) = (Sums::default(), low);
            let end = self.ends(route as usize)[1];
            loop {
                let id = order[high as usize];
                let node = &mut self.nodes[id as usize];
                (node.slot, node.segment, node.sums) = (high, route, sums);
                if id == end {
                    break;
                }
                high += 1;
                sums = sums + self.linked_edge([id, order[high as usize]], [1, 0]);
            }
            let slots = Slots { low, high, reversed: false };
            self.segments.push(Segment { slots, route, offset: Sums::default() });
            self.routes[route as usize].clear();
            self.routes[route as usize].push(route);
            low = high + 1;
        }
        self.order = order;
    }

    pub fn order(&self) -> &[NodeId] {
        &self.order
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    #[inline(always)]
    fn segment(&self, id: NodeId) -> &Segment {
        &self.segments[self.node(id).segment as usize]
    }

    pub fn slots(&self, segment: u32) -> Slots {
        self.segments[segment as usize].slots
    }

    /// A salesman's start and end.
    #[inline(always)]
    pub fn ends(&self, route: usize) -> [NodeId; 2] {
        let start = self.first_start + 2 * route as NodeId;
        [start, start + 1]
    }

    #[inline(always)]
    pub fn is_stop(&self, id: NodeId) -> bool {
        id < self.first_start
    }

    #[inline(always)]
    pub fn route(&self, id: NodeId) -> usize {
        self.segment(id).route as usize
    }

    /// The side of a node on which the next one lies, or else the previous.
    #[inline(always)]
    fn side(&self, id: NodeId, forward: bool) -> usize {
        usize::from(forward != self.segment(id).slots.reversed)
    }

    /// The next node or the previous. There is none beyond the ends of a route.
    #[inline(always)]
    pub fn step(&self, id: NodeId, forward: bool) -> NodeId {
        self.node(id).links[self.side(id, forward)]
    }

    /// From the start of its route to a node.
    #[inline(always)]
    pub fn sums(&self, id: NodeId) -> Sums {
        let Segment { slots, offset, .. } = *self.segment(id);
        offset.plus(slots.sign(), self.node(id).sums.turned(slots.reversed))
    }

    /// The edges from the start of its route to a node.
    #[inline(always)]
    pub fn position(&self, id: NodeId) -> f64 {
        self.sums(id).edges
    }

    /// An idle salesman travels nowhere, so there is no distance between two depots.
    #[inline(always)]
    pub fn distance(&self, from: NodeId, to: NodeId, distances: impl Distances) -> f64 {
        let cities = [from, to].map(|id| self.node(id).city);
        let is_free = !self.is_stop(from.min(to)) || cities[0].max(cities[1]) == NOWHERE;
        if is_free { 0.0 } else { distances.between(cities[0], cities[1]) }
    }

    #[inline(always)]
    fn linked_edge(&self, ends: [NodeId; 2], sides: [usize; 2]) -> Sums {
        let [tail, head] = ends.map(|id| self.node(id));
        let lengths = [tail.legs[sides[0]], head.legs[sides[1]]];
        Sums { lengths, service: tail.half_service + head.half_service, edges: 1.0 }
    }

    #[inline(always)]
    fn link(&mut self, [tail, head]: [NodeId; 2], sides: [usize; 2], distances: impl Distances) {
        let forward = self.distance(tail, head, distances);
        let backward = if self.symmetric { forward } else { self.distance(head, tail, distances) };
        for (from, to, side, leg) in
            [(tail, head, sides[0], forward), (head, tail, sides[1], backward)]
        {
            let node = &mut self.nodes[from as usize];
            (node.links[side], node.legs[side]) = (to, leg);
        }
    }

    /// Links the last node of one segment to the first of the next.
    #[inline]
    pub fn join(&mut self, tail: NodeId, head: NodeId, distances: impl Distances) {
        self.link([tail, head], [self.side(tail, true), self.side(head, false)], distances);
    }

    #[inline]
    fn add_segment(&mut self, segment: Segment) {
        let id = self.segments.len() as u32;
        self.order[segment.slots.range()].iter().for_each(|&n| self.nodes[n as usize].segment = id);
        self.segments.push(segment);
    }

    /// The place of a node's segment in its route.
    #[inline]
    pub fn rank(&self, id: NodeId) -> usize {
        let own = self.node(id).segment;
        self.routes[self.route(id)].iter().position(|&segment| segment == own).unwrap_or(0)
    }

    /// Makes a node the last of its segment, and returns the number of segments up to there.
    #[inline]
    pub fn split_after(&mut self, id: NodeId) -> usize {
        let (Node { slot, segment: own, .. }, rank) = (*self.node(id), self.rank(id));
        let whole = self.segments[own as usize];
        if slot as usize != whole.slots.ends()[1] {
            let cut = slot - u32::from(whole.slots.reversed);
            let (lower, upper) =
                (Slots { high: cut, ..whole.slots }, Slots { low: cut + 1, ..whole.slots });
            // Only the nodes of the new segment have to be told, so it is the shorter.
            let lower_is_new = cut - lower.low < upper.high - cut;
            let (new, kept) = if lower_is_new { (lower, upper) } else { (upper, lower) };
            let place = rank + usize::from(lower_is_new == whole.slots.reversed);
            self.routes[whole.route as usize].insert(place, self.segments.len() as u32);
            self.segments[own as usize].slots = kept;
            self.add_segment(Segment { slots: new, ..whole });
        }
        rank + 1
    }

    /// Reverses some segments of a route, and leaves them to be joined and summed.
    #[inline]
    pub fn reverse(&mut self, route: usize, ranks: Range<usize>) {
        let segments = &mut self.routes[route][ranks];
        segments.reverse();
        segments.iter().for_each(|&id| self.segments[id as usize].slots.reversed ^= true);
    }

    /// Sums a route again from its segment of this rank on.
    #[inline]
    pub fn sum(&mut self, route: usize, rank: usize) {
        // The first segment begins the base order's route too, so its offset is always 0.
        let rank = rank.max(1);
        let mut before = self.segments[self.routes[route][rank - 1] as usize];
        self.segments[self.routes[route][0] as usize].route = route as u32;
        for &id in &self.routes[route][rank..] {
            let slots = self.segments[id as usize].slots;
            let ends = [before.slots.ends()[1], slots.ends()[0]].map(|slot| self.order[slot]);
            let [tail, head] = ends.map(|id| self.node(id).sums);
            let sides = [!before.slots.reversed, slots.reversed].map(usize::from);
            let shift = self
                .linked_edge(ends, sides)
                .plus(before.slots.sign(), tail.turned(before.slots.reversed))
                .plus(-slots.sign(), head.turned(slots.reversed));
            before = Segment { slots, route: route as u32, offset: before.offset + shift };
            self.segments[id as usize] = before;
        }
    }
}
