//! Annealing by ruin and recreate: take out a few strings of nearby stops, and put each stop back
//! where it costs least (after Christiaens and Vanden Berghe, 2020).

use std::ops::Range;

use rand::Rng;

use super::atlas::{Atlas, Node};
use super::journal::{Journal, Mark};
use super::price::Price;
use super::routes::{Link, Routes};
use super::task::{Climate, Effort, Member};
use crate::algorithms::Random;
use crate::algorithms::random::{Draws, shuffle};
use crate::problem::Fitness;

/// The route of a stop that has been taken out.
const OUT: u32 = u32::MAX;
const MAX_STRINGS: usize = 3;
const MAX_STRING_STOPS: usize = 18;
/// A stop is tried beside this many of its neighbours.
const NEIGHBOURS_TRIED: u64 = 6;
/// So many long edges are drawn for a ruin, and kept if they pass within so many units of it.
const LONG_EDGES_DRAWN: usize = 4;
const LONG_EDGE_DETOUR: f64 = 3.0;

struct Ruin<'a> {
    atlas: &'a Atlas,
    routes: &'a mut Routes,
    random: &'a mut Random,
    price: Price,
    /// Only edges with both ends in this range may change.
    region: Range<Node>,
    journal: Journal,
    taken: Vec<Node>,
    /// Edges to try besides those at a stop's neighbours.
    openings: Vec<Node>,
    /// Edges that may pass close to a stop though their ends are far from it.
    long_edges: Vec<Node>,
    rise: f64,
    work: u64,
}

/// Anneals the nodes of a region, and returns the best routes met if they beat the bar. The
/// member's routes need a survey afterwards.
pub fn ruin_and_recreate(
    climate: &Climate,
    member: &mut Member,
    region: Range<Node>,
    quota: u64,
    random: &mut Random,
) -> (Effort, Option<Routes>) {
    let (atlas, price) = (climate.atlas, member.price(climate));
    let Member { routes, multipliers } = member;
    let long_edges = routes.long_edges(atlas, region.clone());
    let seeds = (atlas.place(region.end) - region.start) as usize;
    let (journal, taken, openings) = Default::default();
    let mut ruin = Ruin {
        atlas,
        routes,
        random,
        price,
        region,
        journal,
        taken,
        openings,
        long_edges,
        rise: 0.0,
        work: 0,
    };
    let tune_every = atlas.salesmen.max(16).next_power_of_two() as u64;
    let (rate, is_monotone) = (learning_rate(atlas, tune_every), climate.weights.is_monotone());
    let (mut best, mut evaluations) = (climate.bar, 0);
    while ruin.work < quota {
        let (mark, allowance) = (ruin.journal.mark(), climate.allowance(ruin.random));
        let seed = ruin.region.start + Draws::new(ruin.random).below(seeds) as Node;
        ruin.take_strings(seed);
        let is_whole = ruin.put_back(if is_monotone { allowance } else { f64::INFINITY });
        let accepted = is_whole && ruin.rise < allowance && ruin.rise.abs() > climate.noise();
        // A tiny amplitude is luck, which the price does not foretell.
        let is_measured = accepted || is_whole && !is_monotone;
        let fitness = is_measured.then(|| climate.goal.fitness(&ruin.routes.measure()));
        if let Some(fitness) = fitness.filter(|&fitness| beats(fitness, best)) {
            best = fitness;
            ruin.journal.clear();
        } else if !accepted {
            ruin.journal.undo(ruin.routes, mark);
        } else if best == climate.bar {
            ruin.journal.clear();
        }
        evaluations += 1;
        if evaluations % tune_every == 0 {
            ruin.price.tune(&ruin.routes.lengths, multipliers, rate);
        }
    }
    // The journal reaches back to the best routes, which saves copying them at each gain.
    let found = (best != climate.bar).then(|| {
        let mut found = ruin.routes.clone();
        ruin.journal.undo(&mut found, Mark::default());
        found
    });
    (Effort { evaluations, work: ruin.work }, found)
}

/// How far multipliers move after some ruins. If they learnt faster than the routes can answer,
/// they would swing, and long routes answer slowly.
fn learning_rate(atlas: &Atlas, ruins: u64) -> f64 {
    let stops = atlas.stops as f64;
    let sluggishness = (stops / atlas.salesmen as f64 / 500.0).max(1.0);
    (3.0 * ruins as f64 / stops / sluggishness).min(0.02)
}

/// Running lengths drift, so values that close are equal.
fn beats(fitness: Fitness, other: Fitness) -> bool {
    let drift = 1e-11 * other.tie;
    fitness.value < other.value - drift
        || fitness.value <= other.value + drift && fitness.tie < other.tie - drift
}

