//! A member's fitness in the form by which it is selected.

use crate::problem::{Fitness, Problem};

/// A fitness as one integer, which compares without a branch. Its numbers are never negative, so
/// their bits sort as they do. A feasible one holds its value and its tie. Any other has the top
/// bit set, and holds its violation and its value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(u128);

impl Score {
    #[inline(always)]
    pub fn new(Fitness { violation, value, tie }: Fitness) -> Self {
        let (high, low) = if violation > 0.0 { (-violation, value) } else { (value, tie) };
        Self(u128::from(high.to_bits()) << 64 | u128::from(low.to_bits()))
    }

    /// A fitness as the six rank it. The only violations of a plain problem are forbidden edges,
    /// and those are already penalised in its value.
    #[inline(always)]
    pub fn ranked(fitness: Fitness, problem: &Problem) -> Fitness {
        if problem.is_plain() { Fitness { violation: 0.0, ..fitness } } else { fitness }
    }

    #[inline(always)]
    pub fn is_feasible(self) -> bool {
        self.high().is_sign_positive()
    }

    #[inline(always)]
    pub fn value(self) -> f64 {
        if self.is_feasible() { self.high() } else { f64::from_bits(self.0 as u64) }
    }

    pub fn violation(self) -> f64 {
        if self.is_feasible() { 0.0 } else { -self.high() }
    }

    #[inline(always)]
    fn high(self) -> f64 {
        f64::from_bits((self.0 >> 64) as u64)
    }
}
