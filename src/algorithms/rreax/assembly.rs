//! Edge assembly crossover (Nagata and Kobayashi, 2013). Each cycle of edges in which two
//! solutions differ is a change that either can import from the other.

use super::atlas::{Atlas, Node};
use super::cycles::Cycles;
use super::edge::End;
use super::mending::Mending;
use super::price::Price;
use super::rewiring::Rewiring;
use super::routes::Routes;
use super::task::{Climate, Effort, Member};
use crate::algorithms::Random;

const LARGEST_SUBTOUR: u32 = 5_000;
/// Where balance counts, a cycle may add this many units to the total and still be priced.
const DETOUR: f64 = 2.0;
/// How far the multipliers move after an import.
const LEARNING_RATE: f64 = 0.02;

pub struct Assembly<'a> {
    climate: &'a Climate<'a>,
    cycles: Cycles<'a>,
    ends: Vec<End>,
    merits: Vec<(f64, usize)>,
    rewiring: Rewiring,
    mending: Mending,
    effort: Effort,
}

impl<'a> Assembly<'a> {
    pub fn new(climate: &'a Climate<'a>) -> Self {
        let (cycles, mending) = (Cycles::new(climate.atlas), Mending::new(climate.atlas));
        let (ends, merits, rewiring, effort) = Default::default();
        Self { climate, cycles, ends, merits, rewiring, mending, effort }
    }

    pub fn effort(&self) -> Effort {
        Effort { work: self.effort.work + self.rewiring.work, ..self.effort }
    }

    /// Lets each parent import up to `imports` cycles from the other, and counts those it did.
    pub fn mate(
        &mut self,
        parents: [&mut Member; 2],
        imports: usize,
        random: &mut Random,
    ) -> usize {
        self.effort.work += self.cycles.draw([&parents[0].routes, &parents[1].routes], random);
        let import = |(parent, member)| self.import(member, parent, imports);
        parents.into_iter().enumerate().map(import).sum()
    }

    fn import(&mut self, member: &mut Member, parent: usize, imports: usize) -> usize {
        let mut price = member.price(self.climate);
        self.merits.clear();
        for cycle in 0..self.cycles.count() {
            if let Some(gain) = self.gain(&member.routes, &price, parent, cycle) {
                // Gain for each edge given up, since the edges are the population's variety.
                let cuts = self.rewiring.cut_count() as f64;
                self.merits.push((gain / cuts, cycle));
            }
        }
        self.merits.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut imported = 0;
        for rank in 0..self.merits.len().min(imports) {
            if self.gain(&member.routes, &price, parent, self.merits[rank].1).is_some() {
                self.rewiring.apply(self.climate.atlas, &mut member.routes);
                price.tune(&member.routes.lengths, &mut member.multipliers, LEARNING_RATE);
                imported += 1;
            }
        }
        imported
    }

    /// Sets up the rewiring for a cycle, and says by how much it lowers the price, if it does.
    fn gain(&mut self, routes: &Routes, price: &Price, parent: usize, cycle: usize) -> Option<f64> {
        let (atlas, places) = (self.climate.atlas, self.cycles.get(cycle));
        self.effort += Effort { evaluations: 1, work: 3 * places.len() as u64 };
        self.ends.clear();
        for step in (0..places.len()).step_by(2) {
            // Either way round, an edge is entered at its head.
            let (entry, exit) = match parent {
                0 => (places[places.len() - 1 - step], places[places.len() - 2 - step]),
                _ => (places[step + 1], places[(step + 2) % places.len()]),
            };
            let end = self.find_end(atlas, routes, entry, exit)?;
            self.ends.push(end);
        }
        self.rewiring.clear();
        let limit = if self.climate.weights.is_plain() { 0.0 } else { DETOUR * atlas.unit };
        let is_whole = self.rewiring.add_cycle(atlas, routes, &self.ends)
            && self.rewiring.added < limit
            && self.mending.complete(atlas, routes, &mut self.rewiring, LARGEST_SUBTOUR, limit);
        is_whole
            .then(|| -self.rewiring.rise(routes, price))
            .filter(|&gain| gain > self.climate.noise())
    }

    /// The end at `entry` of an edge to `exit` that the cycle has not cut yet.
    fn find_end(&self, atlas: &Atlas, routes: &Routes, entry: Node, exit: Node) -> Option<End> {
        let from_depot = atlas.is_depot(entry);
        let (stop, other) = if from_depot { (exit, entry) } else { (entry, exit) };
        let link = &routes[stop];
        let arriving = (link.previous, End { edge: link.previous, is_head: !from_depot });
        let leaving = (link.next, End { edge: stop, is_head: from_depot });
        let is_doubled = link.previous == link.next;
        let fits = |&(node, end): &(Node, End)| {
            atlas.place(node) == other
                && (atlas.symmetric || end.is_head)
                && !(is_doubled && self.ends.iter().any(|cut| cut.edge == end.edge))
        };
        [arriving, leaving].into_iter().find(fits).map(|(_, end)| end)
    }
}
