//! The algorithms by name.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::annealing::Annealing;
use super::external::{External, Unusable, check_name};
use super::genetic::{Genetic, Variant, curve_solution, with_narrowest_gene};
use super::hybrid::Hybrid;
use super::memory::MemoryNeed;
use super::parameters::Crossover::{SinglePoint, TwoPoint};
use super::parameters::Mutation::{Reverse, Swap};
use super::rreax::Rreax;
use super::{Algorithm, Crossover, Mutation, Parameters, Progress, SearchInput, random};
use crate::problem::{Problem, suggestion};

/// An algorithm that users can name, and how to start or restore it.
pub struct AlgorithmSpec {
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
    External(External),
    /// Named in a saved run, but part of another program.
    Absent,
}

/// The algorithms that are not in [`REGISTRY`]. They live as long as the process.
static ADDED: Mutex<Vec<&'static AlgorithmSpec>> = Mutex::new(Vec::new());

fn added() -> MutexGuard<'static, Vec<&'static AlgorithmSpec>> {
    ADDED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The paper's six in its order, and then the strongest.
pub const REGISTRY: &[AlgorithmSpec] = &[
    AlgorithmSpec {
        name: "gascsm",
        summary: "genetic: single-point crossover, swap mutation",
        kind: Kind::Genetic(variant(SinglePoint, Swap, 0.25)),
    },
    AlgorithmSpec {
        name: "gascrsm",
        summary: "genetic: single-point crossover, reverse mutation",
        kind: Kind::Genetic(variant(SinglePoint, Reverse, 0.5)),
    },
    AlgorithmSpec {
        name: "gatcsm",
        summary: "genetic: two-point crossover, swap mutation",
        kind: Kind::Genetic(variant(TwoPoint, Swap, 0.25)),
    },
    AlgorithmSpec {
        name: "gatcrsm",
        summary: "genetic: two-point crossover, reverse mutation",
        kind: Kind::Genetic(variant(TwoPoint, Reverse, 0.5)),
    },
    AlgorithmSpec { name: "sa", summary: "simulated annealing", kind: Kind::Annealing },
    AlgorithmSpec {
        name: "hgsa",
        summary: "hybrid: gatcrsm, with its fittest annealed",
        kind: Kind::Hybrid(variant(TwoPoint, Reverse, 0.5)),
    },
    AlgorithmSpec {
        name: AlgorithmSpec::STRONGEST,
        summary: "ruin and recreate with edge assembly; the strongest, not in the paper",
        kind: Kind::Rreax,
    },
];

const fn variant(crossover: Crossover, mutation: Mutation, mutation_rate: f64) -> Variant {
    Variant { crossover, mutation, mutation_rate }
}

impl AlgorithmSpec {
    pub const STRONGEST: &str = "rreax";

    pub fn strongest() -> &'static Self {
        &REGISTRY[REGISTRY.len() - 1]
    }

    /// Adds a program's own algorithm.
    pub fn register(
        name: &'static str,
        summary: &'static str,
        external: External,
    ) -> Result<(), String> {
        check_name(name)?;
        if Self::named(name).is_some() {
            return Err(format!("there is an algorithm named {name} already"));
        }
        added().push(Box::leak(Box::new(Self { name, summary, kind: Kind::External(external) })));
        Ok(())
    }

    /// Every algorithm that this program can run.
    pub fn available() -> Vec<&'static Self> {
        let own = added().clone().into_iter().filter(|spec| spec.require_available().is_ok());
        REGISTRY.iter().chain(own).collect()
    }

    /// Finds an available algorithm by its name, in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::available().into_iter().find(|spec| spec.name.eq_ignore_ascii_case(name))
    }

    /// The algorithm that a saved run names. That of another program can be shown, but not run.
    pub fn saved(name: &str) -> Result<&'static Self, String> {
        let known = Self::named(name).or_else(|| added().iter().copied().find(|x| x.name == name));
        known.map(Ok).unwrap_or_else(|| {
            check_name(name)?;
            let (name, summary) = (String::leak(name.into()), "part of another program");
            let spec = Box::leak(Box::new(Self { name, summary, kind: Kind::Absent }));
            added().push(spec);
            Ok(spec)
        })
    }

    pub fn require_available(&self) -> Result<(), String> {
        match self.kind {
            Kind::Absent => Err(format!(
                "this program lacks the algorithm {}, so it can show its results but not run it; \
                 use the program that registers it",
                self.name
            )),
            _ => Ok(()),
        }
    }

    /// Those that run unless others are chosen: the paper's six, and the program's own.
    pub fn default_names() -> Vec<String> {
        let chosen = Self::available().into_iter().filter(|spec| spec.name != Self::STRONGEST);
        chosen.map(|spec| spec.name.into()).collect()
    }

    pub fn has_parameter(&self, flag: &str) -> bool {
        let is_annealing = ["t-start", "t-end", "cooling"].contains(&flag);
        let is_hybrid =
            ["annealed", "hybrid-moves", "patience", "throttle", "throttle-rest"].contains(&flag);
        match self.kind {
            Kind::Genetic(_) => !is_annealing && !is_hybrid && flag != "level-moves",
            Kind::Annealing => {
                is_annealing || ["moves", "follow-advice", "level-moves"].contains(&flag)
            }
            Kind::Hybrid(_) => flag != "level-moves",
            Kind::Rreax | Kind::External(_) | Kind::Absent => false,
        }
    }

    /// Whether a parameter has an effect on this algorithm, given the values of the others.
    pub fn uses(&self, flag: &str, parameters: &Parameters) -> bool {
        self.has_parameter(flag) && parameters.condition(flag).is_none_or(|(_, holds)| holds)
    }

    /// The flags that it uses, with their values. If these are equal, so are the searches.
    pub fn effective_values(&self, parameters: &Parameters) -> Vec<(String, String)> {
        let mut filled = parameters.clone();
        if let Kind::Genetic(own) | Kind::Hybrid(own) = self.kind {
            filled.crossover.get_or_insert(own.crossover);
            filled.mutation.get_or_insert(own.mutation);
            filled.mutation_rate.get_or_insert(own.mutation_rate);
        }
        let used = Parameters::names().into_iter().filter(|flag| self.uses(flag, &filled));
        used.map(|flag| (flag.clone(), filled.get(&flag))).collect()
    }

    pub fn memory_need(&self, problem: &Problem) -> MemoryNeed {
        MemoryNeed::of(problem, self.has_parameter("population"))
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
            Kind::External(external) => (external.start)(input, random),
            Kind::Absent => {
                let progress = Progress::new(input.problem, curve_solution(input.problem));
                (self.absent("null"), progress)
            }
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
            Kind::External(external) => (external.restore)(problem, saved),
            Kind::Absent => Ok(self.absent(saved)),
        }
    }

    fn absent(&self, saved: &str) -> Box<dyn Algorithm> {
        Unusable::boxed(saved, self.require_available().err().unwrap_or_default())
    }
}

impl Parameters {
    /// Says which flag is out of range for the chosen algorithms on this problem, if any.
    pub fn validate(&self, problem: &Problem, chosen: &[&AlgorithmSpec]) -> Result<(), String> {
        self.validate_ranges()?;
        chosen.iter().try_for_each(|spec| match spec.kind {
            Kind::Genetic(_) => self.validate_population(problem.cities()),
            Kind::Hybrid(_) => {
                self.validate_population(problem.cities())?;
                self.validate_annealed()
            }
            Kind::Annealing | Kind::Rreax | Kind::External(_) | Kind::Absent => Ok(()),
        })
    }
}

/// The algorithms that some typed names mean, each once.
pub fn choose_algorithms(typed: &[String]) -> Result<Vec<String>, String> {
    let known: Vec<_> = AlgorithmSpec::available().iter().map(|spec| spec.name).collect();
    let mut names: Vec<String> = Vec::new();
    for word in typed.iter().map(|word| word.trim()) {
        let meant = match AlgorithmSpec::named(word) {
            Some(spec) => &[spec.name],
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
