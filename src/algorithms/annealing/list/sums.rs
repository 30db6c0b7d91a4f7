//! Sums over consecutive edges, which add and subtract.

use std::ops::{Add, Sub};

#[derive(Clone, Copy, Default)]
pub struct Sums {
    /// The length as travelled, and in reverse. They differ on asymmetric distances.
    pub lengths: [f64; 2],
    /// An edge has half the service of each of its ends, so that its direction does not matter.
    pub service: f64,
    /// A whole number, of this type so that all four add in one instruction.
    pub edges: f64,
}

impl Sums {
    /// For the same edges, travelled the other way if `reversed`.
    #[inline(always)]
    pub fn turned(self, reversed: bool) -> Self {
        let [forward, backward] = self.lengths;
        let lengths = [
            std::hint::select_unpredictable(reversed, backward, forward),
            std::hint::select_unpredictable(reversed, forward, backward),
        ];
        Self { lengths, ..self }
    }

    /// Adds `factor` times the other sums.
    #[inline(always)]
    pub fn plus(self, factor: f64, other: Self) -> Self {
        Self {
            lengths: [0, 1].map(|way| self.lengths[way] + factor * other.lengths[way]),
            service: self.service + factor * other.service,
            edges: self.edges + factor * other.edges,
        }
    }
}

impl Add for Sums {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.plus(1.0, other)
    }
}

impl Sub for Sums {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.plus(-1.0, other)
    }
}
