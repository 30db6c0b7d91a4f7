//! What the operators have done in one generation.

use crate::algorithms::{Counts, Diagnostics};

#[derive(Clone, Copy)]
pub enum Operator {
    RuinRecreate,
    KOpt,
    Crossover,
    RouteSwap,
    LinKernighan,
    Tightening,
}

const NAMES: [&str; 6] =
    ["ruin and recreate", "k-opt", "crossover", "route swap", "Lin-Kernighan", "tightening"];

#[derive(Clone, Copy, Default)]
pub struct Statistics {
    operators: [Counts; NAMES.len()],
    /// The uphill moves of ruin and recreate that were taken, and all that were tried.
    pub uphill: (u64, u64),
}

impl Statistics {
    pub fn of(&mut self, operator: Operator) -> &mut Counts {
        &mut self.operators[operator as usize]
    }

    pub fn spend(&mut self, operator: Operator, tried: u64, work: u64) {
        self.of(operator).add(Counts { tried, work, ..Counts::default() });
    }

    pub fn add(&mut self, other: Self) {
        self.operators.iter_mut().zip(other.operators).for_each(|(own, more)| own.add(more));
        self.uphill = (self.uphill.0 + other.uphill.0, self.uphill.1 + other.uphill.1);
    }

    pub fn report(&self, diagnostics: &mut Diagnostics) {
        diagnostics.count(&NAMES, &self.operators, 0);
        diagnostics.set_acceptance(self.uphill.0, self.uphill.1);
    }
}
