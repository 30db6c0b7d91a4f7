//! Every setting of the algorithms. Each is a flag, and a key in a run's settings.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Entry;
use super::genetic::{Breaks, Crossover, Mutation, Selection};
use crate::problem::Problem;

const GENETIC: &str = "Genetic algorithms and hgsa";
const ANNEALING: &str = "Annealing (sa and hgsa)";
const HYBRID: &str = "Hybrid (hgsa)";

/// Population × cities. Two generations of that many four-byte genes take 800 MB.
const MAX_GENES: usize = 100_000_000;
const MAX_POPULATION: usize = 100_000;
const MAX_COUNT: u64 = 1_000_000;

const DEFAULT: Parameters = Parameters {
    population: 500,
    elite: 5,
    selection: Selection::Tournament,
    tournament: 5,
    crossover: None,
    crossover_rate: 0.4,
    mutation: None,
    mutation_rate: None,
    breaks: Breaks::Inherit,
    break_rate: 0.1,
    t_start: None,
    t_end: None,
    cooling: 0.95,
    level_moves: 100,
    annealed: 3,
    hybrid_moves: 10,
    patience: 10,
    throttle: 0.0,
    throttle_rest: 10,
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, clap::Args)]
#[serde(default, deny_unknown_fields)]
pub struct Parameters {
    /// Chromosomes in a generation
    #[arg(long, value_name = "N", default_value_t = DEFAULT.population, help_heading = GENETIC)]
    pub population: usize,
    /// How many of the fittest pass unchanged to the next generation
    #[arg(long, value_name = "N", default_value_t = DEFAULT.elite, help_heading = GENETIC)]
    pub elite: usize,
    /// How parents are chosen
    #[arg(long, value_enum, default_value_t = DEFAULT.selection, help_heading = GENETIC)]
    pub selection: Selection,
    /// Contestants in a tournament
    #[arg(long, value_name = "N", default_value_t = DEFAULT.tournament, help_heading = GENETIC)]
    pub tournament: usize,
    /// Replaces each algorithm's own crossover
    #[arg(long, value_enum, help_heading = GENETIC)]
    pub crossover: Option<Crossover>,
    /// The chance that the second parent is the donor
    #[arg(long, value_name = "P", default_value_t = DEFAULT.crossover_rate, help_heading = GENETIC)]
    pub crossover_rate: f64,
    /// Replaces each algorithm's own mutation
    #[arg(long, value_enum, help_heading = GENETIC)]
    pub mutation: Option<Mutation>,
    /// The chance that a child mutates [default: 0.25 for gascsm and gatcsm, else 0.5]
    #[arg(long, value_name = "P", help_heading = GENETIC)]
    pub mutation_rate: Option<f64>,
    /// How a child's cities are split among the salesmen
    #[arg(long, value_enum, default_value_t = DEFAULT.breaks, help_heading = GENETIC)]
    pub breaks: Breaks,
    /// The chance that one of a child's inherited breaks moves
    #[arg(long, value_name = "P", default_value_t = DEFAULT.break_rate, help_heading = GENETIC)]
    pub break_rate: f64,

    /// The first temperature [default: estimated from the distances]
    #[arg(long, value_name = "T", help_heading = ANNEALING)]
    pub t_start: Option<f64>,
    /// The lowest temperature [default: estimated from the distances]
    #[arg(long, value_name = "T", help_heading = ANNEALING)]
    pub t_end: Option<f64>,
    /// What the temperature is multiplied by after each level
    #[arg(long, value_name = "FACTOR", default_value_t = DEFAULT.cooling, help_heading = ANNEALING)]
    pub cooling: f64,
    /// Moves per city in a level of sa
    #[arg(long, value_name = "N", default_value_t = DEFAULT.level_moves, help_heading = ANNEALING)]
    pub level_moves: u64,

    /// How many of the fittest are annealed in each generation
    #[arg(long, value_name = "N", default_value_t = DEFAULT.annealed, help_heading = HYBRID)]
    pub annealed: usize,
    /// Moves per city in a level of hgsa
    #[arg(long, value_name = "N", default_value_t = DEFAULT.hybrid_moves, help_heading = HYBRID)]
    pub hybrid_moves: u64,
    /// A walk stops after this many levels in a row that end on no new low
    #[arg(long, value_name = "LEVELS", default_value_t = DEFAULT.patience, help_heading = HYBRID)]
    pub patience: u64,
    /// Annealing rests when it gains less than this in a generation; 0 is never
    #[arg(long, value_name = "PERCENT", default_value_t = DEFAULT.throttle, help_heading = HYBRID)]
    pub throttle: f64,
    /// How many generations such a rest lasts
    #[arg(long, value_name = "N", default_value_t = DEFAULT.throttle_rest, help_heading = HYBRID)]
    pub throttle_rest: u64,
}

impl Default for Parameters {
    fn default() -> Self {
        DEFAULT
    }
}

impl Parameters {
    /// Says which flag is out of range for the chosen algorithms on this problem, if any.
    pub fn validate(&self, problem: &Problem, chosen: &[&Entry]) -> Result<(), String> {
        self.validate_ranges()?;
        self.validate_temperatures()?;
        let Self { population, elite, annealed, .. } = *self;
        if chosen.iter().any(|entry| entry.has_population()) {
            if elite >= population {
                return Err(format!("--elite {elite} must be below --population {population}"));
            }
            let cities = problem.cities();
            if population.saturating_mul(cities) > MAX_GENES {
                return Err(format!(
                    "--population {population} on {cities} cities passes the limit of {MAX_GENES} \
                     for population × cities; give at most {}, or choose --algorithms sa",
                    MAX_GENES / cities
                ));
            }
        }
        if chosen.iter().any(|entry| entry.is_hybrid()) && annealed > population {
            return Err(format!("--annealed {annealed} must not exceed --population {population}"));
        }
        Ok(())
    }

    fn validate_ranges(&self) -> Result<(), String> {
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
        within("throttle-rest", self.throttle_rest, 1..=MAX_COUNT)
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
    use clap::{CommandFactory, Parser};

    use super::*;
    use crate::problem::{Objective, testing};

    #[derive(Parser)]
    struct Command {
        #[command(flatten)]
        parameters: Parameters,
    }

    fn check(flags: &str, cities: usize, algorithm: &str) -> Result<(), String> {
        let command = Command::parse_from(["mtsp"].into_iter().chain(flags.split_whitespace()));
        let problem = testing::problem(testing::points(cities, 1.0, 0), 1, Objective::Total);
        command.parameters.validate(&problem, &[Entry::named(algorithm).unwrap()])
    }

    #[test]
    fn flags_keys_and_the_manual_agree() {
        assert_eq!(Command::parse_from(["mtsp"]).parameters, Parameters::default());
        let keys = serde_json::to_value(Parameters::default()).unwrap();
        let manual = include_str!("../../docs/algorithms.md");
        for flag in Command::command().get_arguments().filter_map(clap::Arg::get_long) {
            assert!(keys.get(flag.replace('-', "_")).is_some(), "{flag}");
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
            assert!(error.starts_with(case.split('=').next().unwrap()), "{error}");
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
