//! Iterated Lin-Kernighan, which shortens long routes far more quickly than annealing does.
//!
//! A large solution is divided into [`windows`], and each is searched on its own, as a [`graph`]
//! whose [`tour`] is small enough for an array. The search applies [`chain`]s of 3-opt moves until
//! none improves. Then it kicks the tour by a double bridge, improves it again around the kick, and
//! goes back if the result is worse (Martin, Otto and Felten, 1991). Distances must be symmetric.

mod chain;
mod graph;
#[cfg(test)]
mod tests;
mod tour;
mod windows;

use std::collections::VecDeque;

use crate::algorithms::Random;
use crate::algorithms::problem_data::ProblemData;
use crate::algorithms::random::{Draws, shuffle};
use crate::algorithms::rreax::context::Effort;
use crate::algorithms::rreax::tuning::{lin_kernighan as tuning, work};
use chain::Chain;
use graph::Graph;
use tour::Vertex;
pub use windows::{GiantTour, Position};

struct Search<'a> {
    graph: &'a Graph<'a>,
    chain: Chain<'a>,
    /// The stops whose edges have changed since a chain last began at them.
    queue: VecDeque<Vertex>,
    is_queued: Vec<bool>,
    evaluations: u64,
    limit: Effort,
}

/// Searches a window until the work or the evaluations of `limit` are spent. Returns the changes
/// for [`GiantTour::rewire`].
pub fn lin_kernighan(
    data: &ProblemData,
    giant: &GiantTour,
    window: &[Position],
    limit: Effort,
    random: &mut Random,
) -> (Effort, Vec<(Position, [Position; 2])>) {
    let graph = &Graph::new(data, giant, window);
    let mut search = Search::new(graph, tuning::TOLERANCE * data.scale, limit);
    search.chain.work += work::WINDOW_STOP * graph.stops() as u64;
    search.sweep(random);
    let mut before = graph.first_tour();
    while !search.is_spent() {
        before.copy_from(&search.chain.tour);
        search.evaluations += 1;
        search.chain.work += work::COPY_WINDOW;
        if let Some(added) = search.kick(random)
            && added > search.descend()
        {
            std::mem::swap(&mut search.chain.tour, &mut before);
        }
    }
    let effort = Effort { evaluations: search.evaluations, work: search.chain.work };
    (effort, graph.adjacencies(&search.chain.tour))
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph<'a>, tolerance: f64, limit: Effort) -> Self {
        let (chain, is_queued) = (Chain::new(graph, tolerance), vec![false; graph.stops()]);
        Self { graph, chain, queue: VecDeque::new(), is_queued, evaluations: 0, limit }
    }

    fn is_spent(&self) -> bool {
        self.chain.work >= self.limit.work || self.evaluations >= self.limit.evaluations
    }

    fn enqueue(&mut self, stop: Vertex) {
        if !std::mem::replace(&mut self.is_queued[usize::from(stop)], true) {
            self.queue.push_back(stop);
        }
    }

    /// Begins chains at the stops in random order, for as long as that pays. In a window that was
    /// searched before it soon ends.
    fn sweep(&mut self, random: &mut Random) {
        let mut stops: Vec<_> = (0..self.graph.stops() as Vertex).collect();
        shuffle(&mut stops, random);
        let mut failures = 0;
        for stop in stops {
            self.enqueue(stop);
            failures = if self.descend() > 0.0 { 0 } else { failures + 1 };
            if failures == tuning::MAX_SWEEP_FAILURES || self.is_spent() {
                break;
            }
        }
    }

    /// Begins chains at the queued stops until none is left. Returns the gain.
    fn descend(&mut self) -> f64 {
        let mut gained = 0.0;
        while !self.is_spent()
            && let Some(t1) = self.queue.pop_front()
        {
            self.is_queued[usize::from(t1)] = false;
            self.evaluations += 1;
            let adjacent = [true, false].map(|forward| self.chain.tour.step(t1, forward));
            let mut removable = adjacent.into_iter().filter(|&t2| !self.graph.is_gap(t2));
            if let Some(gain) = removable.find_map(|t2| self.chain.improve(t1, t2)) {
                gained += gain;
                for index in 0..self.chain.moves.len() {
                    self.chain.moves[index].into_iter().for_each(|stop| self.enqueue(stop));
                }
            }
        }
        gained
    }

    /// Makes a double bridge, which no chain can undo in one move, on the edges at four stops of a
    /// random walk. Returns the length added, or `None` if those edges do not allow it.
    fn kick(&mut self, random: &mut Random) -> Option<f64> {
        let (graph, tour) = (self.graph, &self.chain.tour);
        let mut here = Draws::new(random).below(graph.stops()) as Vertex;
        let mut tails = [here; 4];
        for tail in &mut tails[1..] {
            for _ in 0..tuning::KICK_WALK_STEPS {
                let candidates = graph.candidates(here);
                here = candidates.get(Draws::new(random).below(candidates.len()))?.0;
            }
            *tail = here;
        }
        tails.sort_unstable_by_key(|&tail| tour.place(tail));
        let heads = tails.map(|tail| tour.step(tail, true));
        if tails.windows(2).any(|pair| pair[0] == pair[1])
            || heads.iter().any(|&head| graph.is_gap(head))
        {
            return None;
        }
        let change = |edge: usize| {
            graph.distance(tails[edge], heads[(edge + 2) % 4])
                - graph.distance(tails[edge], heads[edge])
        };
        // The three segments between the edges come in the opposite order, each as it was.
        let ([a, b, c, d], [after_a, after_b, after_c, _]) = (tails, heads);
        self.chain.reverse(&[[a, after_a, d], [a, d, after_c], [d, c, after_b], [c, b, after_a]]);
        tails.into_iter().chain(heads).for_each(|stop| self.enqueue(stop));
        Some((0..4).map(change).sum())
    }
}
