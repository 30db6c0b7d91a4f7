//! Edge assembly crossover, or EAX (Nagata and Kobayashi, 2013).
//!
//! The edges in which two parents differ split into [`ab_cycles`], whose edges come from each
//! parent in turn. Applying an AB-cycle to a parent replaces its own edges on that cycle by the
//! other's, and [`subtour_repair`] merges any subtours that this leaves. There are no separate
//! children: each parent is changed in place, and only by cycles that lower its cost.

mod ab_cycles;
pub mod subtour_repair;

use super::edge_exchange::EdgeExchange;
use crate::algorithms::Random;
use crate::algorithms::problem_data::{ProblemData, Site};
use crate::algorithms::rreax::context::{Effort, SearchContext};
use crate::algorithms::rreax::cost_evaluator::CostEvaluator;
use crate::algorithms::rreax::individual::Individual;
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::routes::edge::EdgeEnd;
use crate::algorithms::rreax::statistics::Operator;
use crate::algorithms::rreax::tuning::{eax as tuning, work};
use ab_cycles::AbCycles;
use subtour_repair::SubtourRepair;

pub struct Eax<'a> {
    context: &'a SearchContext<'a>,
    cycles: AbCycles<'a>,
    /// The edges that the present cycle removes.
    ends: Vec<EdgeEnd>,
    /// The improving cycles, as (gain per removed edge, cycle index).
    ranking: Vec<(f64, usize)>,
    exchange: EdgeExchange,
    repair: SubtourRepair,
    effort: Effort,
    /// Once it has evaluated this many cycles, it rejects the rest.
    max_evaluations: u64,
}

impl<'a> Eax<'a> {
    pub fn new(context: &'a SearchContext<'a>, max_evaluations: u64) -> Self {
        let (cycles, repair) = (AbCycles::new(context.data), SubtourRepair::new(context.data));
        let (ends, ranking, exchange, effort) = Default::default();
        Self { context, max_evaluations, cycles, ends, ranking, exchange, repair, effort }
    }

    pub fn effort(&self) -> Effort {
        Effort { work: self.effort.work + self.exchange.work, ..self.effort }
    }

    /// Applies up to `max_cycles` AB-cycles to each parent.
    pub fn recombine(
        &mut self,
        parents: [&mut Individual; 2],
        max_cycles: usize,
        random: &mut Random,
    ) {
        self.effort.work += self.cycles.draw([&parents[0].routes, &parents[1].routes], random);
        let improve = |(parent, individual)| self.improve(individual, parent, max_cycles);
        parents.into_iter().enumerate().for_each(improve);
    }

    /// Applies the best cycles to one parent, 0 or 1.
    fn improve(&mut self, individual: &mut Individual, parent: usize, max_cycles: usize) {
        let mut evaluator = individual.cost_evaluator(self.context);
        self.ranking.clear();
        for cycle in 0..self.cycles.count() {
            if let Some(gain) = self.gain(&individual.routes, &evaluator, parent, cycle) {
                // Small cycles are preferred: each edge replaced costs the population diversity.
                let cuts = self.exchange.cut_count() as f64;
                self.ranking.push((gain / cuts, cycle));
            }
        }
        self.ranking.sort_by(|a, b| b.0.total_cmp(&a.0));
        for rank in 0..self.ranking.len().min(max_cycles) {
            // An earlier cycle may have changed the routes, so this one is evaluated again.
            if let Some(gain) =
                self.gain(&individual.routes, &evaluator, parent, self.ranking[rank].1)
            {
                individual.statistics.of(Operator::Crossover).credit(gain);
                self.exchange.apply(self.context.data, &mut individual.routes);
                evaluator.update(
                    self.context.data,
                    &individual.routes,
                    &mut individual.multipliers,
                    tuning::LEARNING_RATE,
                );
            }
        }
    }

    /// Sets up `exchange` for a cycle, and returns by how much it lowers the cost, if it does.
    fn gain(
        &mut self,
        routes: &Routes,
        evaluator: &CostEvaluator,
        parent: usize,
        cycle: usize,
    ) -> Option<f64> {
        if self.effort.evaluations == self.max_evaluations {
            return None;
        }
        let (data, nodes) = (self.context.data, self.cycles.get(cycle));
        self.effort +=
            Effort { evaluations: 1, work: work::AB_CYCLE_EVALUATE_NODE * nodes.len() as u64 };
        self.ends.clear();
        for step in (0..nodes.len()).step_by(2) {
            // The two parents go round the cycle in opposite directions, so that on asymmetric
            // distances each enters its own edges at their heads.
            let (entry, exit) = match parent {
                0 => (nodes[nodes.len() - 1 - step], nodes[nodes.len() - 2 - step]),
                _ => (nodes[step + 1], nodes[(step + 2) % nodes.len()]),
            };
            let end = self.find_end(data, routes, entry, exit)?;
            self.ends.push(end);
        }
        self.exchange.clear();
        let limit = if self.context.cost.weights.is_total_only() {
            0.0
        } else {
            tuning::MAX_ADDED_LENGTH * data.scale
        };
        let is_complete = self.exchange.add_cycle(data, routes, &self.ends)
            && self.exchange.added < limit
            && self.repair.merge_subtours(
                data,
                routes,
                &mut self.exchange,
                tuning::MAX_SUBTOUR_STOPS,
                limit,
            );
        is_complete
            .then(|| -self.exchange.delta(data, routes, evaluator))
            .filter(|&gain| gain > self.context.tolerance())
    }

    /// Finds the edge between two sites, and returns its end at `entry`. A route of one
    /// stop has two such edges, of which the cycle may have removed one already.
    fn find_end(
        &self,
        data: &ProblemData,
        routes: &Routes,
        entry: Site,
        exit: Site,
    ) -> Option<EdgeEnd> {
        if data.is_depot(entry.min(exit)) {
            return self.find_idle_end(data, routes, entry, exit);
        }
        let from_depot = data.is_depot(entry);
        let (stop, other) = if from_depot { (exit, entry) } else { (entry, exit) };
        let link = &routes[stop];
        let arriving = (
            data.site(link.previous, false),
            EdgeEnd { edge: link.previous, is_head: !from_depot },
        );
        let leaving = (data.site(link.next, true), EdgeEnd { edge: stop, is_head: from_depot });
        let is_doubled = link.previous == link.next;
        let fits = |&(site, end): &(Site, EdgeEnd)| {
            site == other
                && (data.symmetric || end.is_head)
                && !(is_doubled && self.ends.iter().any(|cut| cut.edge == end.edge))
        };
        [arriving, leaving].into_iter().find(fits).map(|(_, end)| end)
    }

    /// The same for two depots, which only an idle salesman's edge joins.
    fn find_idle_end(
        &self,
        data: &ProblemData,
        routes: &Routes,
        entry: Site,
        exit: Site,
    ) -> Option<EdgeEnd> {
        let mut found = None;
        EdgeEnd::any_at(data, routes, entry, |end| {
            let is_free = || self.ends.iter().all(|cut| cut.edge != end.edge);
            found = Some(end).filter(|end| end.opposite().site(data, routes) == exit && is_free());
            found.is_some()
        });
        found
    }
}
