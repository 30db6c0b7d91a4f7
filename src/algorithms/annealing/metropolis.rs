//! The Metropolis rule: a move that costs Δ is taken with probability exp(−Δ/T).
//!
//! That is, with u uniform, when Δ ≤ −T ln u. The first byte of u places −ln u between two
//! entries of a table, which decides nearly every move. Only a Δ between the two, at most one in
//! 256, needs the rest of u and a logarithm.

use std::sync::LazyLock;

use crate::algorithms::{Random, random};

/// −ln(k / 256), which is infinite for k = 0.
static BOUNDS: LazyLock<[f64; 257]> =
    LazyLock::new(|| std::array::from_fn(|k| -libm::log(k as f64 / 256.0)));

#[derive(Clone, Copy)]
pub struct Metropolis {
    temperature: f64,
    bounds: &'static [f64; 257],
}

impl Metropolis {
    pub fn at(temperature: f64) -> Self {
        Self { temperature, bounds: &BOUNDS }
    }

    /// No Δ above this is accepted with this random byte.
    #[inline(always)]
    pub fn threshold(self, byte: u8) -> f64 {
        self.temperature * self.bounds[usize::from(byte)]
    }

    #[inline(always)]
    pub fn accepts(self, delta: f64, byte: u8, random: &mut Random) -> bool {
        if delta > self.threshold(byte) {
            return false;
        }
        if delta <= self.temperature * self.bounds[usize::from(byte) + 1] {
            return true;
        }
        let uniform = (f64::from(byte) + random::fraction(random)) / 256.0;
        delta <= self.temperature * -libm::log(uniform)
    }
}
