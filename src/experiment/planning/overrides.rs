//! The flags that define an experiment. With a plan they replace its own values.

use crate::formats::{FleetOptions, ReadOptions};
use crate::problem::Objective;
use crate::run::WorkerOptions;
use crate::search::Budget;

#[derive(clap::Args)]
pub struct Overrides {
    /// Numbers of salesmen with commas between [default: as the plan or the file says]
    #[arg(short = 'm', long, value_name = "N[,N]", value_delimiter = ',', value_parser = parse_salesmen)]
    pub(super) salesmen: Vec<usize>,
    /// Names with commas between, or all [default: the plan's, or the paper's six]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub(super) algorithms: Option<Vec<String>>,
    /// Try each of these values, as in cooling=0.9,0.95. Repeat the flag to cross parameters
    #[arg(long, value_name = "PARAMETER=A,B,C")]
    pub(super) vary: Vec<String>,
    /// Runs of each variant on each problem, each with its own seed [default: the plan's, or 10]
    #[arg(long, value_name = "N")]
    pub(super) repeats: Option<usize>,
    /// What to minimise [default: the plan's, or total]
    #[arg(long, value_enum, hide_possible_values = true)]
    pub(super) objective: Option<Objective>,
    /// The weight of amplitude under `balanced` [default: the plan's, or as for `run`]
    #[arg(long, value_name = "W", hide_short_help = true)]
    pub(super) weight: Option<f64>,
    /// Every cell's seed comes from this one [default: the plan's, or 1]
    #[arg(long, value_name = "N", value_parser = parse_seed)]
    pub(super) seed: Option<u64>,
    #[command(flatten)]
    pub(super) fleet: FleetOptions,
    #[command(flatten)]
    pub(super) reading: ReadOptions,
    #[command(flatten)]
    pub(super) budget: Budget,
}

fn parse_salesmen(text: &str) -> Result<usize, &'static str> {
    text.parse().or(Err(match text {
        "auto" => "an experiment's problems are fixed; find the number with `mtsp solve -m auto`",
        _ => "give whole numbers with commas between",
    }))
}

fn parse_seed(text: &str) -> Result<u64, &'static str> {
    text.parse().or(Err("give one whole number; --repeats N makes N seeds from it"))
}

/// All that the command line says about an experiment.
pub struct Flags {
    pub overrides: Overrides,
    /// Whether `--distances` was typed. Its default leaves a plan's value alone.
    pub sets_distances: bool,
    /// The flags of the algorithms' parameters that were typed, with their values.
    pub parameters: Vec<(String, String)>,
    pub worker: WorkerOptions,
    /// The words that repeat the experiment.
    pub arguments: Vec<String>,
}
