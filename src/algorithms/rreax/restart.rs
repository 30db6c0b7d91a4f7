//! One restart: its planned work, its phases, and the population size, temperature and
//! smoothing at each point of them.

use libm::pow;
use serde::{Deserialize, Serialize};

use super::tuning::eax::STOPS_PER_AB_CYCLE;
use super::tuning::generation::HUGE_STOPS;
use super::tuning::{
    erratic, geometric, limits, low_slack, merging, restart as tuning, smoothing, temperature,
    tightening,
};
use super::weights::Weights;
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::{Forms, Locality, ProblemData};
use crate::problem::is_zero;

/// Stands in for the length of an empty phase in a divisor.
const MIN_PHASE_LENGTH: f64 = 1e-9;

/// In order. A restart skips those that its goal or its work gives no time.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Phase {
    /// Several first solutions anneal at a high temperature, which settles which salesman serves
    /// which area. The worst are dropped on the way.
    MultiStart,
    /// The population is filled up with new individuals, and all anneal at a low temperature.
    /// Without a population, the one solution goes on cooling.
    Populate,
    /// Random pairs of individuals are recombined by EAX.
    Crossover,
    /// The best individuals are annealed once more, while the smoothing falls until the cost is
    /// nearly the objective.
    FinalAnnealing,
    /// After the other phases have searched with merged stops, the best solution anneals with all.
    Refine,
    /// On a small problem, the best individual is forced under a cap and within its limits.
    Tightening,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Restart {
    /// From 0 to 1.
    pub progress: f64,
    /// The work planned for it.
    pub work: f64,
    /// It ends with the budget, or its stage of `front`, however much work that turns out to be.
    pub is_last: bool,
    /// The individuals at the beginning of the multi-start phase.
    #[serde(rename = "scouts")]
    pub starts: usize,
    /// The individuals in the populate phase; 1 if there is to be no crossover.
    population: usize,
    #[serde(rename = "give")]
    pub smoothing_factor: f64,
    /// The violation outranks the objective from its beginning, and not only at its end.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_always_strict: bool,
    /// The share of its work that the refine phase takes; 0 unless it merges stops.
    #[serde(default, skip_serializing_if = "is_zero")]
    refine_share: f64,
    /// The share that tightening takes; 0 if it refines.
    #[serde(default, skip_serializing_if = "is_zero")]
    tightening_share: f64,
    /// Whether it has many cold starts in place of a population. See [`low_slack`].
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_for_low_slack: bool,
}

/// Stays at 0 until `progress` reaches `start`, and then rises to 1 with it.
fn progress_after(start: f64, progress: f64) -> f64 {
    ((progress - start) / (1.0 - start)).max(0.0)
}

fn max_individuals(stops: f64) -> f64 {
    (tuning::MAX_POPULATION_STOPS / stops).clamp(1.0, tuning::MAX_POPULATION as f64)
}

/// The starts of a restart that has this many times the work that a lone start needs.
fn count_starts(work_ratio: f64, stops: f64) -> usize {
    pow(work_ratio, tuning::STARTS_EXPONENT).clamp(1.0, max_individuals(stops)) as usize
}

impl Restart {
    /// A restart that takes the `wanted` work before any refining, or else the `work_left` in the
    /// budget.
    pub fn plan(forms: &Forms, weights: &Weights, wanted: f64, work_left: f64) -> Self {
        let stops = forms.get(true).stops as f64;
        let refine_share = forms.merged.as_ref().map_or(0.0, |_| {
            let refining = merging::REFINE_WORK_PER_STOP * forms.full.stops as f64;
            let [least, most] = merging::REFINE_SHARE;
            (refining / (refining + wanted.min(work_left))).clamp(least, most)
        });
        let wanted = wanted / (1.0 - refine_share);
        let is_last = work_left < tuning::LAST_RESTART_FACTOR * wanted;
        let work = if is_last { work_left.max(1.0) } else { wanted };
        let work_per_stop = work * (1.0 - refine_share) / stops;

        let (individual_work, fewest) = if weights.is_total_only() {
            (tuning::INDIVIDUAL_WORK_TOTAL_ONLY, tuning::MIN_POPULATION_TOTAL_ONLY)
        } else if weights.is_erratic {
            (erratic::INDIVIDUAL_WORK, tuning::MIN_POPULATION)
        } else {
            (tuning::INDIVIDUAL_WORK, tuning::MIN_POPULATION)
        };
        // Lin-Kernighan takes one huge solution further than crossover takes a few.
        let fewest = if stops < HUGE_STOPS as f64 { fewest } else { tuning::MIN_POPULATION };
        let needed_per_stop = individual_work * (stops + tuning::INDIVIDUAL_EXTRA_STOPS).sqrt();
        let affordable = (work_per_stop / needed_per_stop).min(max_individuals(stops)) as usize;
        // Too small a population does worse than annealing alone, and new individuals would break
        // a cap on length. Crossover takes pairs, so the size is even.
        let population = if is_off("crossover") || affordable < fewest || weights.is_capped() {
            1
        } else {
            affordable / 2 * 2
        };
        let starts = if weights.is_total_only() || is_off("multi-start") {
            1
        } else {
            count_starts(work_per_stop / tuning::START_WORK_PER_STOP, stops)
        };
        Self {
            progress: 0.0,
            work,
            is_last,
            starts,
            population,
            smoothing_factor: 1.0,
            is_always_strict: false,
            refine_share,
            tightening_share: 0.0,
            is_for_low_slack: false,
        }
    }

