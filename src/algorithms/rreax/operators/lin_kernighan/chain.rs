//! The Lin-Kernighan search for one improvement, as a chain of sequential 3-opt moves (Helsgaun,
//! 2000).
//!
//! The names are the literature's. A move removes the edges t1-t2, t3-t4 and t5-t6, adds t2-t3 and
//! t4-t5, and closes the tour with t6-t1. If no move shortens the tour, the most promising is made
//! anyway, and the next begins by removing its closing edge.

use super::graph::Graph;
use super::tour::{Tour, Vertex};
use crate::algorithms::rreax::tuning::{lin_kernighan as tuning, work};

/// t1 to t6. A 2-opt move repeats t3 and t4 as t5 and t6.
type Move = [Vertex; 6];

enum Step {
    /// The move shortens the tour by so much, with those before it in the chain.
    Improves(Move, f64),
    /// The chain's gain after this move, without its closing edge.
    Continues(Move, f64),
    Fails,
}

pub struct Chain<'a> {
    graph: &'a Graph<'a>,
    pub tour: Tour,
    /// The tour before this chain.
    original: Tour,
    /// The moves of the last chain.
    pub moves: Vec<Move>,
    /// A smaller gain may be nothing but rounding.
    tolerance: f64,
    pub work: u64,
}

impl<'a> Chain<'a> {
    pub fn new(graph: &'a Graph, tolerance: f64) -> Self {
        let (tour, original) = (graph.first_tour(), graph.first_tour());
        Self { graph, tour, original, moves: Vec::new(), tolerance, work: 0 }
    }

    /// Tries to shorten the tour by a chain that first removes the edge t1-t2. Returns the gain, or
    /// leaves the tour as it was.
    pub fn improve(&mut self, t1: Vertex, mut t2: Vertex) -> Option<f64> {
        self.moves.clear();
        let mut gain = self.graph.distance(t1, t2);
        loop {
            match self.best_step(t1, t2, gain) {
                Step::Improves(last, gain) => {
                    self.apply(last);
                    return Some(gain);
                }
                Step::Continues(next, open_gain)
                    if self.moves.len() + 1 < tuning::MAX_CHAIN_MOVES =>
                {
                    if self.moves.is_empty() {
                        self.original.copy_from(&self.tour);
                        self.work += work::COPY_WINDOW;
                    }
                    self.apply(next);
                    (t2, gain) = (next[5], open_gain);
                }
                _ => break,
            }
        }
        if !self.moves.is_empty() {
            std::mem::swap(&mut self.tour, &mut self.original);
        }
        None
    }

    /// The first move that improves, or else the one with the greatest open gain.
    fn best_step(&mut self, t1: Vertex, t2: Vertex, gain: f64) -> Step {
        let Self { graph, tour, moves, tolerance, work, .. } = self;
        let forward = tour.step(t1, true) == t2;
        let (mut best, mut best_gain) = (Step::Fails, 0.0);
        let after_t2 = tour.step(t2, forward);
        *work += work::CHAIN_EDGE;
        for &(t3, added) in graph.candidates(t2).iter().take_while(|(_, added)| *added < gain) {
            if t3 == t1 || t3 == after_t2 {
                continue;
            }
            // With t4 after t3, the path from t2 to t3 becomes a subtour, which t5 must lie on.
            for is_subtour in [false, true] {
                let t4 = tour.step(t3, forward == is_subtour);
                if graph.is_gap(t4) {
                    continue;
                }
                *work += work::CHAIN_EDGE;
                let gain = gain - added + graph.distance(t3, t4);
                if !is_subtour && gain - graph.distance(t4, t1) > *tolerance {
                    return Step::Improves([t1, t2, t3, t4, t3, t4], gain - graph.distance(t4, t1));
                }
                let beyond_t4 = tour.step(t4, forward == is_subtour);
                for &(t5, added) in graph.candidates(t4).iter().take_while(|(_, d)| *d < gain) {
                    if t5 == t3 || t5 == beyond_t4 || t5 == t1 {
                        continue;
                    }
                    let is_inside = tour.is_between([t2, t5, t3], forward);
                    let directions: &[bool] = match (is_subtour, is_inside) {
                        (false, false) => &[!forward],
                        (false, true) => &[forward],
                        (true, true) => &[forward, !forward],
                        (true, false) => continue,
                    };
                    for t6 in directions.iter().map(|&direction| tour.step(t5, direction)) {
                        if graph.is_gap(t6) || t6 == t1 {
                            continue;
                        }
                        *work += work::CHAIN_EDGE;
                        let (gain, next) =
                            (gain - added + graph.distance(t5, t6), [t1, t2, t3, t4, t5, t6]);
                        let closed_gain = gain - graph.distance(t6, t1);
                        if closed_gain > *tolerance {
                            return Step::Improves(next, closed_gain);
                        }
                        if gain > best_gain
                            && graph.candidates(t6).first().is_some_and(|nearest| nearest.1 < gain)
                            && !moves
                                .iter()
                                .chain([&next])
                                .any(|one| adds(one, t5, t6) || adds(one, t3, t4))
                        {
                            (best, best_gain) = (Step::Continues(next, gain), gain);
                        }
                    }
                }
            }
        }
        best
    }

    fn apply(&mut self, next @ [t1, t2, t3, t4, t5, t6]: Move) {
        let forward = self.tour.step(t1, true) == t2;
        if t5 == t3 {
            self.reverse(&[[t1, t2, t4]]);
        } else if self.tour.step(t3, forward) != t4 {
            self.reverse(&[[t1, t2, t4], [t1, t4, t6]]);
        } else if self.tour.step(t5, forward) == t6 {
            self.reverse(&[[t1, t2, t5], [t2, t6, t3], [t1, t5, t6]]);
        } else {
            self.reverse(&[[t1, t2, t6], [t2, t5, t3]]);
        }
        self.moves.push(next);
    }

    /// Makes these calls of [`Tour::reverse`] in turn.
    pub fn reverse(&mut self, segments: &[[Vertex; 3]]) {
        for &segment in segments {
            let moved = self.tour.reverse(segment) as u64;
            self.work += work::CHAIN_EDGE + moved / work::REVERSED_STOPS_PER_UNIT;
        }
    }
}

/// Whether a move adds an edge, its closing edge aside. A chain that removed it again could cycle.
#[inline(always)]
fn adds(&[_, t2, t3, t4, t5, _]: &Move, one: Vertex, other: Vertex) -> bool {
    let joins = |a, b| (a == one && b == other) || (a == other && b == one);
    joins(t2, t3) || joins(t4, t5)
}
