//! Annealing by ruin and recreate: remove a few strings of nearby stops, and insert each stop again
//! where it costs least (after the string removals of Christiaens and Vanden Berghe, 2020).

use std::ops::Range;

use rand::Rng;

use crate::algorithms::Random;
use crate::algorithms::random::{Draws, shuffle};
use crate::algorithms::rreax::context::{Effort, SearchContext};
use crate::algorithms::rreax::cost_evaluator::CostEvaluator;
use crate::algorithms::rreax::individual::Individual;
use crate::algorithms::rreax::problem_data::{Node, ProblemData};
use crate::algorithms::rreax::routes::undo_log::{Mark, UndoLog};
use crate::algorithms::rreax::routes::{Link, Routes};
use crate::algorithms::rreax::tuning::{ruin_recreate as tuning, work};
use crate::problem::Fitness;

/// The `route` of a stop that is removed.
const REMOVED: u32 = u32::MAX;
/// The rounding error that running sums of lengths may gather, as a share of the total.
const ROUNDING_ERROR: f64 = 1e-11;

struct RuinRecreate<'a> {
    data: &'a ProblemData,
    routes: &'a mut Routes,
    random: &'a mut Random,
    evaluator: CostEvaluator,
    /// Only edges with both ends in this range may change.
    region: Range<Node>,
    undo_log: UndoLog,
    /// The stops that wait to be inserted.
    removed: Vec<Node>,
    /// Edges to try inserting into, besides those at a stop's neighbours: the gaps that the strings
    /// left, and some long edges.
    extra_edges: Vec<Node>,
    /// Edges that may pass close to a stop though their ends are far from it.
    long_edges: Vec<Node>,
    /// The change in cost since this ruin began.
    delta: f64,
    work: u64,
}

/// Anneals the nodes of a region, and returns the best solution met if it beats the incumbent. Call
/// [`Routes::recompute`] on the individual afterwards: `index` and `cumulative` are not kept up to
/// date.
pub fn ruin_and_recreate(
    context: &SearchContext,
    individual: &mut Individual,
    region: Range<Node>,
    limit: Effort,
    random: &mut Random,
) -> (Effort, Option<Routes>) {
    let (data, evaluator) = (context.data, individual.cost_evaluator(context));
    let Individual { routes, multipliers } = individual;
    let long_edges = routes.long_edges(data, region.clone());
    let seeds = (data.canonical(region.end) - region.start) as usize;
    let (undo_log, removed, extra_edges) = Default::default();
    let mut search = RuinRecreate {
        data,
        routes,
        random,
        evaluator,
        region,
        undo_log,
        removed,
        extra_edges,
        long_edges,
        delta: 0.0,
        work: 0,
    };
    let update_interval = data.salesmen.max(tuning::MIN_UPDATE_INTERVAL).next_power_of_two() as u64;
    let (rate, is_monotone) = (learning_rate(data, update_interval), context.weights.is_monotone());
    let (mut best, mut evaluations) = (context.incumbent_fitness, 0);
    while search.work < limit.work && evaluations < limit.evaluations {
        let (mark, threshold) =
            (search.undo_log.mark(), context.acceptance_threshold(search.random));
        let seed = search.region.start + Draws::new(search.random).below(seeds) as Node;
        search.remove_strings(seed);
        // Where a longer route never costs less, further insertions cannot win back an increase.
        let is_complete = search.reinsert(if is_monotone { threshold } else { f64::INFINITY });
        let accepted =
            is_complete && search.delta < threshold && search.delta.abs() > context.tolerance();
        // The smoothed cost does not show a tiny amplitude, so where the amplitude counts, even a
        // rejected move is checked for a new best.
        let is_measured = accepted || is_complete && !is_monotone;
        let fitness = is_measured.then(|| context.goal.fitness(&search.routes.measure()));
        if let Some(fitness) = fitness.filter(|&fitness| beats(fitness, best)) {
            best = fitness;
            search.undo_log.clear();
        } else if !accepted {
            search.undo_log.undo(search.routes, mark);
        } else if best == context.incumbent_fitness {
            search.undo_log.clear();
        }
        evaluations += 1;
        if evaluations % update_interval == 0 {
            search.evaluator.update(&search.routes.lengths, multipliers, rate);
        }
    }
    // The undo log begins at the best solution met, which saves copying it at each improvement.
    let improvement = (best != context.incumbent_fitness).then(|| {
        let mut improvement = search.routes.clone();
        search.undo_log.undo(&mut improvement, Mark::default());
        improvement
    });
    (Effort { evaluations, work: search.work }, improvement)
}

