//! Merges the subtours that an edge exchange leaves into a nearby route or subtour, the smallest
//! first, each by the cheapest 2-opt move.
//!
//! This is the last step of EAX. k-opt uses it too, which lets it move a whole cluster between
//! routes.

use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::rreax::operators::edge_exchange::EdgeExchange;
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::routes::edge::EdgeEnd;
use crate::algorithms::rreax::tuning::eax::REPAIR_MARGIN;
use crate::algorithms::rreax::tuning::work;

pub struct SubtourRepair {
    subtour: Vec<Node>,
    /// For each node, whether it is in `subtour`.
    is_inside: Vec<bool>,
}

impl SubtourRepair {
    pub fn new(data: &ProblemData) -> Self {
        Self { subtour: Vec::new(), is_inside: vec![false; data.sites()] }
    }

    /// Extends the exchange until its trace is complete. False if it meets a subtour of more than
    /// `most` stops, or the total would grow by `limit` or more.
    pub fn merge_subtours(
        &mut self,
        data: &ProblemData,
        routes: &Routes,
        exchange: &mut EdgeExchange,
        most: u32,
        limit: f64,
    ) -> bool {
        while !exchange.trace(routes) {
            if exchange.added >= limit
                || !exchange.smallest_subtour(routes, most, &mut self.subtour)
            {
                return false;
            }
            self.subtour.iter().for_each(|&node| self.is_inside[node as usize] = true);
            let merge = self.cheapest_merge(data, routes, exchange, limit - exchange.added);
            self.subtour.iter().for_each(|&node| self.is_inside[node as usize] = false);
            if !merge.is_some_and(|ends| exchange.add_cycle(data, routes, &ends)) {
                return false;
            }
        }
        true
    }

    /// The edge in the subtour and the edge outside it whose exchange adds least to the total, if
    /// that is less than `least`.
    fn cheapest_merge(
        &self,
        data: &ProblemData,
        routes: &Routes,
        exchange: &mut EdgeExchange,
        mut least: f64,
    ) -> Option<[EdgeEnd; 2]> {
        let (mut cheapest, mut spent) = (None, 0);
        for &inner in &self.subtour {
            let link = &routes[inner];
            let leaving = (EdgeEnd { edge: inner, is_head: true }, link.next, link.leg);
            let arriving = (
                EdgeEnd { edge: link.previous, is_head: false },
                link.previous,
                routes[link.previous].leg,
            );
            let sides = &[leaving, arriving][..1 + usize::from(data.symmetric)];
            let longer = leaving.2.max(arriving.2);
            for neighbour in data.neighbours(inner) {
                spent += 1;
                // A farther neighbour could only win if the second added edge were shorter than the
                // outer edge that it replaces, by the margin or more.
                if neighbour.distance - longer >= least.max(0.0) + REPAIR_MARGIN * data.scale {
                    break;
                }
                if self.is_inside[neighbour.site as usize] {
                    continue;
                }
                spent += work::REPAIR_NEIGHBOUR;
                EdgeEnd::any_at(data, routes, neighbour.site, |outer| {
                    let far = outer.opposite().site(data, routes);
                    let outer_change = neighbour.distance - routes[outer.edge].leg;
                    for &(end, partner, leg) in sides {
                        // The second added edge can only make it worse.
                        if outer_change - leg >= least {
                            continue;
                        }
                        let added = outer_change - leg + data.span(far, partner);
                        if added < least && !exchange.cuts(outer.edge) && !exchange.cuts(end.edge) {
                            (least, cheapest) = (added, Some([end, outer]));
                        }
                    }
                    false
                });
            }
        }
        exchange.work += spent;
        cheapest
    }
}
