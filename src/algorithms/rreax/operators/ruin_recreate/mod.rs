//! Annealing by ruin and recreate: remove a few strings of nearby stops, and insert each stop again
//! where it costs least (after the string removals of Christiaens and Vanden Berghe, 2020).

mod recreate;
mod ruin;

use std::ops::Range;

use crate::algorithms::Random;
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::random::{Draws, fraction};
use crate::algorithms::rreax::context::{Effort, SearchContext};
use crate::algorithms::rreax::cost_evaluator::CostEvaluator;
use crate::algorithms::rreax::individual::Individual;
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::routes::undo_log::{Mark, UndoLog};
use crate::algorithms::rreax::statistics::Operator;
use crate::algorithms::rreax::tuning::ruin_recreate as tuning;
use crate::problem::{Fitness, Workload};

/// The `route` of a stop that is removed.
const REMOVED: u32 = u32::MAX;
/// The rounding error that running sums of lengths may gather, as a share of the total.
const ROUNDING_ERROR: f64 = 1e-11;

/// `PLAIN` says whether the problem is, which spares the inner loops all visits and limits.
struct RuinRecreate<'a, const PLAIN: bool> {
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
    /// Whether this ruin may take the last stop of a salesman who needs one.
    may_empty: bool,
    /// The depot nodes of empty routes that the recreate must give a stop.
    to_fill: Vec<Node>,
    /// Whether a longer route never costs less.
    is_monotone: bool,
    /// Whether this recreate inserts almost at random. Routes of unlike salesmen may be even only
    /// by detours that no cheapest insertion makes.
    is_random: bool,
    /// Whether this ruin has left a route too few stops, so that insertions can lower the cost.
    lacks_stops: bool,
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
    let anneal = if context.data.is_plain() { anneal::<true> } else { anneal::<false> };
    anneal(context, individual, region, limit, random)
}

