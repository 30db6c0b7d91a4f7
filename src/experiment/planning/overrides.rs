//! The flags that define an experiment. With a plan they replace its own values.

use crate::algorithms::Parameters;
use crate::formats::InstanceOptions;
use crate::options::{Flag, Typed, comma_separated, options};
use crate::problem::Objective;
use crate::search::Budget;

options! {
    pub struct Overrides {
        /// Numbers of salesmen with commas between [default: as the plan or the file says]
        salesmen: Vec<usize> =>
            Flag { short: Some('m'), ..Flag::PLAIN.of("N[,N]") }, by parse_salesmen;
        /// Names with commas between, or all [default: the plan's, or the paper's six]
        algorithms: Vec<String> => Flag::PLAIN.of("NAMES"), by comma_separated;
        /// Try each of these values, as in cooling=0.9,0.95. Repeat the flag to cross parameters
        vary: Vec<String> => Flag::PLAIN.of("PARAMETER=A,B,C");
        /// Runs of each variant on each problem, each with its own seed [default: the plan's, or 10]
        repeats: Option<usize> => Flag::PLAIN.of("N");
        /// What to minimise [default: the plan's, or total]
        objective: Option<Objective> => Flag::PLAIN;
        /// The weight of amplitude under `balanced` [default: the plan's, or as for `run`]
        weight: Option<f64> => Flag::PLAIN.of("W").rare();
        /// Every cell's seed comes from this one [default: the plan's, or 1]
        seed: Option<u64> => Flag::PLAIN.of("N"), by parse_seed;
        ..instance: Typed<InstanceOptions>;
        ..budget: Budget;
        ..parameters: Typed<Parameters>;
    }
}

fn parse_salesmen(text: &str) -> Result<Vec<usize>, &'static str> {
    text.split(',').map(str::parse).collect::<Result<_, _>>().or(Err(match text {
        "auto" => "an experiment's problems are fixed; find the number with `mtsp solve -m auto`",
        _ => "give whole numbers with commas between",
    }))
}

fn parse_seed(text: &str) -> Result<u64, &'static str> {
    text.parse().or(Err("give one whole number; --repeats N makes N seeds from it"))
}
