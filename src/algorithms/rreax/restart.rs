//! One restart: its planned work, its phases, and the population size, temperature and
//! smoothing at each point of them.

use libm::pow;
use serde::{Deserialize, Serialize};

use super::strategy::{POLISHING, Strategy};
use super::tuning::eax::STOPS_PER_AB_CYCLE;
use super::tuning::{geometric, limits, tightening};
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::{Forms, ProblemData};
use crate::problem::is_zero;

/// The most individuals, and the cap on individuals × stops.
const MAX_POPULATION: usize = 300;
const MAX_POPULATION_STOPS: f64 = 2e6;
/// The number of starts is the work over that of a lone start, to this power.
const STARTS_EXPONENT: f64 = 0.7;
/// The worst starts are dropped from this share of their phase on, until so many are left.
const DROP_STARTS_FROM: f64 = 0.3;
const SURVIVING_STARTS: f64 = 3.0;
const FINAL_INDIVIDUALS: usize = 2;
/// With less work per stop than this, a restart has no time to cool, and so begins colder.
const HOT_WORK_PER_STOP: f64 = 3e5;
/// Where a lone solution's cooling ends, and where the final annealing does.
const COLD: f64 = 0.03;
const FROZEN: f64 = 0.01;
/// The work per stop that the refine phase wants, and its least and greatest share of a restart.
const REFINE_WORK_PER_STOP: f64 = 2_000.0;
const REFINE_SHARE: [f64; 2] = [0.1, 0.5];

/// In order. A restart skips those that its goal or its work gives no time.
#[derive(Debug, Clone, Copy, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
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
    /// See [`Strategy::choose`].
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_for_low_slack: bool,
}

impl Restart {
    /// A restart that takes the `wanted` work before any refining, or else the `work_left` in the
    /// budget if that is not enough for two.
    pub fn plan(forms: &Forms, strategy: &Strategy, wanted: f64, work_left: f64) -> Self {
        let stops = forms.get(true).stops as f64;
        let refine_share = forms.merged.as_ref().map_or(0.0, |_| {
            let refining = REFINE_WORK_PER_STOP * forms.full.stops as f64;
            (refining / (refining + wanted.min(work_left))).clamp(REFINE_SHARE[0], REFINE_SHARE[1])
        });
        let wanted = wanted / (1.0 - refine_share);
        let is_last = work_left < 2.0 * wanted;
        let work = if is_last { work_left.max(1.0) } else { wanted };
        let work_per_stop = work * (1.0 - refine_share) / stops;
        let most = (MAX_POPULATION_STOPS / stops).clamp(1.0, MAX_POPULATION as f64);
        let needed_per_stop = strategy.individual_work * (stops + 50.0).sqrt();
        let affordable = (work_per_stop / needed_per_stop).min(most) as usize;
        let is_alone = affordable < strategy.min_population || is_off("crossover");
        let starts = pow(work_per_stop / strategy.start_work, STARTS_EXPONENT).clamp(1.0, most);
        Self {
            progress: 0.0,
            work,
            is_last,
            starts: if is_off("multi-start") { 1 } else { starts as usize },
            // Crossover takes pairs.
            population: if is_alone { 1 } else { affordable / 2 * 2 },
            smoothing_factor: 1.0,
            is_always_strict: false,
            refine_share,
            tightening_share: 0.0,
            is_for_low_slack: false,
        }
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
            .all(|count| (1..=MAX_POPULATION).contains(count))
            && (0.0..=1.0).contains(&self.progress)
            && self.work >= 1.0
            && (1e-3..=10.0).contains(&self.smoothing_factor)
            && (0.0..=REFINE_SHARE[1]).contains(&self.refine_share)
            && (self.tightening_share == 0.0
                || self.refine_share == 0.0 && (0.0..0.9).contains(&self.tightening_share))
    }

    /// Whether the individuals have merged stops now.
    pub fn is_merged(&self) -> bool {
        self.refine_share > 0.0 && self.progress < 1.0 - self.refine_share
    }

