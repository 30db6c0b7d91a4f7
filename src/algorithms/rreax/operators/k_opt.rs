//! Annealing by k-opt moves: 2-opt, Or-opt and 3-opt within a route, and 2-opt* and the like
//! between routes.
//!
//! As in Lin and Kernighan, a move is a cycle of edges that are alternately removed and added. The
//! search extends it through neighbour lists while the partial gain is positive, up to three
//! removed edges, or five without locality. It applies the first move that the Metropolis rule
//! accepts.

use super::eax::subtour_repair::SubtourRepair;
use super::edge_exchange::EdgeExchange;
use crate::algorithms::Random;
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::{Locality, Node};
use crate::algorithms::random::Draws;
use crate::algorithms::rreax::context::{Effort, SearchContext};
use crate::algorithms::rreax::cost_evaluator::CostEvaluator;
use crate::algorithms::rreax::individual::Individual;
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::routes::edge::EdgeEnd;
use crate::algorithms::rreax::statistics::Operator;
use crate::algorithms::rreax::tuning::{k_opt as tuning, work};

struct KOpt<'a> {
    context: &'a SearchContext<'a>,
    evaluator: CostEvaluator,
    exchange: EdgeExchange,
    repair: SubtourRepair,
    /// The edges to remove, each by the end at which the cycle enters it.
    cycle: Vec<EdgeEnd>,
    /// By depth: the neighbours to try.
    breadth: &'static [usize],
    /// The move is accepted if it raises the cost by less than this.
    threshold: f64,
    /// The change in cost of the last move that was evaluated.
    delta: f64,
    /// A move that leaves a subtour of more stops is given up.
    max_subtour_stops: u32,
    effort: Effort,
    max_evaluations: u64,
}

/// Anneals an individual until the work or the evaluations of `limit` are spent.
pub fn k_opt(
    context: &SearchContext,
    individual: &mut Individual,
    limit: Effort,
    random: &mut Random,
) -> Effort {
    let data = context.data;
    let mut search = KOpt {
        context,
        evaluator: individual.cost_evaluator(context),
        exchange: EdgeExchange::default(),
        repair: SubtourRepair::new(data),
        cycle: Vec::new(),
        breadth: if data.locality == Locality::Present || is_off("deep-k-opt") {
            tuning::BREADTH
        } else {
            tuning::DEEP_BREADTH
        },
        threshold: 0.0,
        delta: 0.0,
        max_subtour_stops: 0,
        effort: Effort::default(),
        max_evaluations: limit.evaluations,
    };
    if !is_off("rebalancing")
        && !context.cost.weights.is_total_only()
        && search.rebalance(&individual.routes)
    {
        search.apply(individual);
    }
    let subtour_stops = if is_off("subtour-repair") { 0.0 } else { tuning::SUBTOUR_STOPS };
    let mut best = context.incumbent_fitness;
    let long_edges = individual.routes.long_edges(data, 0..data.nodes() as Node);
    // Taking the first edges in the order of their nodes keeps memory access local.
    let mut cursor = Draws::new(random).below(data.nodes());
    while search.effort.work + search.exchange.work < limit.work
        && search.effort.evaluations < limit.evaluations
    {
        cursor = if cursor + 1 == data.nodes() { 0 } else { cursor + 1 };
        let mut draws = Draws::new(random);
        let long_edge = long_edges.get(draws.below(tuning::LONG_EDGE_ODDS * long_edges.len()));
        let edge = long_edge.copied().unwrap_or(cursor as Node);
        let leg = individual.routes[edge].leg;
        let scales = (leg / data.scale).clamp(1.0, tuning::SUBTOUR_MAX_EDGE);
        search.max_subtour_stops = (subtour_stops * scales.powi(2)) as u32;
        search.threshold = tuning::TEMPERATURE_FACTOR * context.acceptance_threshold(random);
        search.cycle.clear();
        search.cycle.push(EdgeEnd { edge, is_head: !data.symmetric || draws.below(2) == 0 });
        search.effort += Effort { evaluations: 1, work: work::K_OPT_SEARCH };
        if search.extend(&individual.routes, leg + search.threshold) {
            search.apply(individual);
            // Such routes are even only until the next move.
            if context.cost.weights.is_erratic {
                let fitness = context.goal.fitness(&individual.routes.measure(data));
                if fitness < best {
                    (best, individual.best_met) = (fitness, Some(individual.routes.clone()));
                    search.effort.work += data.stops as u64;
                }
            }
        }
    }
    let effort = Effort { work: search.effort.work + search.exchange.work, ..search.effort };
    individual.statistics.spend(Operator::KOpt, effort.evaluations, effort.work);
    effort
}

