//! Every setting of the algorithms. Each is a flag, and a key in a run's settings.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use strum::{EnumMessage, IntoStaticStr, VariantArray};

use crate::options::{Choice, Flag, options};

/// Population × cities. Two generations of that many four-byte genes take 800 MB.
const MAX_GENES: usize = 100_000_000;
const MAX_POPULATION: usize = 100_000;
const MAX_COUNT: u64 = 1_000_000;

const SIX: Flag = Flag::under("The paper's six algorithms");
const GENETIC: Flag = Flag::under("Genetic algorithms and hgsa").rare();
const ANNEALING: Flag = Flag::under("Annealing (sa and hgsa)").rare();
const HYBRID: Flag = Flag::under("Hybrid (hgsa)").rare();

options! {
    /// The defaults of the first two are not saved, so that the plans of earlier releases keep their checksums.
    #[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
    #[serde(default, deny_unknown_fields)]
    pub struct Parameters {
        /// Which cities a move or a mutation joins
        #[serde(skip_serializing_if = "Moves::is_uniform")]
        moves: Moves = Moves::Uniform => SIX;
        /// Apply the advice on a stuck search as it comes
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        follow_advice: bool => SIX;

        /// Chromosomes in a generation
        population: usize = 500 => GENETIC.of("N");
        /// How many of the fittest pass unchanged to the next generation
        elite: usize = 5 => GENETIC.of("N");
        /// How parents are chosen
        selection: Selection = Selection::Tournament => GENETIC;
        /// Contestants in a tournament
        tournament: usize = 5 => GENETIC.of("N");
        /// Replaces each algorithm's own crossover
        crossover: Option<Crossover> => GENETIC;
        /// The chance that the second parent is the donor
        crossover_rate: f64 = 0.4 => GENETIC.of("P");
        /// Replaces each algorithm's own mutation
        mutation: Option<Mutation> => GENETIC;
        /// The chance that a child mutates [default: 0.25 for gascsm and gatcsm, else 0.5]
        mutation_rate: Option<f64> => GENETIC.of("P");
        /// How a child's cities are split among the salesmen
        breaks: Breaks = Breaks::Inherit => GENETIC;
        /// The chance that one of a child's inherited breaks moves
        break_rate: f64 = 0.1 => GENETIC.of("P");

        /// The first temperature [default: estimated from the distances]
        t_start: Option<f64> => ANNEALING.of("T");
        /// The lowest temperature [default: estimated from the distances]
        t_end: Option<f64> => ANNEALING.of("T");
        /// What the temperature is multiplied by after each level
        cooling: f64 = 0.95 => ANNEALING.of("FACTOR");
        /// Moves per city in a level of sa
        level_moves: u64 = 100 => ANNEALING.of("N");

        /// How many of the fittest are annealed in each generation
        annealed: usize = 3 => HYBRID.of("N");
        /// Moves per city in a level of hgsa
        hybrid_moves: u64 = 10 => HYBRID.of("N");
        /// A walk stops after this many levels in a row that end on no new low
        patience: u64 = 10 => HYBRID.of("LEVELS");
        /// Annealing rests when it gains less than this in a generation; 0 is never
        throttle: f64 = 0.0 => HYBRID.of("PERCENT");
        /// How many generations such a rest lasts
        throttle_rest: u64 = 10 => HYBRID.of("N");
    }
}

