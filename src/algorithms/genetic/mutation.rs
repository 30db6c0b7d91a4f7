//! Changes to one order (the paper's Algorithms 6, 7 and 9).

use super::gene::Gene;
use super::simd;
use crate::algorithms::random::{self, Draws};
use crate::algorithms::{Mutation, Random};

impl Mutation {
    #[inline(always)]
    pub fn apply<G: Gene>(self, order: &mut [G], random: &mut Random) {
        let (first, last) = Draws::new(random).pair(order.len());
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
