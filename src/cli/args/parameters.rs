//! The flags for the algorithms' parameters, and the words that name objectives and operators.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::algorithms::{Breaks, Crossover, Moves, Mutation, Parameters, Selection};
use crate::problem::Objective;

const SIX: &str = "The paper's six algorithms";
const GENETIC: &str = "Genetic algorithms and hgsa";
const ANNEALING: &str = "Annealing (sa and hgsa)";
const HYBRID: &str = "Hybrid (hgsa)";

const DEFAULT: Parameters = Parameters::DEFAULT;

#[derive(Clone, clap::Args)]
pub struct ParameterArgs {
    /// Which cities a move or a mutation joins
    #[arg(long, value_enum, default_value_t = DEFAULT.moves, help_heading = SIX)]
    moves: Moves,

    /// Chromosomes in a generation
    #[arg(long, value_name = "N", default_value_t = DEFAULT.population, help_heading = GENETIC)]
    population: usize,
    /// How many of the fittest pass unchanged to the next generation
    #[arg(long, value_name = "N", default_value_t = DEFAULT.elite, help_heading = GENETIC)]
    elite: usize,
    /// How parents are chosen
    #[arg(long, value_enum, default_value_t = DEFAULT.selection, help_heading = GENETIC)]
    selection: Selection,
    /// Contestants in a tournament
    #[arg(long, value_name = "N", default_value_t = DEFAULT.tournament, help_heading = GENETIC)]
    tournament: usize,
    /// Replaces each algorithm's own crossover
    #[arg(long, value_enum, help_heading = GENETIC)]
    crossover: Option<Crossover>,
    /// The chance that the second parent is the donor
    #[arg(long, value_name = "P", default_value_t = DEFAULT.crossover_rate, help_heading = GENETIC)]
    crossover_rate: f64,
    /// Replaces each algorithm's own mutation
    #[arg(long, value_enum, help_heading = GENETIC)]
    mutation: Option<Mutation>,
    /// The chance that a child mutates [default: 0.25 for gascsm and gatcsm, else 0.5]
    #[arg(long, value_name = "P", help_heading = GENETIC)]
    mutation_rate: Option<f64>,
    /// How a child's cities are split among the salesmen
    #[arg(long, value_enum, default_value_t = DEFAULT.breaks, help_heading = GENETIC)]
    breaks: Breaks,
    /// The chance that one of a child's inherited breaks moves
    #[arg(long, value_name = "P", default_value_t = DEFAULT.break_rate, help_heading = GENETIC)]
    break_rate: f64,

    /// The first temperature [default: estimated from the distances]
    #[arg(long, value_name = "T", help_heading = ANNEALING)]
    t_start: Option<f64>,
    /// The lowest temperature [default: estimated from the distances]
    #[arg(long, value_name = "T", help_heading = ANNEALING)]
    t_end: Option<f64>,
    /// What the temperature is multiplied by after each level
    #[arg(long, value_name = "FACTOR", default_value_t = DEFAULT.cooling, help_heading = ANNEALING)]
    cooling: f64,
    /// Moves per city in a level of sa
    #[arg(long, value_name = "N", default_value_t = DEFAULT.level_moves, help_heading = ANNEALING)]
    level_moves: u64,

    /// How many of the fittest are annealed in each generation
    #[arg(long, value_name = "N", default_value_t = DEFAULT.annealed, help_heading = HYBRID)]
    annealed: usize,
    /// Moves per city in a level of hgsa
    #[arg(long, value_name = "N", default_value_t = DEFAULT.hybrid_moves, help_heading = HYBRID)]
    hybrid_moves: u64,
    /// A walk stops after this many levels in a row that end on no new low
    #[arg(long, value_name = "LEVELS", default_value_t = DEFAULT.patience, help_heading = HYBRID)]
    patience: u64,
    /// Annealing rests when it gains less than this in a generation; 0 is never
    #[arg(long, value_name = "PERCENT", default_value_t = DEFAULT.throttle, help_heading = HYBRID)]
    throttle: f64,
    /// How many generations such a rest lasts
    #[arg(long, value_name = "N", default_value_t = DEFAULT.throttle_rest, help_heading = HYBRID)]
    throttle_rest: u64,
}

