//! Splices the subtours that a rewiring leaves into neighbouring routes.

use super::atlas::{Atlas, Node};
use super::edge::End;
use super::rewiring::Rewiring;
use super::routes::Routes;

pub struct Mending {
    subtour: Vec<Node>,
    is_inside: Vec<bool>,
}

impl Mending {
    pub fn new(atlas: &Atlas) -> Self {
        Self { subtour: Vec::new(), is_inside: vec![false; atlas.nodes()] }
    }

    /// Traces the rewiring, adding the cheapest exchange of two edges for each subtour. Gives up
    /// on a subtour of more than `most` stops, or where the total would grow by `limit`.
    pub fn complete(
        &mut self,
        atlas: &Atlas,
        routes: &Routes,
        rewiring: &mut Rewiring,
        most: u32,
        limit: f64,
    ) -> bool {
        while !rewiring.trace(routes) {
            if rewiring.added >= limit
                || !rewiring.smallest_subtour(routes, most, &mut self.subtour)
            {
                return false;
            }
            self.subtour.iter().for_each(|&node| self.is_inside[node as usize] = true);
            let splice = self.cheapest_splice(atlas, routes, rewiring, limit - rewiring.added);
            self.subtour.iter().for_each(|&node| self.is_inside[node as usize] = false);
            if !splice.is_some_and(|ends| rewiring.add_cycle(atlas, routes, &ends)) {
                return false;
            }
        }
        true
    }

    fn cheapest_splice(
        &self,
        atlas: &Atlas,
        routes: &Routes,
        rewiring: &mut Rewiring,
        mut least: f64,
    ) -> Option<[End; 2]> {
        let (mut cheapest, mut work) = (None, 0);
        for &inner in &self.subtour {
            let link = &routes[inner];
            let leaving = (End { edge: inner, is_head: true }, link.next, link.leg);
            let arriving = (
                End { edge: link.previous, is_head: false },
                link.previous,
                routes[link.previous].leg,
            );
            let sides = &[leaving, arriving][..1 + usize::from(atlas.symmetric)];
            let longer = leaving.2.max(arriving.2);
            for near in atlas.near(inner) {
                work += 1;
                // From here on, the other new edge would have to be implausibly short.
                if near.distance - longer >= least.max(0.0) + 0.5 * atlas.unit {
                    break;
                }
                if self.is_inside[near.node as usize] {
                    continue;
                }
                work += 6;
                End::any_at(atlas, routes, near.node, |outer| {
                    let far = outer.opposite().node(routes);
                    let opened = near.distance - routes[outer.edge].leg;
                    for &(end, partner, leg) in sides {
                        let added = opened - leg + atlas.distance(far, partner);
                        if added < least && !rewiring.cuts(outer.edge) && !rewiring.cuts(end.edge) {
                            (least, cheapest) = (added, Some([end, outer]));
                        }
                    }
                    false
                });
            }
        }
        rewiring.work += work;
        cheapest
    }
}
