//! Recognises what holds one algorithm back.

use super::{Finding, Origin, Subject};
use crate::algorithms::Moves;
use crate::problem::Objective;

/// From this many cities on, nearly every uniform move joins two that are far apart.
const LARGE_CITIES: usize = 500;
/// As shares of the useful temperature: a cooling has to get below the first to be of use, and one
/// that begins below the second moves nothing.
const COLD: f64 = 0.25;
const FROZEN: f64 = 0.05;
/// A cooling of fewer levels is a quench.
const MIN_LEVELS: u64 = 15;
/// Below this diversity the members are nearly copies.
const COLLAPSED: f64 = 0.05;

pub struct Evidence<'a> {
    pub subject: Subject<'a>,
    pub useful_temperature: f64,
    /// Since the parameters or the budget last changed.
    generations: u64,
    share: f64,
    /// What the rest of the budget allows at the pace so far, once that can be trusted.
    pub left: Option<Left>,
}

#[derive(Clone, Copy)]
pub struct Left {
    pub generations: f64,
    pub evaluations: f64,
}

impl<'a> Evidence<'a> {
    pub(super) fn new(
        subject: Subject<'a>,
        origin: Origin,
        now: Origin,
        useful_temperature: f64,
    ) -> Self {
        let (parameters, cities) = (subject.parameters, subject.problem.cities() as f64);
        let generations = now.generations.saturating_sub(origin.generations);
        let evaluations = now.evaluations.saturating_sub(origin.evaluations) as f64;
        let share = now.share - origin.share;
        let work = evaluations * if subject.spec.has_parameter("cooling") { 10.0 } else { cities };
        let is_trusted = now.budget.has_length() && share > 0.0 && (share >= 0.03 || work >= 3e7);
        let least_generation = match subject.spec.has_parameter("population") {
            true => (parameters.population - parameters.elite) as f64,
            false => parameters.level_moves as f64 * cities,
        };
        // A generation that has begun counts in part.
        let begun = (generations as f64 + 1.0).min(evaluations / least_generation);
        let counted = now.budget.generations.map(|all| all.saturating_sub(now.generations) as f64);
        let rest = (1.0 - now.share) / share;
        let left = is_trusted.then(|| Left {
            generations: (begun * rest).min(counted.unwrap_or(f64::INFINITY)),
            evaluations: evaluations * rest,
        });
        Self { subject, useful_temperature, generations, share, left }
    }

    /// The `standing` finding needs less evidence, so that one lucky gain does not withdraw it.
    pub fn finding(&self, standing: Option<Finding>) -> Option<Finding> {
        let is_stalled = |finding, least: u64| {
            standing == Some(finding)
                || self.subject.metrics.stalled.min(self.generations)
                    >= least.max(self.generations / 4)
        };
        let diversity = self.subject.progress.diagnostics.diversity;
        let is_collapsed =
            !self.subject.spec.has_parameter("cooling") && diversity.is_some_and(|x| x < COLLAPSED);
        match self.cooling() {
            _ if self.has_far_moves() => Some(Finding::UniformMoves),
            _ if self.smaller_population().is_some() => Some(Finding::PopulationTooLarge),
            Some(Finding::Frozen) => is_stalled(Finding::Frozen, 10).then_some(Finding::Frozen),
            None if is_collapsed => {
                // Rare mutations bring a trickle of gains, which is not worth waiting for.
                let is_rare = self.subject.parameters.mutation_rate.is_some_and(|rate| rate < 0.1);
                (is_stalled(Finding::Collapsed, 300) || (is_rare && self.generations >= 300))
                    .then_some(Finding::Collapsed)
            }
            found => found,
        }
    }

    /// Short routes are no help to an even amplitude.
    pub fn gains_by_near_moves(&self) -> bool {
        self.subject.parameters.moves == Moves::Uniform
            && self.subject.problem.goal.objective != Objective::Amplitude
    }

    pub fn has_far_moves(&self) -> bool {
        self.gains_by_near_moves() && self.subject.problem.cities() >= LARGE_CITIES
    }

    /// A population that the rest of the budget can turn over often enough, if this one is far larger.
    pub fn smaller_population(&self) -> Option<usize> {
        let Subject { parameters, spec, problem, budget, .. } = self.subject;
        // With as many generations, a smaller population is no better.
        let left = self
            .left
            .filter(|_| spec.has_parameter("population") && budget.generations.is_none())?;
        let (cities, population) = (problem.cities() as f64, parameters.population as f64);
        let (needed, fitting) = match spec.has_parameter("cooling") {
            // Only then does breeding take more time than annealing.
            true => (if population > 10_000.0 { 50.0 } else { 0.0 }, 100.0),
            false => (cities, (left.evaluations / (10.0 * cities)).max(20.0)),
        };
        let allowed = self.subject.metrics.generations as f64 + left.generations;
        (allowed < needed && fitting <= population / 4.0).then_some(fitting as usize)
    }

    fn cooling(&self) -> Option<Finding> {
        let Subject { parameters, progress, problem, spec, .. } = self.subject;
        let (level, levels) = progress.diagnostics.level.zip(progress.diagnostics.levels)?;
        let now = progress.temperature? / self.useful_temperature;
        let after = |coolings: f64| now * libm::pow(parameters.cooling, coolings);
        let (first, last) = (after(1.0 - level as f64), after(levels.saturating_sub(level) as f64));
        if last > COLD && parameters.t_end.is_some() {
            return Some(Finding::TooHot);
        } else if (first < FROZEN && parameters.t_start.is_some()) || levels < MIN_LEVELS {
            return Some(Finding::Frozen);
        }
        // The walks of the hybrid cool further than it does itself, so they get a chance to.
        let is_early = spec.has_parameter("population") && self.generations < 3 && self.share < 0.1;
        let has_cooled = progress.coldest.is_some_and(|x| x <= COLD * self.useful_temperature);
        // Near moves start from good routes, so only a cooling that is far too slow does harm.
        let leeway = if parameters.moves == Moves::Near { 3.0 } else { 1.0 };
        // Under `front` the cooling skips levels to end with each stage.
        if is_early
            || has_cooled
            || problem.goal.objective == Objective::Front
            || after(leeway * self.left?.generations) <= COLD
        {
            return None;
        }
        // The estimated first temperature is about √n times the useful one, and a few times more.
        let is_excessive =
            parameters.t_start.is_some() && first > 20.0 * (problem.cities() as f64).sqrt();
        Some(if is_excessive { Finding::TooHot } else { Finding::CoolingTooSlow })
    }
}
