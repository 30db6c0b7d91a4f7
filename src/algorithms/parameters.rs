//! Every setting of the algorithms. Each is a flag, and a key in a run's settings.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

/// Population × cities. Two generations of that many four-byte genes take 800 MB.
const MAX_GENES: usize = 100_000_000;
const MAX_POPULATION: usize = 100_000;
const MAX_COUNT: u64 = 1_000_000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Parameters {
    /// Which cities a move or a mutation joins. The default is not saved, so that the settings and
    /// plans of earlier releases keep their checksums.
    #[serde(skip_serializing_if = "Moves::is_uniform")]
    pub moves: Moves,

    /// Chromosomes in a generation
    pub population: usize,
    /// How many of the fittest pass unchanged to the next generation
    pub elite: usize,
    /// How parents are chosen
    pub selection: Selection,
    /// Contestants in a tournament
    pub tournament: usize,
    /// Replaces each algorithm's own crossover
    pub crossover: Option<Crossover>,
    /// The chance that the second parent is the donor
    pub crossover_rate: f64,
    /// Replaces each algorithm's own mutation
    pub mutation: Option<Mutation>,
    /// The chance that a child mutates; `None` for each algorithm's own
    pub mutation_rate: Option<f64>,
    /// How a child's cities are split among the salesmen
    pub breaks: Breaks,
    /// The chance that one of a child's inherited breaks moves
    pub break_rate: f64,

    /// The first temperature; `None` to estimate it from the distances
    pub t_start: Option<f64>,
    /// The lowest temperature; `None` to estimate it from the distances
    pub t_end: Option<f64>,
    /// What the temperature is multiplied by after each level
    pub cooling: f64,
    /// Moves per city in a level of sa
    pub level_moves: u64,

    /// How many of the fittest are annealed in each generation
    pub annealed: usize,
    /// Moves per city in a level of hgsa
    pub hybrid_moves: u64,
    /// A walk stops after this many levels in a row that end on no new low
    pub patience: u64,
    /// Annealing rests when it gains less than this in a generation; 0 is never
    pub throttle: f64,
    /// How many generations such a rest lasts
    pub throttle_rest: u64,
}

/// Whether a move joins any two cities, as in the paper, or a city and one of its neighbours.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Moves {
    Uniform,
    Near,
}

impl Moves {
    fn is_uniform(&self) -> bool {
        *self == Self::Uniform
    }
}

/// How parents are chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Selection {
    Tournament,
    Roulette,
}

/// Which part of the donor's order a child keeps: a prefix, or a segment.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Crossover {
    SinglePoint,
    TwoPoint,
}

/// Exchanges two cities, or reverses or shuffles a segment.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mutation {
    Swap,
    Reverse,
    Scramble,
}

/// Whether a child has its donor's route sizes, or is cut into routes of equal length.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Breaks {
    Inherit,
    Equal,
}

impl Default for Parameters {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Parameters {
    pub const DEFAULT: Self = Self {
        moves: Moves::Uniform,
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

    /// The flags that the genetic algorithms read, those that annealing reads, and the hybrid's own.
    pub(super) const GENETIC: &[&str] = &[
        "moves",
        "population",
        "elite",
        "selection",
        "tournament",
        "crossover",
        "crossover-rate",
        "mutation",
        "mutation-rate",
        "breaks",
        "break-rate",
    ];
    pub(super) const SCHEDULE: &[&str] = &["t-start", "t-end", "cooling"];
    pub(super) const HYBRID: &[&str] =
        &["annealed", "hybrid-moves", "patience", "throttle", "throttle-rest"];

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
