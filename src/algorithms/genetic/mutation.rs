//! Changes to one order (the paper's Algorithms 6, 7 and 9).

use serde::{Deserialize, Serialize};

use super::{Gene, vector};
use crate::algorithms::Random;
use crate::algorithms::random::{self, Draws};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mutation {
    Swap,
    Reverse,
    Scramble,
}

impl Mutation {
    #[inline(always)]
    pub fn apply<G: Gene>(self, order: &mut [G], random: &mut Random) {
        let (first, last) = Draws::new(random).pair(order.len());
        match self {
            Self::Swap => order.swap(first, last),
            Self::Reverse => {
                let segment = &mut order[first..=last];
                if !vector::reverse(segment) {
                    segment.reverse();
                }
            }
            Self::Scramble => random::shuffle(&mut order[first..=last], random),
        }
    }
}
