//! One attempt from first routes to finished ones, and how it spends its work.
//!
//! Work is counted in distances, about 150 million a second. Temperatures and softness are in the
//! atlas's unit.

use libm::pow;
use serde::{Deserialize, Serialize};

use super::atlas::Atlas;
use super::price::Weights;

const MAX_MEMBERS: usize = 300;
/// Members × stops.
const MAX_LINKS: f64 = 2e6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Phase {
    /// Several starts anneal while hot, which settles the routes' outlines, and the best stay.
    Scout,
    /// Those outlines are filled in anew, in many ways, to make a population.
    Spread,
    /// The population trades edges.
    Breed,
    /// The best anneal once more, as the price stiffens into the objective.
    Finish,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Epoch {
    /// From 0 to 1.
    pub progress: f64,
    /// The work that it expects to do.
    pub work: f64,
    /// It ends with the budget, however much work that turns out to be.
    pub is_last: bool,
    pub scouts: usize,
    population: usize,
    /// A factor on the price's softness.
    pub give: f64,
}

/// A geometric series, some of the way from its first term to its last.
fn between(from: f64, to: f64, way: f64) -> f64 {
    from * pow(to / from, way)
}

/// The way through the part of a phase that begins at `start`.
fn after(start: f64, way: f64) -> f64 {
    ((way - start) / (1.0 - start)).max(0.0)
}

impl Epoch {
    /// The epoch after `number` others, with about `work_left` in the budget.
    pub fn plan(atlas: &Atlas, weights: &Weights, number: u32, work_left: f64) -> Self {
        let (stops, number, is_plain) = (atlas.stops as f64, f64::from(number), weights.is_plain());
        let wanted = if number == 0.0 {
            // Quick, for an early answer and to learn the machine's speed.
            2_000.0 * stops
        } else {
            // Small instances gain more from many attempts than from a long one.
            let enough = if is_plain { 5_000.0 } else { 1_500.0 } * (stops + 10.0) * stops;
            (enough * (1.0 + number / 16.0)).min(5e9 * pow(3.0, number.min(20.0)))
        };
        let is_last = number > 0.0 && work_left < 2.0 * wanted;
        let work = if is_last { work_left.max(1.0) } else { wanted };
        let (effort, room) = (work / stops, (MAX_LINKS / stops).clamp(1.0, MAX_MEMBERS as f64));
        // Too small a population does worse than annealing alone.
        let (per_member, fewest) = if is_plain { (30.0, 6) } else { (120.0, 20) };
        let population = (effort / (per_member * (stops + 50.0).sqrt())).min(room) as usize;
        // New members would not keep to a cap.
        let population =
            if population < fewest || weights.is_capped() { 1 } else { population / 2 * 2 };
        let scouts = if is_plain { 1.0 } else { pow(effort / 1e4, 0.7).clamp(1.0, room) };
        Self { progress: 0.0, work, is_last, scouts: scouts as usize, population, give: 1.0 }
    }

    pub fn is_sound(&self, members: usize) -> bool {
        [self.scouts, self.population, members]
            .iter()
            .all(|count| (1..=MAX_MEMBERS).contains(count))
            && (0.0..=1.0).contains(&self.progress)
            && self.work >= 1.0
            && (1e-3..=10.0).contains(&self.give)
    }

    /// Where each phase begins, and then the end.
    fn marks(&self, weights: &Weights) -> [f64; 5] {
        match (self.population > 1, weights.is_plain()) {
            (true, true) => [0.0, 0.0, 0.3, 0.99, 1.0],
            (_, false) if weights.is_exacting() => [0.0, 0.2, 0.2, 0.2, 1.0],
            (true, false) => [0.0, 0.4, 0.6, 0.85, 1.0],
            (false, true) => [0.0, 0.4, 1.0, 1.0, 1.0],
            (false, false) => [0.0, 0.6, 0.9, 0.9, 1.0],
        }
    }

    /// The phase, and how much of it is over.
    pub fn phase(&self, weights: &Weights) -> (Phase, f64) {
        let marks = self.marks(weights);
        let index = marks[1..4].partition_point(|&mark| mark <= self.progress);
        let way = (self.progress - marks[index]) / (marks[index + 1] - marks[index]).max(1e-9);
        ([Phase::Scout, Phase::Spread, Phase::Breed, Phase::Finish][index], way)
    }

    /// For when the population has nothing left to trade.
    pub fn skip_to_finish(&mut self, weights: &Weights) {
        (self.progress, self.is_last) = (self.marks(weights)[3], false);
    }

    pub fn members(&self, weights: &Weights) -> usize {
        let (scouts, population) = (self.scouts as f64, self.population as f64);
        let count = match self.phase(weights) {
            (Phase::Scout, way) => {
                between(scouts, scouts.min(population).min(3.0), after(0.3, way))
            }
            (Phase::Spread, _) => population,
            // A population that has not converged by now must, before the budget ends.
            (Phase::Breed, way) => between(population, 4.0, after(0.6, way)),
            (Phase::Finish, _) => population.min(2.0),
        };
        count.round() as usize
    }

    /// How many cycles a parent may import from one mate.
    pub fn imports(&self, atlas: &Atlas, weights: &Weights) -> usize {
        ((1.0 + atlas.stops as f64 / 1_000.0) * (1.0 + self.phase(weights).1)) as usize
    }

    pub fn temperature(&self, atlas: &Atlas, weights: &Weights) -> f64 {
        // Heat that there is no time to cool from only does harm.
        let hot = 1.8 * pow(self.work / atlas.stops as f64 / 3e5, 0.3).min(1.0);
        let (warm, cold) = ((0.7 * hot).min(0.2), 0.03);
        let temperature = match (self.phase(weights), self.population > 1, weights.is_plain()) {
            ((Phase::Scout, way), ..) => between(hot, warm, way),
            ((Phase::Spread, way), false, _) => between(warm, warm.min(cold), way),
            ((Phase::Spread, way), true, false) => between(0.1, cold, way),
            ((Phase::Finish, way), _, false) => between(warm, warm.min(0.01), way),
            _ => 0.02,
        };
        temperature * atlas.unit
    }

    pub fn softness(&self, atlas: &Atlas, weights: &Weights) -> f64 {
        // Longer routes can take up a larger imbalance.
        let size = (atlas.stops as f64 / atlas.salesmen as f64 / 100.0).max(0.2) * self.give;
        let softness = match self.phase(weights) {
            (Phase::Scout, way) => size * between(60.0, 20.0, way),
            (Phase::Spread, way) => size * between(20.0, 10.0, way),
            (Phase::Breed, way) => size * between(50.0, 15.0, way),
            (Phase::Finish, way) if weights.is_exacting() => between(1.0, 1e-10, way),
            (Phase::Finish, way) => between(size * 10.0, 0.03, way),
        };
        softness * atlas.unit
    }
}
