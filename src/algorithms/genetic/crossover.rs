//! Order crossover (the paper's Algorithms 4 and 5): a part of the donor stays in place, and the
//! other cities fill the rest from left to right in the other parent's order.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Gene, vector};
use crate::algorithms::random::Draws;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Crossover {
    SinglePoint,
    TwoPoint,
}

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
pub struct Crosser<G> {
    /// By city: 1 if the other parent supplies it.
    is_free: Vec<u8>,
    fillers: Vec<G>,
}

impl<G: Gene> Crosser<G> {
    pub fn new(cities: usize) -> Self {
        Self { is_free: vec![1; cities], fillers: vec![G::default(); cities] }
    }

    /// Turns a copy of the donor's order into the child's.
    #[inline]
    pub fn cross(&mut self, child: &mut [G], other: &[G], kept: Range<usize>) {
        if !vector::copy_others(other, &child[kept.clone()], &mut self.fillers) {
            self.copy_others(other, &child[kept.clone()]);
        }
        let (before, after) = self.fillers[..child.len() - kept.len()].split_at(kept.start);
        child[..kept.start].copy_from_slice(before);
        child[kept.end..].copy_from_slice(after);
    }

    fn copy_others(&mut self, order: &[G], kept: &[G]) {
        let (is_free, fillers) = (&mut self.is_free[..], &mut self.fillers[..]);
        is_free.fill(1);
        for city in kept {
            is_free[city.index()] = 0;
        }
        // Every city is written, and a kept one overwritten: a branch here would be a coin toss.
        let mut found = 0;
        for &city in order {
            fillers[found] = city;
            found += usize::from(is_free[city.index()]);
        }
    }
}