    /// The phase, and how much of it is over, from 0 to 1.
    pub fn phase(&self, strategy: &Strategy) -> (Phase, f64) {
        let ends =
            strategy.phase_ends[usize::from(self.population > 1)].map(|x| x * self.main_share());
        let boundaries = [0.0, ends[0], ends[1], ends[2], self.main_share(), 1.0];
        let index = boundaries[1..5].partition_point(|&boundary| boundary <= self.progress);
        let (start, end) = (boundaries[index], boundaries[index + 1]);
        let phases = [
            Phase::MultiStart,
            Phase::Populate,
            Phase::Crossover,
            Phase::FinalAnnealing,
            if self.tightening_share > 0.0 { Phase::Tightening } else { Phase::Refine },
        ];
        (phases[index], (self.progress - start) / (end - start).max(1e-9))
    }

    /// How many individuals there should be now.
    pub fn population_size(&self, strategy: &Strategy) -> usize {
        match self.phase(strategy) {
            (Phase::MultiStart, progress) => {
                let survivors = (self.starts.min(self.population) as f64).min(SURVIVING_STARTS);
                let dropped = ((progress - DROP_STARTS_FROM) / (1.0 - DROP_STARTS_FROM)).max(0.0);
                geometric([self.starts as f64, survivors], dropped).round() as usize
            }
            (Phase::Populate | Phase::Crossover, _) => self.population,
            (Phase::FinalAnnealing, _) => self.population.min(FINAL_INDIVIDUALS),
            (Phase::Refine | Phase::Tightening, _) => FINAL_INDIVIDUALS,
        }
    }

    /// Whether the violation outranks the objective now.
    pub fn is_strict(&self, strategy: &Strategy) -> bool {
        let (phase, progress) = self.phase(strategy);
        self.is_always_strict
            || strategy.weights.is_total_only()
            || matches!(phase, Phase::FinalAnnealing | Phase::Refine)
                && progress >= limits::STRICT_FROM
    }

    /// How many AB-cycles a parent may take from one mate.
    pub fn max_cycles(&self, data: &ProblemData, strategy: &Strategy) -> usize {
        ((1.0 + data.stops as f64 / STOPS_PER_AB_CYCLE) * (1.0 + self.phase(strategy).1)) as usize
    }

    /// In the instance's unit of length.
    pub fn temperature(&self, data: &ProblemData, strategy: &Strategy) -> f64 {
        let work_ratio = self.work * self.main_share() / data.stops as f64 / HOT_WORK_PER_STOP;
        let chill = if is_off("cold-short-restarts") { 1.0 } else { pow(work_ratio, 0.3).min(1.0) };
        let hot = strategy.start_temperature[0] * chill;
        let warm = strategy.start_temperature[1].min(0.7 * hot);
        let (phase, progress) = self.phase(strategy);
        let range = match phase {
            Phase::MultiStart => [hot, warm],
            Phase::Populate if self.population == 1 => [warm, warm.min(COLD)],
            Phase::Populate => strategy.population_temperature,
            Phase::Crossover => [POLISHING; 2],
            Phase::FinalAnnealing => strategy.final_temperature.unwrap_or([warm, warm.min(FROZEN)]),
            Phase::Refine => [COLD, FROZEN * data.finest_scale / data.scale],
            Phase::Tightening => [tightening::TEMPERATURE; 2],
        };
        geometric(range, progress) * data.scale
    }

    /// The cost evaluator's smoothing, in the instance's unit of length.
    pub fn smoothing(&self, data: &ProblemData, strategy: &Strategy) -> f64 {
        // Routes with more stops have more ways to even out an imbalance later.
        let hundreds = data.stops as f64 / data.salesmen as f64 / 100.0;
        let size = if is_off("smoothing-by-size") { 1.0 } else { hundreds };
        let factor = size.max(strategy.min_smoothing_factors[0]) * self.smoothing_factor;
        let ((phase, progress), (start, end)) = (self.phase(strategy), strategy.final_smoothing);
        let scales = match (phase, start) {
            (Phase::MultiStart, _) => factor * geometric([60.0, 20.0], progress),
            (Phase::Populate, _) => factor * geometric([20.0, 10.0], progress),
            (Phase::Crossover, _) => factor * geometric([50.0, 15.0], progress),
            (Phase::FinalAnnealing | Phase::Refine, Some(start)) => {
                geometric([start, end], progress)
            }
            (Phase::FinalAnnealing, None) => geometric([factor * 10.0, end], progress),
            (Phase::Refine | Phase::Tightening, _) => geometric([1.0, 0.01], progress),
        };
        scales * data.scale
    }
}