    /// Replaces the population by many cold starts.
    pub fn adapt_to_low_slack(&mut self, data: &ProblemData) {
        let stops = data.stops as f64;
        let ratio = self.work * self.main_share() / stops / low_slack::START_WORK_PER_STOP;
        (self.starts, self.population, self.is_for_low_slack) =
            (count_starts(ratio, stops), 1, true);
    }

    /// Adds the tightening phase, if the problem is small and the budget has room for it.
    pub fn add_tightening(&mut self, data: &ProblemData, work_left: f64) {
        let work = self.work / (1.0 - tightening::SHARE);
        if !is_off("tightening")
            && data.stops <= tightening::MAX_STOPS
            && self.refine_share == 0.0
            && work < work_left
        {
            (self.work, self.tightening_share) = (work, tightening::SHARE);
        }
    }

    /// The share of its work that the first four phases take.
    fn main_share(&self) -> f64 {
        1.0 - self.refine_share - self.tightening_share
    }

    /// Whether saved state is within the ranges that a search can reach.
    pub fn is_valid(&self, individuals: usize) -> bool {
        [self.starts, self.population, individuals]
            .iter()
            .all(|count| (1..=tuning::MAX_POPULATION).contains(count))
            && (0.0..=1.0).contains(&self.progress)
            && self.work >= 1.0
            && (1e-3..=10.0).contains(&self.smoothing_factor)
            && (0.0..=merging::REFINE_SHARE[1]).contains(&self.refine_share)
            && (self.tightening_share == 0.0
                || self.refine_share == 0.0 && (0.0..0.9).contains(&self.tightening_share))
    }

    /// Whether the individuals have merged stops now.
    pub fn is_merged(&self) -> bool {
        self.refine_share > 0.0 && self.progress < 1.0 - self.refine_share
    }

    /// The progress at which each phase begins, and then the end.
    fn phase_boundaries(&self, weights: &Weights) -> [f64; 6] {
        let [multi_start, populate, crossover] =
            match (self.population > 1, weights.is_total_only()) {
                (true, true) => tuning::PHASE_ENDS_TOTAL_ONLY,
                (_, false) if weights.is_amplitude_first() && !is_off("amplitude-phases") => {
                    tuning::PHASE_ENDS_AMPLITUDE_FIRST
                }
                (true, false) if weights.is_erratic => erratic::PHASE_ENDS,
                (true, false) => tuning::PHASE_ENDS,
                (false, true) => tuning::PHASE_ENDS_SINGLE_TOTAL_ONLY,
                (false, false) => tuning::PHASE_ENDS_SINGLE,
            };
        let rest = self.main_share();
        [0.0, multi_start * rest, populate * rest, crossover * rest, rest, 1.0]
    }

    /// The phase, and how much of it is over, from 0 to 1.
    pub fn phase(&self, weights: &Weights) -> (Phase, f64) {
        let boundaries = self.phase_boundaries(weights);
        let index = boundaries[1..5].partition_point(|&boundary| boundary <= self.progress);
        let (start, end) = (boundaries[index], boundaries[index + 1]);
        let phases = [
            Phase::MultiStart,
            Phase::Populate,
            Phase::Crossover,
            Phase::FinalAnnealing,
            if self.tightening_share > 0.0 { Phase::Tightening } else { Phase::Refine },
        ];
        (phases[index], (self.progress - start) / (end - start).max(MIN_PHASE_LENGTH))
    }

    /// For when the population has converged. The work saved may allow another restart.
    pub fn skip_to_final_annealing(&mut self, weights: &Weights) {
        (self.progress, self.is_last) = (self.phase_boundaries(weights)[3], false);
    }