/// Declares enums whose values have the same word in flags and in files.
macro_rules! choices {
    ($($(#[$about:meta])* $name:ident $variants:tt)+) => {$(
        $(#[$about])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
        #[derive(EnumMessage, IntoStaticStr, VariantArray)]
        #[serde(rename_all = "kebab-case")]
        #[strum(serialize_all = "kebab-case")]
        pub enum $name $variants

        impl Choice for $name {}
    )+};
}

choices! {
    Moves {
        /// Any two, from random first solutions, as in the paper
        Uniform,
        /// A city and one of its neighbours, from constructed first solutions. Far better on
        /// hundreds of cities or more
        Near,
    }
    Selection { Tournament, Roulette }
    /// Which part of the donor's order a child keeps: a prefix, or a segment.
    Crossover { SinglePoint, TwoPoint }
    /// Exchanges two cities, or reverses or shuffles a segment.
    Mutation { Swap, Reverse, Scramble }
    /// Whether a child has its donor's route sizes, or is cut into routes of equal length.
    Breaks { Inherit, Equal }
}

impl Moves {
    fn is_uniform(&self) -> bool {
        *self == Self::Uniform
    }
}

impl Parameters {
    /// Whether a cooling has to begin again when these become `other`.
    pub(super) fn restarts_cooling(&self, other: &Self) -> bool {
        (self.moves, self.t_start) != (other.moves, other.t_start)
    }

    /// What a parameter needs of the others to have any effect, and whether that holds.
    pub fn condition(&self, flag: &str) -> Option<(&'static str, bool)> {
        Some(match flag {
            "tournament" => ("--selection tournament", self.selection == Selection::Tournament),
            "mutation" => ("--mutation-rate above 0", self.mutation_rate != Some(0.0)),
            "break-rate" => ("--breaks inherit", self.breaks == Breaks::Inherit),
            "throttle-rest" => ("--throttle above 0", self.throttle > 0.0),
            _ => return None,
        })
    }

    /// The limits that hold only for an algorithm with a population.
    pub(super) fn validate_population(&self, cities: usize) -> Result<(), String> {
        let Self { population, elite, .. } = *self;
        if elite >= population {
            return Err(format!("--elite {elite} must be below --population {population}"));
        }
        if population.saturating_mul(cities) > MAX_GENES {
            return Err(format!(
                "--population {population} on {cities} cities passes the limit of {MAX_GENES} \
                 for population × cities; give at most {}, choose --algorithms sa,rreax, or use \
                 `mtsp solve`",
                MAX_GENES / cities
            ));
        }
        Ok(())
    }

    /// The limit that holds only for the hybrid.
    pub(super) fn validate_annealed(&self) -> Result<(), String> {
        let Self { population, annealed, .. } = *self;
        if annealed > population {
            return Err(format!("--annealed {annealed} must not exceed --population {population}"));
        }
        Ok(())
    }

    /// The limits that hold whichever algorithms run.
    pub fn validate_ranges(&self) -> Result<(), String> {
        within("population", self.population, 2..=MAX_POPULATION)?;
        within("tournament", self.tournament, 1..=MAX_POPULATION)?;
        within("crossover-rate", self.crossover_rate, 0.0..=1.0)?;
        self.mutation_rate.map_or(Ok(()), |rate| within("mutation-rate", rate, 0.0..=1.0))?;
        within("break-rate", self.break_rate, 0.0..=1.0)?;
        within("level-moves", self.level_moves, 1..=MAX_COUNT)?;
        within("annealed", self.annealed, 1..=MAX_POPULATION)?;
        within("hybrid-moves", self.hybrid_moves, 1..=MAX_COUNT)?;
        within("patience", self.patience, 1..=MAX_COUNT)?;
        within("throttle", self.throttle, 0.0..=100.0)?;
        within("throttle-rest", self.throttle_rest, 1..=MAX_COUNT)?;
        self.validate_temperatures()
    }

    fn validate_temperatures(&self) -> Result<(), String> {
        if !(self.cooling > 0.0 && self.cooling < 1.0) {
            return Err(format!("--cooling must be above 0 and below 1, not {}", self.cooling));
        }
        for (flag, temperature) in [("t-start", self.t_start), ("t-end", self.t_end)] {
            if let Some(value) = temperature.filter(|value| !(1e-100..=1e100).contains(value)) {
                return Err(format!("--{flag} must be from 1e-100 to 1e100, not {value:?}"));
            }
        }
        match (self.t_start, self.t_end) {
            (Some(start), Some(end)) if end > start => {
                Err(format!("--t-end {end} must not exceed --t-start {start}"))
            }
            _ => Ok(()),
        }
    }
}

fn within<T: PartialOrd + Display>(
    flag: &str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), String> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(format!("--{flag} must be from {} to {}, not {value}", range.start(), range.end()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::AlgorithmSpec;
    use crate::options::{Options, Typed};
    use crate::problem::{Objective, testing};

    fn check(flags: &str, cities: usize, algorithm: &str) -> Result<(), String> {
        let parameters = Typed::<Parameters>::parse(flags)?;
        let problem = testing::problem(testing::points(cities, 1.0, 0), 1, Objective::Total);
        parameters.validate(&problem, &[AlgorithmSpec::named(algorithm).unwrap()])
    }

    #[test]
    fn flags_keys_and_the_manual_agree() {
        let keys = Parameters::default().fields();
        let manual = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/algorithms.md"));
        for flag in Parameters::flags().iter().map(Flag::name) {
            assert!(keys.contains_key(&flag.replace('-', "_")), "{flag}");
            assert!(manual.contains(&format!("| `--{flag}`")), "{flag}");
        }
    }

    #[test]
    fn a_bad_value_is_refused_by_its_flag() {
        let cases = "--population=1 --population=100001 --elite=500 --tournament=0 \
            --crossover-rate=NaN --mutation-rate=1.5 --break-rate=-1 --t-start=0 --t-start=inf \
            --t-end=NaN --cooling=1 --cooling=NaN --level-moves=0 --annealed=0 --annealed=501 \
            --hybrid-moves=0 --patience=0 --throttle=NaN --throttle-rest=0";
        for case in cases.split_whitespace() {
            let error = check(case, 10, "hgsa").unwrap_err();
            assert!(error.contains(case.split('=').next().unwrap()), "{error}");
        }
        assert!(check("--t-start=1 --t-end=2", 10, "sa").unwrap_err().starts_with("--t-end"));
    }

    #[test]
    fn only_a_population_limits_the_cities() {
        assert_eq!(check("", 200_000, "gascsm"), Ok(()));
        assert!(check("", 200_001, "gascsm").unwrap_err().contains("at most 499"));
        assert_eq!(check("", 200_001, "sa"), Ok(()));
    }
}
