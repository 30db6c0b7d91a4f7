//! Looks for routes that are all shorter than the incumbent's longest, and keep their limits.
//!
//! Annealing is drawn to short totals, but on a small problem the best routes may have a much longer
//! one, far from any solution that it meets. Here no route may ever pass its cap, and a stop that fits
//! nowhere stays *absent*. A stop gains weight for as long as it is absent, until the search makes
//! room for it at the cost of others. This is the fleet minimisation of Christiaens and Vanden Berghe
//! (2020), with a cap on length in place of capacity.

use serde::{Deserialize, Serialize};

use crate::algorithms::Random;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::random::{Draws, fraction, shuffle};
use crate::algorithms::rreax::context::{Effort, SearchContext};
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::tuning::{tightening as tuning, work};
use crate::problem::{Fitness, Objective, Workload};

/// Routes that may leave some stops out.
#[derive(Clone, Serialize, Deserialize)]
pub struct PartialSolution {
    routes: Vec<Vec<Node>>,
    absent: Vec<Node>,
    /// By stop: the recent moves after which it was absent.
    absences: Vec<f64>,
}

impl PartialSolution {
    pub fn of(data: &ProblemData, routes: &Routes) -> Self {
        let routes = (0..data.salesmen).map(|route| routes.stops_of(data, route).collect());
        Self { routes: routes.collect(), absent: Vec::new(), absences: vec![0.0; data.stops] }
    }

    /// Whether saved state holds each stop once, and counts that a search can reach.
    pub fn is_valid(&self, data: &ProblemData) -> bool {
        let mut stops = [self.routes.concat(), self.absent.clone()].concat();
        stops.sort_unstable();
        self.routes.len() == data.salesmen
            && stops.into_iter().eq(0..data.stops as Node)
            && self.absences.len() == data.stops
            && self.absences.iter().all(|count| (0.0..1e12).contains(count))
    }

    fn weight(&self, stops: &[Node]) -> f64 {
        stops.iter().map(|&stop| 1.0 + self.absences[stop as usize]).sum()
    }
}

/// One move: a ruin and recreate of a copy of the routes.
struct Move<'a> {
    data: &'a ProblemData,
    /// The most that a route may cost.
    cap: f64,
    routes: Vec<Vec<Node>>,
    workloads: Vec<Workload>,
    absent: Vec<Node>,
    work: u64,
}

/// Goes on from a partial solution, and returns the best complete one if it beats the incumbent.
pub fn tighten(
    context: &SearchContext,
    current: &mut PartialSolution,
    limit: Effort,
    random: &mut Random,
) -> (Effort, Option<Routes>) {
    let data = context.data;
    let cap = |best: Fitness| match context.goal.objective {
        Objective::Longest if best.violation == 0.0 => best.value * (1.0 - tuning::MIN_GAIN),
        _ => f64::INFINITY,
    };
    let (mut best, mut improvement) = (context.incumbent_fitness, None);
    let (routes, workloads, absent) = Default::default();
    let mut next = Move { data, cap: cap(best), routes, workloads, absent, work: 0 };
    let (mut total, mut evaluations) = (None, 0);
    while next.work < limit.work && evaluations < limit.evaluations {
        evaluations += 1;
        next.routes.clone_from(&current.routes);
        next.absent.clone_from(&current.absent);
        // The first move under a new cap only makes the routes fit it, and is always accepted.
        if total.is_some() {
            next.ruin(random);
        }
        next.shed_excess(random);
        shuffle(&mut next.absent, random);
        if Draws::new(random).below(tuning::HEAVIEST_FIRST_ODDS) == 0 {
            next.absent.sort_by(|&a, &b| current.weight(&[b]).total_cmp(&current.weight(&[a])));
        }
        next.recreate(random);
        let new_total: f64 = next.workloads.iter().map(|workload| workload.length).sum();
        let (weight, new_weight) = (current.weight(&current.absent), current.weight(&next.absent));
        let is_accepted = total.is_none_or(|total| {
            next.absent.len() < current.absent.len()
                || new_weight < weight
                || new_weight == weight && new_total < total + context.acceptance_threshold(random)
        });
        if is_accepted {
            std::mem::swap(&mut current.routes, &mut next.routes);
            std::mem::swap(&mut current.absent, &mut next.absent);
            total = Some(new_total);
        }
        current.absent.iter().for_each(|&stop| current.absences[stop as usize] += 1.0);
        let employs = |(route, stops): (usize, &Vec<Node>)| {
            stops.len() >= data.terms(route).min_stops as usize
        };
        if is_accepted
            && current.absent.is_empty()
            && current.routes.iter().enumerate().all(employs)
        {
            let routes = Routes::new(data, current.routes.clone());
            let fitness = context.goal.fitness(&routes.measure(data));
            if fitness < best {
                (best, improvement, next.cap, total) = (fitness, Some(routes), cap(fitness), None);
            }
        }
    }
    let decay = libm::exp(-(evaluations as f64) / tuning::REMEMBERED_MOVES);
    current.absences.iter_mut().for_each(|count| *count *= decay);
    (Effort { evaluations, work: next.work }, improvement)
}

