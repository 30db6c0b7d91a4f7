//! The algorithms by name.

use super::annealing::Annealing;
use super::genetic::Crossover::{SinglePoint, TwoPoint};
use super::genetic::Mutation::{Reverse, Swap};
use super::genetic::{Crossover, Genetic, Mutation, Variant, with_narrowest_gene};
use super::hybrid::Hybrid;
use super::rreax::Rreax;
use super::{Algorithm, Parameters, Progress, SearchInput, random};
use crate::problem::{Problem, suggestion};

pub struct Entry {
    pub name: &'static str,
    /// A few words for help and tables.
    pub summary: &'static str,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Genetic(Variant),
    Annealing,
    Hybrid(Variant),
    Rreax,
}

/// The paper's six in its order, and then the strongest.
pub const REGISTRY: &[Entry] = &[
    Entry {
        name: "gascsm",
        summary: "genetic: single-point crossover, swap mutation",
        kind: Kind::Genetic(variant(SinglePoint, Swap, 0.25)),
    },
    Entry {
        name: "gascrsm",
        summary: "genetic: single-point crossover, reverse mutation",
        kind: Kind::Genetic(variant(SinglePoint, Reverse, 0.5)),
    },
    Entry {
        name: "gatcsm",
        summary: "genetic: two-point crossover, swap mutation",
        kind: Kind::Genetic(variant(TwoPoint, Swap, 0.25)),
    },
    Entry {
        name: "gatcrsm",
        summary: "genetic: two-point crossover, reverse mutation",
        kind: Kind::Genetic(variant(TwoPoint, Reverse, 0.5)),
    },
    Entry { name: "sa", summary: "simulated annealing", kind: Kind::Annealing },
    Entry {
        name: "hgsa",
        summary: "hybrid: gatcrsm, with its fittest annealed",
        kind: Kind::Hybrid(variant(TwoPoint, Reverse, 0.5)),
    },
    Entry {
        name: Entry::STRONGEST,
        summary: "ruin and recreate with edge assembly; the strongest, not in the paper",
        kind: Kind::Rreax,
    },
];

const fn variant(crossover: Crossover, mutation: Mutation, mutation_rate: f64) -> Variant {
    Variant { crossover, mutation, mutation_rate }
}

impl Entry {
    pub const STRONGEST: &str = "rreax";

    /// Finds an algorithm by its name, in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        REGISTRY.iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
    }

    /// The six that run unless others are chosen.
    pub fn paper_names() -> Vec<String> {
        REGISTRY[..6].iter().map(|entry| entry.name.into()).collect()
    }

    /// A new search, whose random stream comes from the seed and the algorithm's name.
    pub fn start(&self, input: &SearchInput, seed: u64) -> (Box<dyn Algorithm>, Progress) {
        let random = random::stream(seed, self.name);
        match self.kind {
            Kind::Genetic(variant) => with_narrowest_gene!(input.problem, G => {
                started(Genetic::<G>::start(input, variant, random))
            }),
            Kind::Annealing => started(Annealing::start(input, random)),
            Kind::Hybrid(variant) => with_narrowest_gene!(input.problem, G => {
                started(Hybrid::<G>::start(input, variant, random))
            }),
            Kind::Rreax => started(Rreax::start(input, random)),
        }
    }

    /// Goes on from what [`Algorithm::save`] wrote. The text is validated, never trusted.
    pub fn restore(
        &self,
        problem: &Problem,
        parameters: &Parameters,
        saved: &str,
    ) -> Result<Box<dyn Algorithm>, String> {
        parameters.validate(problem, &[self])?;
        match self.kind {
            Kind::Genetic(variant) => with_narrowest_gene!(problem, G => {
                Genetic::<G>::restore(problem, parameters, variant, parse(saved)?).map(boxed)
            }),
            Kind::Rreax => Rreax::restore(problem, parse(saved)?).map(boxed),
            Kind::Annealing => Annealing::restore(problem, parameters, parse(saved)?).map(boxed),
            Kind::Hybrid(variant) => with_narrowest_gene!(problem, G => {
                Hybrid::<G>::restore(problem, parameters, variant, parse(saved)?).map(boxed)
            }),
        }
    }

    pub(super) fn has_population(&self) -> bool {
        matches!(self.kind, Kind::Genetic(_) | Kind::Hybrid(_))
    }

    pub(super) fn is_hybrid(&self) -> bool {
        matches!(self.kind, Kind::Hybrid(_))
    }
}

/// The algorithms that some typed names mean, each once.
pub fn choose_algorithms(typed: &[String]) -> Result<Vec<String>, String> {
    let known: Vec<_> = REGISTRY.iter().map(|entry| entry.name).collect();
    let mut names: Vec<String> = Vec::new();
    for word in typed.iter().map(|word| word.trim()) {
        let meant = match Entry::named(word) {
            Some(entry) => &[entry.name],
            None if word.eq_ignore_ascii_case("all") => known.as_slice(),
            None => {
                let hint = suggestion(word, known.iter().copied());
                let known = known.join(", ");
                return Err(format!("unknown algorithm {word:?}{hint}; choose from {known}"));
            }
        };
        for name in meant {
            if !names.iter().any(|earlier| earlier == name) {
                names.push((*name).into());
            }
        }
    }
    Ok(names)
}

fn boxed(algorithm: impl Algorithm + 'static) -> Box<dyn Algorithm> {
    Box::new(algorithm)
}

fn started(
    (algorithm, progress): (impl Algorithm + 'static, Progress),
) -> (Box<dyn Algorithm>, Progress) {
    (boxed(algorithm), progress)
}

fn parse<T: serde::de::DeserializeOwned>(saved: &str) -> Result<T, String> {
    serde_json::from_str(saved).map_err(|error| error.to_string())
}