fn anneal<const PLAIN: bool>(
    context: &SearchContext,
    individual: &mut Individual,
    region: Range<Node>,
    limit: Effort,
    random: &mut Random,
) -> (Effort, Option<Routes>) {
    let (data, evaluator) = (context.data, individual.cost_evaluator(context));
    let Individual { routes, multipliers, statistics, .. } = individual;
    let long_edges = routes.long_edges(data, region.clone());
    let seeds = (region.end.min(data.stops as Node) - region.start) as usize;
    let (undo_log, removed, extra_edges, to_fill) = Default::default();
    let is_monotone = context.cost.weights.is_monotone();
    let mut search = RuinRecreate::<PLAIN> {
        data,
        routes,
        random,
        evaluator,
        region,
        undo_log,
        removed,
        extra_edges,
        long_edges,
        may_empty: false,
        to_fill,
        is_monotone,
        is_random: false,
        lacks_stops: false,
        delta: 0.0,
        work: 0,
    };
    let update_interval = data.salesmen.max(tuning::MIN_UPDATE_INTERVAL).next_power_of_two() as u64;
    let rate = if is_off("multipliers") { 0.0 } else { learning_rate(data, update_interval) };
    let kick_chance = libm::pow(tuning::KICK_STOPS / data.stops as f64, tuning::KICK_EXPONENT);
    let may_kick = context.cost.weights.is_amplitude_first() && !is_off("kicks");
    let (mut best, mut evaluations) = (context.incumbent_fitness, 0);
    while search.work < limit.work && evaluations < limit.evaluations {
        let (mark, threshold) =
            (search.undo_log.mark(), context.acceptance_threshold(search.random));
        let seed = search.region.start + Draws::new(search.random).below(seeds) as Node;
        search.remove_strings(seed);
        if PLAIN && may_kick {
            // Like salesmen need a random recreate only for a kick.
            let chance = kick_chance.min(1.0) / tuning::RANDOM_RECREATE_ODDS as f64;
            search.is_random = fraction(search.random) < chance;
        }
        // Where a longer route never costs less, further insertions cannot win back an increase.
        let only_rises = is_monotone && (PLAIN || !search.lacks_stops);
        let is_complete = search.reinsert(if only_rises { threshold } else { f64::INFINITY });
        // On few stops the least amplitude is a coincidence of lengths, far from any other good
        // solution, and its weight leaves annealing no way there.
        let is_kick =
            search.is_random && may_kick && (PLAIN || fraction(search.random) < kick_chance);
        let accepted = is_complete
            && (is_kick || search.delta < threshold && search.delta.abs() > context.tolerance());
        // The smoothed cost does not show a tiny amplitude, so where the amplitude counts, even a
        // rejected move is checked for a new best. So it is under limits, whose prices may be too low.
        let is_measured = accepted || is_complete && (!is_monotone || data.has_limits);
        let fitness = is_measured.then(|| context.goal.fitness(&search.routes.measure(data)));
        if let Some(fitness) = fitness.filter(|&fitness| beats(fitness, best)) {
            best = fitness;
            search.undo_log.clear();
        } else if !accepted {
            search.undo_log.undo(search.routes, mark);
        } else if best == context.incumbent_fitness {
            search.undo_log.clear();
        }
        let is_uphill = !is_complete || search.delta > context.tolerance();
        statistics.uphill.0 += u64::from(is_uphill && accepted);
        statistics.uphill.1 += u64::from(is_uphill);
        statistics.of(Operator::RuinRecreate).credit(if accepted { -search.delta } else { 0.0 });
        evaluations += 1;
        if evaluations % update_interval == 0 {
            search.evaluator.update(data, search.routes, multipliers, rate);
        }
    }
    statistics.spend(Operator::RuinRecreate, evaluations, search.work);
    // The undo log begins at the best solution met, which saves copying it at each improvement.
    let improvement = (best != context.incumbent_fitness).then(|| {
        let mut improvement = search.routes.clone();
        search.undo_log.undo(&mut improvement, Mark::default());
        if !PLAIN {
            // Running sums could put a route on the wrong side of a limit.
            improvement.recompute(data);
        }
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
    if (fitness.violation - other.violation).abs() > ROUNDING_ERROR * other.violation {
        return fitness.violation < other.violation;
    }
    let error = ROUNDING_ERROR * other.tie;
    fitness.value < other.value - error
        || fitness.value <= other.value + error && fitness.tie < other.tie - error
}

impl<const PLAIN: bool> RuinRecreate<'_, PLAIN> {
    #[inline(always)]
    fn in_region(&self, node: Node) -> bool {
        node.wrapping_sub(self.region.start) < self.region.end - self.region.start
    }

    /// Logs a node's link before it is changed.
    #[inline(always)]
    fn log_link(&mut self, node: Node) {
        self.undo_log.links.push((node, self.routes[node]));
    }

    /// Lengthens a route `by` so much, and changes its visits.
    #[inline(always)]
    fn change_route(&mut self, route: u32, by: f64, change: impl FnOnce(Workload) -> Workload) {
        let (index, length) = (route as usize, self.routes.lengths[route as usize]);
        self.undo_log.lengths.push((route, length));
        if PLAIN {
            self.delta += self.evaluator.delta(route, length, length + by);
            self.routes.lengths[index] = length + by;
            return;
        }
        let (before, visited) = (self.routes.workload(index), change(self.routes.visits[index]));
        self.undo_log.visits.push((route, self.routes.visits[index]));
        // Rounding must not leave an idle salesman a cost.
        (self.routes.lengths[index], self.routes.visits[index]) =
            if visited.stops == 0 { Default::default() } else { (length + by, visited) };
        self.delta +=
            self.evaluator.workload_delta(self.data, index, &before, &self.routes.workload(index));
    }

    /// The length of an edge.
    #[inline(always)]
    fn leg(&self, tail: Node, head: Node) -> f64 {
        if PLAIN { self.data.distance(tail, head) } else { self.data.leg(tail, head) }
    }

    /// The length added by inserting a stop into the edge from `tail`.
    #[inline(always)]
    fn detour(&self, tail: Node, stop: Node) -> f64 {
        let link = &self.routes[tail];
        self.data.distance(tail, stop) + self.leg(stop, link.next) - link.leg
    }
}