    /// How many individuals there should be now.
    pub fn population_size(&self, weights: &Weights) -> usize {
        let (starts, population) = (self.starts as f64, self.population as f64);
        let (phase, progress) = self.phase(weights);
        let size = match phase {
            Phase::MultiStart => geometric(
                [starts, starts.min(population).min(tuning::SURVIVING_STARTS)],
                progress_after(tuning::DROP_STARTS_FROM, progress),
            ),
            Phase::Populate => population,
            // Dropping the worst forces the population to converge before the phase ends.
            Phase::Crossover if is_off("shrinking") => population,
            Phase::Crossover => geometric(
                [population, tuning::SURVIVING_POPULATION],
                progress_after(tuning::SHRINK_POPULATION_FROM, progress),
            ),
            Phase::FinalAnnealing => population.min(tuning::FINAL_INDIVIDUALS),
            Phase::Refine | Phase::Tightening => tuning::FINAL_INDIVIDUALS,
        };
        size.round() as usize
    }

    /// Whether the violation outranks the objective now.
    pub fn is_strict(&self, weights: &Weights) -> bool {
        let (phase, progress) = self.phase(weights);
        self.is_always_strict
            || weights.is_total_only()
            || matches!(phase, Phase::FinalAnnealing | Phase::Refine)
                && progress >= limits::STRICT_FROM
    }

    /// How many AB-cycles a parent may take from one mate.
    pub fn max_cycles(&self, data: &ProblemData, weights: &Weights) -> usize {
        ((1.0 + data.stops as f64 / STOPS_PER_AB_CYCLE) * (1.0 + self.phase(weights).1)) as usize
    }

    /// In the instance's unit of length.
    pub fn temperature(&self, data: &ProblemData, weights: &Weights) -> f64 {
        // A short restart begins colder, since it has no time to cool from a high temperature.
        let work = self.work * self.main_share();
        let work_ratio = work / data.stops as f64 / temperature::HOT_WORK_PER_STOP;
        let [hot, warm] = if self.is_for_low_slack {
            [low_slack::HOT, low_slack::WARM]
        } else {
            [temperature::HOT, temperature::WARM]
        };
        let hot = if is_off("cold-short-restarts") {
            hot
        } else {
            hot * pow(work_ratio, temperature::HOT_EXPONENT).min(1.0)
        };
        let warm = (temperature::MAX_WARM_SHARE * hot).min(warm);
        let (phase, progress) = self.phase(weights);
        let cooling = |from, to| geometric([from, to], progress);
        let scales = match (phase, self.population > 1, weights.is_total_only()) {
            (Phase::MultiStart, ..) => cooling(hot, warm),
            (Phase::Populate, false, _) => cooling(warm, warm.min(temperature::COLD)),
            (Phase::Populate, true, false) => cooling(temperature::POPULATE, temperature::COLD),
            (Phase::FinalAnnealing, ..) if weights.is_erratic => match data.locality {
                Locality::Sparse => geometric(erratic::FINAL_TEMPERATURE_SPARSE, progress),
                _ => geometric(erratic::FINAL_TEMPERATURE, progress),
            },
            (Phase::FinalAnnealing, _, false) => cooling(warm, warm.min(temperature::FINAL)),
            (Phase::Refine, ..) => {
                cooling(temperature::REFINE, temperature::FINAL * data.finest_scale / data.scale)
            }
            (Phase::Tightening, ..) => temperature::TIGHTENING,
            _ => temperature::CONSTANT,
        };
        scales * data.scale
    }

    /// The cost evaluator's smoothing, in the instance's unit of length.
    pub fn smoothing(&self, data: &ProblemData, weights: &Weights) -> f64 {
        // Routes with more stops have more ways to even out an imbalance later.
        let size = data.stops as f64 / data.salesmen as f64 / smoothing::REFERENCE_ROUTE_STOPS;
        let least = match data.locality {
            Locality::Sparse if weights.is_erratic => erratic::MIN_SIZE_FACTOR_SPARSE,
            _ if weights.is_erratic => erratic::MIN_SIZE_FACTOR,
            _ => smoothing::MIN_SIZE_FACTOR,
        };
        let size = if is_off("smoothing-by-size") { 1.0 } else { size };
        let factor = size.max(least) * self.smoothing_factor;
        let (phase, progress) = self.phase(weights);
        let scales = match phase {
            Phase::MultiStart => factor * geometric(smoothing::MULTI_START, progress),
            Phase::Populate => factor * geometric(smoothing::POPULATE, progress),
            Phase::Crossover => factor * geometric(smoothing::CROSSOVER, progress),
            Phase::FinalAnnealing | Phase::Refine if weights.is_amplitude_first() => {
                geometric(smoothing::FINAL_AMPLITUDE_FIRST, progress)
            }
            Phase::FinalAnnealing => {
                let end =
                    if weights.is_erratic { erratic::FINAL_END } else { smoothing::FINAL_END };
                geometric([factor * smoothing::FINAL_START, end], progress)
            }
            Phase::Refine | Phase::Tightening => geometric(smoothing::REFINE, progress),
        };
        scales * data.scale
    }
}