impl Ruin<'_> {
    #[inline(always)]
    fn owns(&self, node: Node) -> bool {
        node.wrapping_sub(self.region.start) < self.region.end - self.region.start
    }

    #[inline(always)]
    fn note(&mut self, node: Node) {
        self.journal.links.push((node, self.routes[node]));
    }

    #[inline(always)]
    fn lengthen(&mut self, route: u32, by: f64) {
        let length = &mut self.routes.lengths[route as usize];
        self.journal.lengths.push((route, *length));
        self.rise += self.price.rise(route, *length, *length + by);
        *length += by;
    }

    fn take_strings(&mut self, seed: Node) {
        self.taken.clear();
        self.openings.clear();
        self.rise = 0.0;
        self.work += 30;
        let (atlas, mut draws) = (self.atlas, Draws::new(self.random));
        let mut strings = 1 + draws.below(MAX_STRINGS);
        let longest = 1 + draws.below(MAX_STRING_STOPS);
        for stop in std::iter::once(seed).chain(atlas.near(seed).iter().map(|near| near.node)) {
            if strings > 0 && self.is_loose(stop) {
                let mut draws = Draws::new(self.random);
                let count = 1 + draws.below(longest);
                self.take_string(stop, count, draws.below(count));
                strings -= 1;
            }
        }
        let mut draws = Draws::new(self.random);
        for _ in 0..self.long_edges.len().min(LONG_EDGES_DRAWN) {
            let tail = self.long_edges[draws.below(self.long_edges.len())];
            let link = &self.routes[tail];
            if link.route != OUT && self.detour(tail, seed) < LONG_EDGE_DETOUR * atlas.unit {
                self.openings.push(tail);
            }
        }
    }

    /// Whether a node is a stop that may be taken out.
    #[inline(always)]
    fn is_loose(&self, node: Node) -> bool {
        let link = &self.routes[node];
        let is_alone = link.next == link.previous;
        !self.atlas.is_depot(node)
            && link.route != OUT
            && !is_alone
            && self.owns(node)
            && self.owns(link.next)
            && self.owns(link.previous)
    }

    /// Takes out up to `count` stops in a row, starting `back` stops before this one.
    fn take_string(&mut self, mut stop: Node, count: usize, back: usize) {
        for _ in 0..back {
            let previous = self.routes[stop].previous;
            stop = if self.is_loose(previous) { previous } else { stop };
        }
        let Link { previous: tail, route, .. } = self.routes[stop];
        let mut saved = self.routes[tail].leg;
        for _ in 0..count {
            let link = self.routes[stop];
            // The last stop of a route stays.
            if !self.is_loose(stop) || link.next == tail {
                break;
            }
            self.note(stop);
            self.routes[stop].route = OUT;
            self.taken.push(stop);
            (stop, saved) = (link.next, saved + link.leg);
        }
        self.note(tail);
        self.note(stop);
        let leg = self.atlas.distance(tail, stop);
        self.routes.join(tail, stop, leg);
        self.lengthen(route, leg - saved);
        self.openings.push(tail);
    }

    /// False if a stop finds no place, or the price has risen past `limit`.
    fn put_back(&mut self, limit: f64) -> bool {
        shuffle(&mut self.taken, self.random);
        while let Some(stop) = self.taken.pop() {
            let Some(tail) = self.cheapest_edge(stop) else { return false };
            let Link { next: head, route, leg, .. } = self.routes[tail];
            self.note(tail);
            self.note(head);
            let legs = [self.atlas.distance(tail, stop), self.atlas.distance(stop, head)];
            self.routes.join(tail, stop, legs[0]);
            self.routes.join(stop, head, legs[1]);
            self.routes[stop].route = route;
            self.lengthen(route, legs[0] + legs[1] - leg);
            if self.rise > limit {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn detour(&self, tail: Node, stop: Node) -> f64 {
        let link = &self.routes[tail];
        self.atlas.distance(tail, stop) + self.atlas.distance(stop, link.next) - link.leg
    }

    #[inline]
    fn cheapest_edge(&mut self, stop: Node) -> Option<Node> {
        // One place in 64 is overlooked at random, so that the same ruin can end differently.
        let word = self.random.next_u64();
        let mut blinks =
            [7, 13, 29, 47, 55].into_iter().fold(word, |all, by| all & word.rotate_left(by));
        let (atlas, routes) = (self.atlas, &*self.routes);
        let (mut least, mut cheapest, mut tried) = (f64::INFINITY, OUT, 0);
        let mut consider = |tail: Node, route: u32, detour: f64| {
            let length = routes.lengths[route as usize];
            let rise = self.price.rise(route, length, length + detour);
            blinks >>= 1;
            if (rise < least) & (blinks & 1 == 0) && self.owns(tail) && self.owns(routes[tail].next)
            {
                (least, cheapest) = (rise, tail);
            }
        };
        for near in atlas.near(stop) {
            let link = &routes[near.node];
            if link.route == OUT {
                continue;
            }
            let inward =
                if atlas.symmetric { near.distance } else { atlas.distance(near.node, stop) };
            let after = inward + atlas.distance(stop, link.next) - link.leg;
            let before =
                atlas.distance(link.previous, stop) + near.distance - routes[link.previous].leg;
            let (tail, detour) =
                if after < before { (near.node, after) } else { (link.previous, before) };
            consider(tail, link.route, detour);
            tried += 1;
            if tried == NEIGHBOURS_TRIED {
                break;
            }
        }
        for &tail in &self.openings {
            if routes[tail].route != OUT {
                consider(tail, routes[tail].route, self.detour(tail, stop));
            }
        }
        self.work += 14 + 3 * (tried + self.openings.len() as u64);
        (cheapest != OUT).then_some(cheapest)
    }
}