impl From<ParameterArgs> for Parameters {
    fn from(args: ParameterArgs) -> Self {
        Self {
            moves: args.moves,
            population: args.population,
            elite: args.elite,
            selection: args.selection,
            tournament: args.tournament,
            crossover: args.crossover,
            crossover_rate: args.crossover_rate,
            mutation: args.mutation,
            mutation_rate: args.mutation_rate,
            breaks: args.breaks,
            break_rate: args.break_rate,
            t_start: args.t_start,
            t_end: args.t_end,
            cooling: args.cooling,
            level_moves: args.level_moves,
            annealed: args.annealed,
            hybrid_moves: args.hybrid_moves,
            patience: args.patience,
            throttle: args.throttle,
            throttle_rest: args.throttle_rest,
        }
    }
}

/// Lets a flag take an enum of a lower layer: `Variant => "word"`, then `: "help"` if it has any.
macro_rules! value_enum {
    ($enum:ty { $($variant:ident => $word:literal $(: $help:literal)?),+ $(,)? }) => {
        impl ValueEnum for $enum {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),+]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(match self {
                    $(Self::$variant => PossibleValue::new($word)$(.help($help))?),+
                })
            }
        }
    };
}

value_enum!(Objective {
    Total => "total": "The sum of all routes. Gives most cities to one salesman: for even routes \
                       use balanced or longest",
    Amplitude => "amplitude": "The longest route minus the shortest, ties by total. Alone it \
                               rewards detours",
    Balanced => "balanced": "Total + weight × amplitude",
    Longest => "longest": "The longest route, ties by total",
    Front => "front": "Every trade-off between total and amplitude, by sweeping the weight of \
                       balanced",
});
value_enum!(Moves {
    Uniform => "uniform": "Any two, from random first solutions, as in the paper",
    Near => "near": "A city and one of its neighbours, from constructed first solutions. Far \
                     better on hundreds of cities or more",
});
value_enum!(Breaks { Inherit => "inherit", Equal => "equal" });
value_enum!(Crossover { SinglePoint => "single-point", TwoPoint => "two-point" });
value_enum!(Mutation { Swap => "swap", Reverse => "reverse", Scramble => "scramble" });
value_enum!(Selection { Tournament => "tournament", Roulette => "roulette" });

#[cfg(test)]
mod tests {
    use clap::{CommandFactory, Parser};

    use super::*;
    use crate::algorithms::AlgorithmSpec;
    use crate::problem::testing;

    #[derive(Parser)]
    struct Command {
        #[command(flatten)]
        parameters: ParameterArgs,
    }

    fn check(flags: &str, cities: usize, algorithm: &str) -> Result<(), String> {
        let command = Command::parse_from(["mtsp"].into_iter().chain(flags.split_whitespace()));
        let problem = testing::problem(testing::points(cities, 1.0, 0), 1, Objective::Total);
        Parameters::from(command.parameters)
            .validate(&problem, &[AlgorithmSpec::named(algorithm).unwrap()])
    }

    #[test]
    fn flags_keys_and_the_manual_agree() {
        assert_eq!(
            Parameters::from(Command::parse_from(["mtsp"]).parameters),
            Parameters::default()
        );
        let keys = Parameters::default().fields();
        let manual = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/algorithms.md"));
        for flag in Command::command().get_arguments().filter_map(clap::Arg::get_long) {
            assert!(keys.contains_key(&flag.replace('-', "_")), "{flag}");
            assert!(manual.contains(&format!("| `--{flag}`")), "{flag}");
        }
    }

    #[test]
    fn a_value_has_the_same_word_in_flags_and_in_files() {
        fn check<T: ValueEnum + serde::Serialize>() {
            for value in T::value_variants() {
                let word = value.to_possible_value().unwrap();
                assert_eq!(serde_json::to_value(value).unwrap(), word.get_name());
            }
        }
        check::<Objective>();
        check::<Breaks>();
        check::<Crossover>();
        check::<Moves>();
        check::<Mutation>();
        check::<Selection>();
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
