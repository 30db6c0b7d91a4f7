//! Order crossover (the paper's Algorithms 4 and 5): a part of the donor stays in place, and the
//! other cities fill the rest from left to right in the other parent's order.

use std::ops::Range;

use super::gene::Gene;
use super::simd;
use crate::algorithms::Crossover;
use crate::algorithms::random::Draws;

impl Crossover {
    /// The places that the donor keeps.
    #[inline]
    pub fn kept(self, stops: usize, mut draws: Draws) -> Range<usize> {
        match self {
            Self::SinglePoint => 0..1 + draws.below(stops - 1),
            Self::TwoPoint => {
                let (first, last) = draws.pair(stops);
                first..last + 1
            }
        }
    }
}

/// The working memory of a crossover.
pub struct OrderCrossover<G> {
    /// By city: 1 if the other parent supplies it.
    is_free: Vec<u8>,
    /// The cities outside the donor's part, in the other parent's order.
    remaining: Vec<G>,
}

impl<G: Gene> OrderCrossover<G> {
    pub fn new(cities: usize) -> Self {
        Self { is_free: vec![1; cities], remaining: vec![G::default(); cities] }
    }

    /// Turns a copy of the donor's order into the child's.
    #[inline]
    pub fn cross(&mut self, child: &mut [G], other: &[G], kept: Range<usize>) {
        if !simd::copy_others(other, &child[kept.clone()], &mut self.remaining) {
            self.copy_others(other, &child[kept.clone()]);
        }
        let (before, after) = self.remaining[..child.len() - kept.len()].split_at(kept.start);
        child[..kept.start].copy_from_slice(before);
        child[kept.end..].copy_from_slice(after);
    }

    fn copy_others(&mut self, order: &[G], kept: &[G]) {
        let (is_free, remaining) = (&mut self.is_free[..], &mut self.remaining[..]);
        is_free.fill(1);
        for city in kept {
            is_free[city.index()] = 0;
        }
        // Every city is written, and a kept one is then overwritten by the next. That avoids a
        // branch which the CPU could not predict.
        let mut found = 0;
        for &city in order {
            remaining[found] = city;
            found += usize::from(is_free[city.index()]);
        }
    }
}