/// The multipliers' learning rate for an update after so many ruins. They would oscillate if they
/// changed faster than the routes' lengths can follow, and long routes follow slowly.
fn learning_rate(data: &ProblemData, ruins: u64) -> f64 {
    let stops = data.stops as f64;
    let slowdown = (stops / data.salesmen as f64 / tuning::SLOW_LEARNING_ROUTE_STOPS).max(1.0);
    (tuning::LEARNING_RATE_PER_PASS * ruins as f64 / stops / slowdown)
        .min(tuning::MAX_LEARNING_RATE)
}

/// Compares as `<` does, but takes values within the rounding error of running sums for equal.
fn beats(fitness: Fitness, other: Fitness) -> bool {
    let error = ROUNDING_ERROR * other.tie;
    fitness.value < other.value - error
        || fitness.value <= other.value + error && fitness.tie < other.tie - error
}

impl RuinRecreate<'_> {
    #[inline(always)]
    fn in_region(&self, node: Node) -> bool {
        node.wrapping_sub(self.region.start) < self.region.end - self.region.start
    }

    /// Logs a node's link before it is changed.
    #[inline(always)]
    fn log_link(&mut self, node: Node) {
        self.undo_log.links.push((node, self.routes[node]));
    }

    #[inline(always)]
    fn lengthen(&mut self, route: u32, by: f64) {
        let length = &mut self.routes.lengths[route as usize];
        self.undo_log.lengths.push((route, *length));
        self.delta += self.evaluator.delta(route, *length, *length + by);
        *length += by;
    }

    /// The ruin: removes strings at the `seed` stop and at its neighbours.
    fn remove_strings(&mut self, seed: Node) {
        self.removed.clear();
        self.extra_edges.clear();
        self.delta = 0.0;
        self.work += work::RUIN;
        let (data, mut draws) = (self.data, Draws::new(self.random));
        let mut strings = 1 + draws.below(tuning::MAX_STRINGS);
        let longest = 1 + draws.below(tuning::MAX_STRING_STOPS);
        for stop in std::iter::once(seed)
            .chain(data.neighbours(seed).iter().map(|neighbour| neighbour.node))
        {
            if strings > 0 && self.is_removable(stop) {
                let mut draws = Draws::new(self.random);
                let count = 1 + draws.below(longest);
                self.remove_string(stop, count, draws.below(count));
                strings -= 1;
            }
        }
        let mut draws = Draws::new(self.random);
        for _ in 0..self.long_edges.len().min(tuning::LONG_EDGES_DRAWN) {
            let tail = self.long_edges[draws.below(self.long_edges.len())];
            let link = &self.routes[tail];
            if link.route != REMOVED
                && self.detour(tail, seed) < tuning::LONG_EDGE_DETOUR * data.scale
            {
                self.extra_edges.push(tail);
            }
        }
    }

    /// Whether a node is a stop that may be removed. A route's only stop may not.
    #[inline(always)]
    fn is_removable(&self, node: Node) -> bool {
        let link = &self.routes[node];
        let is_alone = link.next == link.previous;
        !self.data.is_depot(node)
            && link.route != REMOVED
            && !is_alone
            && self.in_region(node)
            && self.in_region(link.next)
            && self.in_region(link.previous)
    }

    /// Removes up to `count` stops in a row, starting up to `back` stops before this one.
    fn remove_string(&mut self, mut stop: Node, count: usize, back: usize) {
        for _ in 0..back {
            let previous = self.routes[stop].previous;
            stop = if self.is_removable(previous) { previous } else { stop };
        }
        let Link { previous: tail, route, .. } = self.routes[stop];
        let mut saved = self.routes[tail].leg;
        for _ in 0..count {
            let link = self.routes[stop];
            // The last stop of a route stays.
            if !self.is_removable(stop) || link.next == tail {
                break;
            }
            self.log_link(stop);
            self.routes[stop].route = REMOVED;
            self.removed.push(stop);
            (stop, saved) = (link.next, saved + link.leg);
        }
        self.log_link(tail);
        self.log_link(stop);
        let leg = self.data.distance(tail, stop);
        self.routes.join(tail, stop, leg);
        self.lengthen(route, leg - saved);
        self.extra_edges.push(tail);
    }

    /// The recreate: inserts the removed stops in random order. False if one finds no place, or the
    /// cost has risen by more than `limit`.
    fn reinsert(&mut self, limit: f64) -> bool {
        shuffle(&mut self.removed, self.random);
        while let Some(stop) = self.removed.pop() {
            let Some(tail) = self.cheapest_edge(stop) else { return false };
            let Link { next: head, route, leg, .. } = self.routes[tail];
            self.log_link(tail);
            self.log_link(head);
            let legs = [self.data.distance(tail, stop), self.data.distance(stop, head)];
            self.routes.join(tail, stop, legs[0]);
            self.routes.join(stop, head, legs[1]);
            self.routes[stop].route = route;
            self.lengthen(route, legs[0] + legs[1] - leg);
            if self.delta > limit {
                return false;
            }
        }
        true
    }

    /// The length added by inserting a stop into the edge from `tail`.
    #[inline(always)]
    fn detour(&self, tail: Node, stop: Node) -> f64 {
        let link = &self.routes[tail];
        self.data.distance(tail, stop) + self.data.distance(stop, link.next) - link.leg
    }

    #[inline]
    fn cheapest_edge(&mut self, stop: Node) -> Option<Node> {
        // Blinks: a few places are skipped at random, so that the same ruin can end differently.
        let word = self.random.next_u64();
        let mut blinks =
            tuning::BLINK_ROTATIONS.into_iter().fold(word, |all, by| all & word.rotate_left(by));
        let (data, routes) = (self.data, &*self.routes);
        let (mut least, mut cheapest, mut tried) = (f64::INFINITY, REMOVED, 0);
        let mut consider = |tail: Node, route: u32, detour: f64| {
            let length = routes.lengths[route as usize];
            let delta = self.evaluator.delta(route, length, length + detour);
            blinks >>= 1;
            if (delta < least) & (blinks & 1 == 0)
                && self.in_region(tail)
                && self.in_region(routes[tail].next)
            {
                (least, cheapest) = (delta, tail);
            }
        };
        for neighbour in data.neighbours(stop) {
            let link = &routes[neighbour.node];
            if link.route == REMOVED {
                continue;
            }
            let inward = if data.symmetric {
                neighbour.distance
            } else {
                data.distance(neighbour.node, stop)
            };
            let after = inward + data.distance(stop, link.next) - link.leg;
            let before =
                data.distance(link.previous, stop) + neighbour.distance - routes[link.previous].leg;
            let (tail, detour) =
                if after < before { (neighbour.node, after) } else { (link.previous, before) };
            consider(tail, link.route, detour);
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
        self.work +=
            work::INSERTION + work::INSERTION_PLACE * (tried + self.extra_edges.len() as u64);
        (cheapest != REMOVED).then_some(cheapest)
    }
}
