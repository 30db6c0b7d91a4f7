//! What one solution, and the work on it, consist of.

use super::atlas::Atlas;
use super::price::{Multipliers, Price, Weights};
use super::routes::Routes;
use crate::algorithms::Random;
use crate::algorithms::random::fraction;
use crate::problem::{Fitness, Goal};

#[derive(Clone)]
pub struct Member {
    pub routes: Routes,
    pub multipliers: Multipliers,
}

impl Member {
    pub fn new(routes: Routes) -> Self {
        Self { multipliers: Multipliers::even(routes.lengths.len()), routes }
    }

    pub fn price(&mut self, climate: &Climate) -> Price {
        Price::new(climate.weights, climate.softness, &self.routes.lengths, &mut self.multipliers)
    }
}

/// What holds for all the work of one generation.
#[derive(Clone, Copy)]
pub struct Climate<'a> {
    pub atlas: &'a Atlas,
    pub goal: Goal,
    pub weights: Weights,
    pub temperature: f64,
    pub softness: f64,
    /// The fitness to beat.
    pub bar: Fitness,
}

impl Climate<'_> {
    pub fn without_bar(self) -> Self {
        Self { bar: Fitness { value: f64::NEG_INFINITY, tie: 0.0 }, ..self }
    }

    /// The greatest rise in price that the Metropolis rule accepts this time.
    #[inline]
    pub fn allowance(&self, random: &mut Random) -> f64 {
        -self.temperature * f64::from(libm::logf(1.0 - fraction(random) as f32 * 0.999_999))
            - self.noise()
    }

    /// A change in price that may be nothing but rounding.
    #[inline]
    pub fn noise(&self) -> f64 {
        1e-7 * self.softness.min(self.atlas.unit)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Effort {
    /// Changes that were priced.
    pub evaluations: u64,
    /// In units of about one distance.
    pub work: u64,
}

impl std::ops::AddAssign for Effort {
    fn add_assign(&mut self, other: Self) {
        self.evaluations += other.evaluations;
        self.work += other.work;
    }
}