impl KOpt<'_> {
    fn apply(&mut self, individual: &mut Individual) {
        individual.statistics.of(Operator::KOpt).credit(-self.delta);
        self.exchange.apply(self.context.data, &mut individual.routes);
        self.evaluator.update(
            self.context.data,
            &individual.routes,
            &mut individual.multipliers,
            0.0,
        );
        self.effort.work += work::COST_UPDATE_ROUTE * self.context.data.salesmen as u64;
    }

    /// Extends the cycle by an added and a removed edge. `gain` is the threshold plus the length
    /// removed so far, less the length added. True once closing the cycle gives an acceptable move,
    /// which is then in `exchange`.
    fn extend(&mut self, routes: &Routes, gain: f64) -> bool {
        let (data, depth) = (self.context.data, self.cycle.len());
        let origin = self.cycle[0].site(data, routes);
        let exit = self.cycle[depth - 1].opposite();
        let from = exit.node(routes);
        let adjacent = [routes[from].next, routes[from].previous];
        let adjacent = if data.symmetric { adjacent } else { [adjacent[0]; 2] };
        let within_gain = data
            .neighbours(exit.site(data, routes))
            .iter()
            .take_while(|neighbour| neighbour.distance < gain);
        within_gain
            .filter(|neighbour| !adjacent.contains(&neighbour.site))
            .take(self.breadth[depth - 1])
            .any(|neighbour| {
                EdgeEnd::any_at(data, routes, neighbour.site, |end| {
                    if self.cycle.iter().any(|cut| cut.edge == end.edge) {
                        return false;
                    }
                    self.effort.work += work::K_OPT_STEP;
                    let gain = gain - neighbour.distance + routes[end.edge].leg;
                    self.cycle.push(end);
                    let closing = data.span(end.opposite().site(data, routes), origin);
                    let found = closing < gain && self.is_acceptable(routes)
                        || depth < self.breadth.len() && self.extend(routes, gain);
                    self.cycle.pop();
                    found
                })
            })
    }

    /// Tries the 2-opt* move that appends the last part of the longest route to the shortest, cut
    /// where the longer of the two results is least. It adds too much to the total for
    /// [`Self::extend`] to find it, yet no other move sends a nearly idle salesman far from the
    /// depot.
    fn rebalance(&mut self, routes: &Routes) -> bool {
        let (data, lengths) = (self.context.data, &routes.lengths);
        let by_length = |a: &usize, b: &usize| lengths[*a].total_cmp(&lengths[*b]);
        let (Some(long), Some(short)) =
            ((0..lengths.len()).max_by(by_length), (0..lengths.len()).min_by(by_length))
        else {
            return false;
        };
        let (depot, last) = (data.depot(long), routes[data.depot(short)].previous);
        let longer = |&stop: &Node| {
            let link = &routes[stop];
            let shortened = link.cumulative + data.leg(stop, depot);
            let extended = routes[last].cumulative + data.leg(last, link.next) + lengths[long]
                - link.cumulative
                - link.leg;
            shortened.max(extended)
        };
        let cut = routes.stops_of(data, long).min_by(|a, b| longer(a).total_cmp(&longer(b)));
        let Some(cut) = cut.filter(|_| long != short) else { return false };
        self.cycle =
            vec![EdgeEnd { edge: cut, is_head: true }, EdgeEnd { edge: last, is_head: true }];
        self.is_acceptable(routes)
    }

    /// Closes the cycle into `exchange` and evaluates it. A subtour is repaired after two removed
    /// edges, and rejects the move after more.
    fn is_acceptable(&mut self, routes: &Routes) -> bool {
        let Self { context, exchange, repair, threshold, .. } = self;
        if self.effort.evaluations == self.max_evaluations {
            return false;
        }
        self.effort.evaluations += 1;
        exchange.clear();
        exchange.add_cycle(context.data, routes, &self.cycle)
            && match self.cycle.len() {
                2 => repair.merge_subtours(
                    context.data,
                    routes,
                    exchange,
                    self.max_subtour_stops,
                    *threshold,
                ),
                _ => exchange.trace(routes),
            }
            && {
                self.delta = exchange.delta(context.data, routes, &self.evaluator);
                self.delta < *threshold
            }
    }
}
