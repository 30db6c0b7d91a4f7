//! The recreate: inserts each removed stop where it costs least.

use rand::Rng;

use super::{REMOVED, RuinRecreate};
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::{Neighbour, Node};
use crate::algorithms::random::{Draws, shuffle};
use crate::algorithms::rreax::routes::Link;
use crate::algorithms::rreax::tuning::{ruin_recreate as tuning, work};

impl<const PLAIN: bool> RuinRecreate<'_, PLAIN> {
    /// Inserts the removed stops in random order. False if one finds no place, or the cost has risen
    /// by more than `limit`.
    pub(super) fn reinsert(&mut self, limit: f64) -> bool {
        shuffle(&mut self.removed, self.random);
        while let Some(stop) = self.removed.pop() {
            let is_needed = !PLAIN && self.to_fill.len() > self.removed.len();
            let tail = if is_needed {
                self.to_fill.pop()
            } else if PLAIN && self.is_random {
                self.random_edge(stop)
            } else {
                self.cheapest_edge(stop)
            };
            let Some(tail) = tail else { return false };
            self.insert(stop, tail);
            if self.delta > limit {
                return false;
            }
        }
        true
    }

    /// Inserts a stop into the edge from `tail`.
    #[inline(always)]
    pub(super) fn insert(&mut self, stop: Node, tail: Node) {
        let Link { next: head, route, leg, .. } = self.routes[tail];
        self.log_link(tail);
        self.log_link(head);
        let (data, legs) = (self.data, [self.data.distance(tail, stop), self.leg(stop, head)]);
        self.routes.join(tail, stop, legs[0]);
        self.routes.join(stop, head, legs[1]);
        self.routes[stop].route = route;
        self.change_route(route, legs[0] + legs[1] - leg, |visited| {
            visited + data.visit(stop, route as usize)
        });
        if !PLAIN && tail == head {
            self.to_fill.retain(|&depot| depot != tail);
        }
    }

    /// The change in cost if a route takes a stop by this detour.
    #[inline(always)]
    fn insertion_delta(&self, stop: Node, route: u32, detour: f64) -> f64 {
        let (index, length) = (route as usize, self.routes.lengths[route as usize]);
        if PLAIN {
            return self.evaluator.delta(route, length, length + detour);
        }
        let after =
            (self.routes.visits[index] + self.data.visit(stop, index)).with_length(length + detour);
        self.evaluator.workload_delta(self.data, index, &self.routes.workload(index), &after)
    }

    /// The better of the two edges at a stop's neighbour, with its route and the detour. The random
    /// `word` chooses among the salesmen at a depot, and the edge in a random recreate.
    #[inline(always)]
    fn edge_beside(
        &self,
        stop: Node,
        neighbour: &Neighbour,
        word: u64,
    ) -> Option<(Node, u32, f64)> {
        let (data, routes) = (self.data, &*self.routes);
        let takes_first = |first: f64, second: f64| {
            if !PLAIN && self.is_random {
                word.rotate_left(neighbour.site) & 1 == 0
            } else {
                first < second
            }
        };
        if !PLAIN && data.is_depot(neighbour.site) {
            let nodes = &data.depots.nodes_at[neighbour.site as usize - data.stops];
            let (depot, _) = nodes[word as u32 as usize % nodes.len()];
            let [first, last] = [depot, routes[depot].previous]
                .map(|tail| (tail, routes[depot].route, self.detour(tail, stop)));
            return Some(if takes_first(first.2, last.2) { first } else { last });
        }
        let link = &routes[neighbour.site];
        if link.route == REMOVED {
            return None;
        }
        let inward =
            if data.symmetric { neighbour.distance } else { data.distance(neighbour.site, stop) };
        let after = inward + self.leg(stop, link.next) - link.leg;
        let before =
            data.distance(link.previous, stop) + neighbour.distance - routes[link.previous].leg;
        let (tail, detour) = if takes_first(after, before) {
            (neighbour.site, after)
        } else {
            (link.previous, before)
        };
        Some((tail, link.route, detour))
    }

    /// The edge from a random neighbour of a stop in a plain problem, or else the cheapest.
    #[cold]
    fn random_edge(&mut self, stop: Node) -> Option<Node> {
        let neighbours = self.data.neighbours(stop);
        let drawn = neighbours.get(Draws::new(self.random).below(neighbours.len()));
        let is_open = |&tail: &Node| {
            let link = &self.routes[tail];
            link.route != REMOVED && self.in_region(tail) && self.in_region(link.next)
        };
        drawn.map(|neighbour| neighbour.site).filter(is_open).or_else(|| self.cheapest_edge(stop))
    }

    #[inline]
    fn cheapest_edge(&mut self, stop: Node) -> Option<Node> {
        // Blinks: a few places are skipped at random, so that the same ruin can end differently.
        let word = self.random.next_u64();
        let mut blinks =
            tuning::BLINK_ROTATIONS.into_iter().fold(word, |all, by| all & word.rotate_left(by));
        if is_off("blinks") {
            blinks = 0;
        }
        if !PLAIN && self.is_random {
            blinks = self.random.next_u64();
        }
        let (data, routes) = (self.data, &*self.routes);
        let (mut least, mut cheapest, mut tried) = (f64::INFINITY, REMOVED, 0);
        let (mut cheapest_route, mut least_detour, mut priced) = (REMOVED, 0.0, 0);
        let mut consider = |tail: Node, route: u32, detour: f64| {
            blinks >>= 1;
            if !PLAIN && self.is_monotone && route == cheapest_route && detour >= least_detour {
                return;
            }
            let delta = self.insertion_delta(stop, route, detour);
            priced += u64::from(!PLAIN);
            if (delta < least) & (blinks & 1 == 0)
                && self.in_region(tail)
                && self.in_region(routes[tail].next)
            {
                (least, cheapest, cheapest_route, least_detour) = (delta, tail, route, detour);
            }
        };
        for neighbour in data.neighbours(stop) {
            let Some((tail, route, detour)) = self.edge_beside(stop, neighbour, word) else {
                continue;
            };
            consider(tail, route, detour);
            tried += 1;
            if tried == tuning::NEIGHBOURS_TRIED {
                break;
            }
        }
        for &tail in &self.extra_edges {
            if routes[tail].route != REMOVED {
                consider(tail, routes[tail].route, self.detour(tail, stop));
            }
        }
        if !PLAIN && let Some(owner) = data.owner(stop) {
            // His route may pass nowhere near.
            for tail in [data.depot(owner), routes[data.depot(owner)].previous] {
                consider(tail, owner as u32, self.detour(tail, stop));
            }
        }
        self.work += work::INSERTION
            + work::PRICE_PLACE * priced
            + work::INSERTION_PLACE * (tried + self.extra_edges.len() as u64);
        (cheapest != REMOVED).then_some(cheapest)
    }
}
