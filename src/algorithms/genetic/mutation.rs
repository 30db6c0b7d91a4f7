//! Changes to one order (the paper's Algorithms 6, 7 and 9).

use super::gene::Gene;
use super::simd;
use crate::algorithms::NeighbourLists;
use crate::algorithms::random::{self, Draws};
use crate::algorithms::{Mutation, Random};

impl Mutation {
    #[inline(always)]
    pub fn apply<G: Gene>(self, order: &mut [G], random: &mut Random) {
        let (first, last) = Draws::new(random).pair(order.len());
        self.apply_at(order, first, last, random);
    }

    /// Mutates from beside a random city to one of its neighbours, so that a swap or a reversal
    /// joins the two. A depot has no place in the order, so any city stands in for it.
    #[inline(never)]
    pub fn apply_near<G: Gene>(self, order: &mut [G], lists: &NeighbourLists, random: &mut Random) {
        let mut draws = Draws::new(random);
        let own = draws.below(order.len());
        let neighbour = G::new(lists.draw(order[own].into(), &mut draws));
        let other = order.iter().position(|&gene| gene == neighbour);
        let other = other.unwrap_or_else(|| draws.below(order.len()));
        if other != own {
            let (first, last) = if own < other { (own + 1, other) } else { (other, own - 1) };
            self.apply_at(order, first, last, random);
        }
    }

    #[inline(always)]
    fn apply_at<G: Gene>(self, order: &mut [G], first: usize, last: usize, random: &mut Random) {
        match self {
            Self::Swap => order.swap(first, last),
            Self::Reverse => {
                let segment = &mut order[first..=last];
                if !simd::reverse(segment) {
                    segment.reverse();
                }
            }
            Self::Scramble => random::shuffle(&mut order[first..=last], random),
        }
    }
}
