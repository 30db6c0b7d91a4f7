//! Annealing by edge exchanges: 2-opt, Or-opt and 3-opt within routes, 2-opt* and the like
//! between them. They are all cycles of alternately cut and added edges, as in Lin and Kernighan.

use super::atlas::Node;
use super::edge::End;
use super::mending::Mending;
use super::price::Price;
use super::rewiring::Rewiring;
use super::routes::Routes;
use super::task::{Climate, Effort, Member};
use crate::algorithms::Random;
use crate::algorithms::random::Draws;

/// How many neighbours are tried for the first added edge, and for the second.
const BREADTH: [usize; 2] = [12, 4];
/// An exchange spreads its rise over few edges, and so bears more heat than a ruin.
const HEAT: f64 = 2.0;
/// One try in so many goes to a long edge, since those decide the routes' outlines.
const LONG_EDGE_ODDS: usize = 10;
/// The stops that cutting a typical edge may move elsewhere. A longer edge may move a cluster.
const SUBTOUR_STOPS: f64 = 20.0;

struct Exchange<'a> {
    climate: &'a Climate<'a>,
    price: Price,
    rewiring: Rewiring,
    mending: Mending,
    /// The ends at which the cycle has entered its cuts.
    cycle: Vec<End>,
    allowance: f64,
    largest_subtour: u32,
    effort: Effort,
}

pub fn exchange(climate: &Climate, member: &mut Member, quota: u64, random: &mut Random) -> Effort {
    let atlas = climate.atlas;
    let mut search = Exchange {
        climate,
        price: member.price(climate),
        rewiring: Rewiring::default(),
        mending: Mending::new(atlas),
        cycle: Vec::new(),
        allowance: 0.0,
        largest_subtour: 0,
        effort: Effort::default(),
    };
    if !climate.weights.is_plain() && search.relieve(&member.routes) {
        search.apply(member);
    }
    let long_edges = member.routes.long_edges(atlas, 0..atlas.nodes() as Node);
    // A sweep along the Hilbert curve keeps to the cache.
    let mut swept = Draws::new(random).below(atlas.nodes());
    while search.effort.work + search.rewiring.work < quota {
        swept = if swept + 1 == atlas.nodes() { 0 } else { swept + 1 };
        let mut draws = Draws::new(random);
        let long_edge = long_edges.get(draws.below(LONG_EDGE_ODDS * long_edges.len()));
        let edge = long_edge.copied().unwrap_or(swept as Node);
        let leg = member.routes[edge].leg;
        search.largest_subtour =
            (SUBTOUR_STOPS * (leg / atlas.unit).clamp(1.0, 50.0).powi(2)) as u32;
        search.allowance = HEAT * climate.allowance(random);
        search.cycle.clear();
        search.cycle.push(End { edge, is_head: !atlas.symmetric || draws.below(2) == 0 });
        search.effort += Effort { evaluations: 1, work: 8 };
        if search.extend(&member.routes, leg + search.allowance) {
            search.apply(member);
        }
    }
    Effort { work: search.effort.work + search.rewiring.work, ..search.effort }
}

impl Exchange<'_> {
    fn apply(&mut self, member: &mut Member) {
        self.rewiring.apply(self.climate.atlas, &mut member.routes);
        self.price.tune(&member.routes.lengths, &mut member.multipliers, 0.0);
        self.effort.work += 2 * self.climate.atlas.salesmen as u64;
    }

    /// Adds an edge and a cut to the cycle for as long as some `gain` is left. True when closing
    /// it has given an acceptable rewiring.
    fn extend(&mut self, routes: &Routes, gain: f64) -> bool {
        let (atlas, depth) = (self.climate.atlas, self.cycle.len());
        let origin = self.cycle[0].node(routes);
        let from = self.cycle[depth - 1].opposite().node(routes);
        let adjacent = [routes[from].next, routes[from].previous];
        let adjacent = if atlas.symmetric { adjacent } else { [adjacent[0]; 2] };
        let untried = atlas.near(from).iter().take_while(|near| near.distance < gain);
        untried.filter(|near| !adjacent.contains(&near.node)).take(BREADTH[depth - 1]).any(|near| {
            End::any_at(atlas, routes, near.node, |end| {
                if self.cycle.iter().any(|cut| cut.edge == end.edge) {
                    return false;
                }
                self.effort.work += 4;
                let gain = gain - near.distance + routes[end.edge].leg;
                self.cycle.push(end);
                let closing = atlas.distance(end.opposite().node(routes), origin);
                let found = closing < gain && self.is_acceptable(routes)
                    || depth < BREADTH.len() && self.extend(routes, gain);
                self.cycle.pop();
                found
            })
        })
    }

    /// Hands the longest route's way home to the end of the shortest. It adds too much to the total
    /// for the cycle search to find it, yet nothing else sends an idle salesman far out.
    fn relieve(&mut self, routes: &Routes) -> bool {
        let (atlas, lengths) = (self.climate.atlas, &routes.lengths);
        let by_length = |a: &usize, b: &usize| lengths[*a].total_cmp(&lengths[*b]);
        let (Some(long), Some(short)) =
            ((0..lengths.len()).max_by(by_length), (0..lengths.len()).min_by(by_length))
        else {
            return false;
        };
        let (depot, last) = (atlas.depot(long), routes[atlas.depot(short)].previous);
        let longer = |&stop: &Node| {
            let link = &routes[stop];
            let kept = link.reach + atlas.distance(stop, depot);
            let handed = routes[last].reach + atlas.distance(last, link.next) + lengths[long]
                - link.reach
                - link.leg;
            kept.max(handed)
        };
        let cut = routes.stops_of(atlas, long).min_by(|a, b| longer(a).total_cmp(&longer(b)));
        let Some(cut) = cut.filter(|_| long != short) else { return false };
        self.cycle = vec![End { edge: cut, is_head: true }, End { edge: last, is_head: true }];
        self.is_acceptable(routes)
    }

    fn is_acceptable(&mut self, routes: &Routes) -> bool {
        let Self { climate, rewiring, mending, allowance, .. } = self;
        self.effort.evaluations += 1;
        rewiring.clear();
        rewiring.add_cycle(climate.atlas, routes, &self.cycle)
            && match self.cycle.len() {
                2 => mending.complete(
                    climate.atlas,
                    routes,
                    rewiring,
                    self.largest_subtour,
                    *allowance,
                ),
                _ => rewiring.trace(routes),
            }
            && rewiring.rise(routes, &self.price) < *allowance
    }
}
