//! The temperature of each level.

use super::giant_tour::GiantTour;
use crate::algorithms::genetic::random_solution;
use crate::algorithms::random::{self, Draws};
use crate::algorithms::{Parameters, Random};
use crate::problem::{City, Objective, Problem};

/// The chance, at the first level, of taking the median uphill move from a random solution.
const FIRST_ACCEPTANCE: f64 = 0.8;
/// The last temperature is at most this share of the median distance to a nearest city…
const SHARE_OF_NEAREST: f64 = 1.0 / 50.0;
/// …and this share of the first, for distances that differ little.
const SHARE_OF_START: f64 = 1.0 / 500.0;
/// An amplitude can be far smaller than any edge, so its last temperature is lower still.
const AMPLITUDE_SHARE: f64 = 0.1;
/// A move that costs this many times the first decile is taken to use a huge weight that stands
/// for a missing edge, and is left out of the sample.
const OUTLIER_RATIO: f64 = 1000.0;
/// Keeps an estimate from underflowing.
const MIN_TEMPERATURE: f64 = 1e-100;

#[derive(Debug, Clone, Copy)]
pub struct Schedule {
    start: f64,
    cooling: f64,
    pub levels: u64,
}

impl Schedule {
    /// Estimates depend on the problem alone, so every run and every resumption has the same.
    pub fn new(problem: &Problem, parameters: &Parameters) -> Self {
        let Parameters { t_start, t_end, cooling, .. } = *parameters;
        let start = t_start.unwrap_or_else(|| {
            let uphill = median_uphill(problem, &mut random::stream(0, "start")).unwrap_or(1.0);
            (uphill / -libm::log(FIRST_ACCEPTANCE)).max(t_end.unwrap_or(MIN_TEMPERATURE))
        });
        let end = t_end.unwrap_or_else(|| {
            let nearest = median_nearest(problem, &mut random::stream(0, "end")).unwrap_or(start);
            let end = (nearest * SHARE_OF_NEAREST).min(start * SHARE_OF_START);
            let is_amplitude = problem.goal.objective == Objective::Amplitude;
            (if is_amplitude { end * AMPLITUDE_SHARE } else { end }).max(MIN_TEMPERATURE)
        });
        // The 1e-9 keeps rounding from dropping a level whose temperature is exactly `end`.
        let coolings = libm::log(end / start) / libm::log(cooling) + 1e-9;
        Self { start, cooling, levels: (coolings as u64).saturating_add(1) }
    }

    pub fn temperature(&self, level: u64) -> f64 {
        self.start * libm::pow(self.cooling, level as f64)
    }
}

/// The median increase in the total, over a sample of uphill moves from random solutions.
fn median_uphill(problem: &Problem, random: &mut Random) -> Option<f64> {
    let distances = &*problem.instance;
    let mut tour = GiantTour::default();
    tour.read(&random_solution(problem, distances, random), problem.depot());
    let mut rises = Vec::new();
    for nth in 0..2000 {
        let change = tour.propose(nth % 2 == 1, Draws::new(random));
        if tour.is_feasible(change) {
            let (added, removed) = tour.edge_exchange(change, distances);
            // A difference within rounding error does not count as uphill.
            rises.extend((added > removed * (1.0 + 1e-12)).then_some(added - removed));
            if change.swaps {
                tour.apply(change);
            }
        }
    }
    let low = quantile(&mut rises, 10)?;
    rises.retain(|&rise| rise <= low * OUTLIER_RATIO);
    quantile(&mut rises, 2)
}

/// The median distance to the nearest other place, over a sample of cities.
fn median_nearest(problem: &Problem, random: &mut Random) -> Option<f64> {
    let cities = problem.cities();
    let nearest = |_| {
        let from = Draws::new(random).below(cities) as City;
        let others = (0..cities as City).filter(|&to| to != from);
        let distances = others.map(|to| problem.instance.distance(from, to));
        distances.filter(|&distance| distance > 0.0).min_by(f64::total_cmp)
    };
    quantile(&mut (0..41).filter_map(nearest).collect::<Vec<_>>(), 2)
}

/// The value that one in `parts` of the values lie below.
fn quantile(values: &mut [f64], parts: usize) -> Option<f64> {
    values.sort_unstable_by(f64::total_cmp);
    values.get(values.len() / parts).copied()
}