impl Move<'_> {
    /// Removes strings at a stop and its neighbours. That stop is often an absent one.
    fn ruin(&mut self, random: &mut Random) {
        let (data, mut draws) = (self.data, Draws::new(random));
        let absent = self.absent.get(draws.below(tuning::ABSENT_SEED_ODDS * self.absent.len()));
        let seed = absent.copied().unwrap_or(draws.below(data.stops) as Node);
        let mut strings = 1 + draws.below(tuning::MAX_STRINGS);
        let longest = 1 + draws.below(tuning::MAX_STRING_STOPS);
        let neighbours = data.neighbours(seed).iter().map(|neighbour| neighbour.site);
        for site in std::iter::once(seed).chain(neighbours) {
            let place = self.routes.iter_mut().find_map(|route| {
                route.iter().position(|&stop| stop == site).map(|index| (route, index))
            });
            let Some((route, index)) = place else { continue };
            let mut draws = Draws::new(random);
            let count = (1 + draws.below(longest)).min(route.len());
            let first = index.saturating_sub(draws.below(count)).min(route.len() - count);
            self.absent.extend(route.drain(first..first + count));
            strings -= 1;
            if strings == 0 {
                break;
            }
        }
    }

    fn visit(&self, stop: Node, route: usize) -> Workload {
        if self.data.is_plain() { Workload::default() } else { self.data.visit(stop, route) }
    }

    fn measure(&self, route: usize) -> Workload {
        let (data, stops) = (self.data, &self.routes[route]);
        let depot = data.depot(route);
        let (mut tail, mut length, mut visited) = (depot, 0.0, Workload::default());
        for &stop in stops {
            (tail, length, visited) =
                (stop, length + data.leg(tail, stop), visited + self.visit(stop, route));
        }
        visited.with_length(length + data.leg(tail, depot))
    }

    /// The length that a route can still gain. Negative if it passes its cap or a limit.
    fn room(&self, route: usize, workload: &Workload) -> f64 {
        let terms = self.data.terms(route);
        if workload.stops > terms.max_stops || workload.misassigned > 0 {
            return f64::NEG_INFINITY;
        }
        let cost_left = self.cap.min(terms.max_duration) - terms.cost(workload);
        (cost_left / terms.pace).min(terms.max_length - workload.length)
    }

    /// Measures the routes, and removes random stops from those that do not fit.
    fn shed_excess(&mut self, random: &mut Random) {
        self.workloads.clear();
        for route in 0..self.routes.len() {
            let mut workload = self.measure(route);
            while self.room(route, &workload) < 0.0 && !self.routes[route].is_empty() {
                let index = Draws::new(random).below(self.routes[route].len());
                self.absent.push(self.routes[route].remove(index));
                workload = self.measure(route);
                self.work += self.routes[route].len() as u64;
            }
            self.workloads.push(workload);
        }
        self.work += work::TIGHTENING_MOVE + self.data.stops as u64;
    }

    /// Inserts the absent stops in order, each where it adds least among the places with room.
    fn recreate(&mut self, random: &mut Random) {
        let mut absent = std::mem::take(&mut self.absent);
        absent.retain(|&stop| !self.insert(stop, random));
        self.absent = absent;
    }

    fn insert(&mut self, stop: Node, random: &mut Random) -> bool {
        let (data, mut least, mut cheapest) = (self.data, f64::INFINITY, None);
        for (route, stops) in self.routes.iter().enumerate() {
            let before = self.workloads[route];
            let loaded = before + self.visit(stop, route);
            let (room, depot) = (self.room(route, &loaded), data.depot(route));
            let mut consider = |index: usize, detour: f64| {
                if detour <= room && detour < least && fraction(random) >= tuning::BLINK_RATE {
                    let after = Workload { length: before.length + detour, ..loaded };
                    (least, cheapest) = (detour, Some((route, index, after)));
                }
            };
            let detour =
                |tail, head| data.leg(tail, stop) + data.leg(stop, head) - data.leg(tail, head);
            consider(0, detour(depot, stops.first().copied().unwrap_or(depot)));
            for (pair, index) in stops.windows(2).zip(1..) {
                let via = data.distance(pair[0], stop) + data.distance(stop, pair[1]);
                consider(index, via - data.distance(pair[0], pair[1]));
            }
            if let Some(&last) = stops.last() {
                consider(stops.len(), detour(last, depot));
            }
        }
        self.work += data.nodes() as u64;
        cheapest.is_some_and(|(route, index, workload)| {
            self.routes[route].insert(index, stop);
            self.workloads[route] = workload;
            true
        })
    }
}
