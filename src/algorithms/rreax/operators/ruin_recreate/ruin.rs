//! The ruin: removes strings of nearby stops.

use super::{REMOVED, RuinRecreate};
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::Node;
use crate::algorithms::random::Draws;
use crate::algorithms::rreax::routes::Link;
use crate::algorithms::rreax::tuning::{ruin_recreate as tuning, work};
use crate::problem::Workload;

impl<const PLAIN: bool> RuinRecreate<'_, PLAIN> {
    /// Removes strings at the `seed` stop and at its neighbours.
    pub(super) fn remove_strings(&mut self, seed: Node) {
        self.removed.clear();
        self.extra_edges.clear();
        self.delta = 0.0;
        self.work += work::RUIN;
        if !PLAIN {
            self.to_fill.clear();
            self.lacks_stops = false;
            let mut draws = Draws::new(self.random);
            self.may_empty = draws.below(tuning::EMPTYING_ODDS) == 0;
            self.is_random = !self.is_monotone
                && !is_off("random-recreate")
                && draws.below(tuning::RANDOM_RECREATE_ODDS) == 0;
        }
        let (data, mut draws) = (self.data, Draws::new(self.random));
        let mut strings = 1 + draws.below(tuning::MAX_STRINGS);
        let longest = 1 + draws.below(tuning::MAX_STRING_STOPS);
        for stop in std::iter::once(seed)
            .chain(data.neighbours(seed).iter().map(|neighbour| neighbour.site))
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
        if !PLAIN && !is_off("any-salesman") {
            self.offer_any_salesman();
        }
    }

    /// Lets the recreate use the first or last edge of a random salesman, however far he is. If he
    /// is idle he is sometimes made to take a stop, since the first alone seldom pays for his trip.
    fn offer_any_salesman(&mut self) {
        let mut draws = Draws::new(self.random);
        let depot = self.data.depot(draws.below(self.data.salesmen));
        let tail = if draws.below(2) == 0 { depot } else { self.routes[depot].previous };
        let is_woken = self.routes[depot].next == depot && draws.below(tuning::WAKING_ODDS) == 0;
        if self.in_region(depot) {
            self.extra_edges.push(tail);
            if is_woken && self.to_fill.is_empty() && !self.removed.is_empty() {
                let first = self.removed.swap_remove(0);
                self.insert(first, depot);
            }
        }
    }

    /// Whether a route may lose its last stop.
    #[inline(always)]
    fn may_empty(&self, route: u32) -> bool {
        !PLAIN && (self.may_empty || self.data.terms(route as usize).min_stops == 0)
    }

    /// Whether a site is a stop that may be removed.
    #[inline(always)]
    fn is_removable(&self, node: Node) -> bool {
        if self.data.is_depot(node) {
            return false;
        }
        let link = &self.routes[node];
        link.route != REMOVED
            && (link.next != link.previous || self.may_empty(link.route))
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
        let (mut saved, mut visited) = (self.routes[tail].leg, Workload::default());
        for _ in 0..count {
            let link = self.routes[stop];
            if !self.is_removable(stop) || link.next == tail && !self.may_empty(route) {
                break;
            }
            self.log_link(stop);
            self.routes[stop].route = REMOVED;
            self.removed.push(stop);
            if !PLAIN {
                visited = visited + self.data.visit(stop, route as usize);
            }
            (stop, saved) = (link.next, saved + link.leg);
        }
        self.log_link(tail);
        self.log_link(stop);
        let leg = self.leg(tail, stop);
        self.routes.join(tail, stop, leg);
        self.change_route(route, leg - saved, |before| before - visited);
        self.extra_edges.push(tail);
        if !PLAIN {
            let stops = self.routes.visits[route as usize].stops;
            if stops < self.data.terms(route as usize).min_stops {
                self.lacks_stops = true;
                self.to_fill.extend((stops == 0).then_some(tail));
            }
        }
    }
}
