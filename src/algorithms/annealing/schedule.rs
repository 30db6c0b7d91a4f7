//! The temperature of each level, and its penalty for violations. Both are in the problem's measure.

use super::fleet::FleetRoutes;
use super::neighbourhood::{Neighbourhood, Steering};
use super::plain::GiantTour;
use crate::algorithms::NeighbourLists;
use crate::algorithms::genetic::random_solution;
use crate::algorithms::random::{self, Draws};
use crate::algorithms::{Parameters, Progress, Random};
use crate::problem::{City, Goal, Objective, Problem};

/// The chance, at the first level, of taking the median uphill move from a random solution.
const FIRST_ACCEPTANCE: f64 = 0.8;
/// The last temperature is at most this share of the median distance to a nearest city…
const SHARE_OF_NEAREST: f64 = 1.0 / 50.0;
/// …and this share of the first, for distances that differ little.
const SHARE_OF_START: f64 = 1.0 / 500.0;
/// An amplitude can be far smaller than any edge, so its last temperature is lower still.
const AMPLITUDE_SHARE: f64 = 0.1;
/// The first and last temperatures for near moves, over the size of a small change to a route.
/// The first loosens a constructed solution, but keeps the shape of its routes.
const NEAR_START: f64 = 0.7;
const NEAR_END: f64 = 0.03;
/// A move that costs this many times the first decile is taken to use a huge weight that stands
/// for a missing edge, and is left out of the sample.
const OUTLIER_RATIO: f64 = 1000.0;
/// Keeps an estimate from underflowing.
const MIN_TEMPERATURE: f64 = 1e-100;
/// The penalty of the last level over that of the first.
const PENALTY_GROWTH: f64 = 1e6;
/// How many moves are sampled.
const SAMPLE: usize = 2000;

#[derive(Debug, Clone, Copy)]
pub struct Schedule {
    start: f64,
    cooling: f64,
    /// The median uphill move from a random solution.
    uphill: f64,
    pub levels: u64,
}

impl Schedule {
    /// Estimates depend on the problem alone, so every run and every resumption has the same.
    pub fn new(
        problem: &Problem,
        parameters: &Parameters,
        neighbours: Option<&NeighbourLists>,
    ) -> Self {
        let Parameters { t_start, t_end, cooling, .. } = *parameters;
        let uphill = median_uphill(problem, &mut random::stream(0, "start")).unwrap_or(1.0);
        let small_change = neighbours.map(|lists| lists.scale() * problem.least_pace());
        let start = t_start.unwrap_or_else(|| {
            let hot = uphill / -libm::log(FIRST_ACCEPTANCE);
            small_change
                .map_or(hot, |change| change * NEAR_START)
                .max(t_end.unwrap_or(MIN_TEMPERATURE))
        });
        let end = t_end.unwrap_or_else(|| {
            let end =
                small_change.map(|change| (change * NEAR_END).min(start)).unwrap_or_else(|| {
                    let nearest = median_nearest(problem, &mut random::stream(0, "end"));
                    let nearest = nearest.map_or(start, |length| length * problem.least_pace());
                    (nearest * SHARE_OF_NEAREST).min(start * SHARE_OF_START)
                });
            let is_amplitude = problem.goal.objective == Objective::Amplitude;
            (if is_amplitude { end * AMPLITUDE_SHARE } else { end }).max(MIN_TEMPERATURE)
        });
        // The 1e-9 keeps rounding from dropping a level whose temperature is exactly `end`.
        let coolings = libm::log(end / start) / libm::log(cooling) + 1e-9;
        Self { start, cooling, uphill, levels: (coolings as u64).saturating_add(1) }
    }

    pub fn temperature(&self, level: u64) -> f64 {
        self.start * libm::pow(self.cooling, level as f64)
    }

    /// The last level that is no colder than a temperature, or else the first.
    pub fn level_at(&self, temperature: f64) -> u64 {
        let coolings = libm::log(temperature / self.start) / libm::log(self.cooling) + 1e-9;
        (coolings as u64).min(self.levels - 1)
    }

    pub fn report(&self, level: u64, progress: &mut Progress) {
        progress.temperature = Some(self.temperature(level));
        progress.diagnostics.set_level(level, self.levels);
    }

    /// The cost of one unit of violation. It starts as one ordinary uphill move, so that a hot walk
    /// crosses infeasible solutions, and grows ever faster until no gain can pay for it.
    pub fn penalty(&self, level: u64, goal: Goal) -> f64 {
        let share = (level + 1) as f64 / self.levels as f64;
        let is_weighted = matches!(goal.objective, Objective::Balanced | Objective::Front);
        let scale = if is_weighted { 1.0 + goal.weight } else { 1.0 };
        self.uphill * scale * libm::pow(PENALTY_GROWTH, share * share)
    }
}

/// About the highest temperature at which routes keep their shape. A hotter walk is nearly random.
pub fn useful_temperature(problem: &Problem) -> f64 {
    let nearest = median_nearest(problem, &mut random::stream(0, "end")).unwrap_or(1.0);
    // Under these objectives, Δ has only a part of the change in most routes.
    let is_partial = matches!(problem.goal.objective, Objective::Longest | Objective::Amplitude);
    nearest * problem.least_pace() * if is_partial { 0.6 } else { 1.2 }
}

/// The median increase in the total, over a sample of uphill moves from random solutions.
fn median_uphill(problem: &Problem, random: &mut Random) -> Option<f64> {
    let mut rises = if problem.is_plain() {
        plain_rises(problem, random)
    } else {
        fleet_rises(problem, random)
    };
    let low = quantile(&mut rises, 10)?;
    rises.retain(|&rise| rise <= low * OUTLIER_RATIO);
    quantile(&mut rises, 2)
}

fn plain_rises(problem: &Problem, random: &mut Random) -> Vec<f64> {
    let distances = &*problem.instance;
    let mut tour = GiantTour::default();
    tour.read(&random_solution(problem, distances, random), problem.depot());
    let mut rises = Vec::new();
    for nth in 0..SAMPLE {
        let change = tour.propose(nth % 2 == 1, Draws::new(random));
        if tour.is_valid(change) {
            let (added, removed) = tour.edge_exchange(change, distances);
            // A difference within rounding error does not count as uphill.
            rises.extend((added > removed * (1.0 + 1e-12)).then_some(added - removed));
            if change.swaps {
                tour.apply(change);
            }
        }
    }
    rises
}

/// Making the moves would take long on long routes. So all are from one solution, and one that
/// goes downhill stands for its inverse.
fn fleet_rises(problem: &Problem, random: &mut Random) -> Vec<f64> {
    let (distances, mut routes) = (&*problem.instance, FleetRoutes::new(problem));
    routes.read(problem, &random_solution(problem, distances, random));
    let noise = 1e-14 * routes.recompute(problem, distances).total;
    let steering = Steering { problem, goal: Goal::new(Objective::Total), penalty: 0.0 };
    (0..SAMPLE)
        .map(|nth| routes.propose(problem, nth % 2 == 1, Draws::new(random)))
        .filter(|&change| routes.is_valid(problem, change))
        .map(|change| routes.delta(change, f64::INFINITY, steering, distances).abs())
        .filter(|&rise| rise > noise)
        .collect()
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
