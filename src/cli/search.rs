//! The arguments that define a search.

use std::sync::Arc;

use super::Usage;
use super::input::InstanceArgs;
use crate::algorithms::{Parameters, REGISTRY};
use crate::problem::{Goal, Objective, Problem};
use crate::report::text::choose_algorithms;
use crate::run::{Budget, Settings, WorkerOptions};

#[derive(clap::Args)]
pub struct SearchArgs {
    #[command(flatten)]
    instance: InstanceArgs,
    /// How many salesmen share the cities
    #[arg(short = 'm', long, value_name = "N")]
    salesmen: usize,
    /// What to minimise
    #[arg(long, value_enum, default_value_t = Objective::Total)]
    objective: Objective,
    /// The weight of amplitude under `balanced`. From 1 up, a detour on the shortest route is free
    #[arg(long, value_name = "W", default_value_t = Goal::DEFAULT_WEIGHT)]
    weight: f64,
    /// Names with commas between, or all
    #[arg(long, value_name = "NAMES", value_delimiter = ',', default_value = "all")]
    #[arg(long_help = algorithms_help())]
    algorithms: Vec<String>,
    /// Makes the search repeatable [default: drawn and shown]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    worker: WorkerOptions,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    parameters: Parameters,
}

impl SearchArgs {
    /// Reads the instance and checks every setting against it.
    pub fn settings(self, default_seconds: f64) -> anyhow::Result<(Settings, Problem)> {
        let settings = Settings {
            algorithms: choose_algorithms(&self.algorithms).map_err(Usage)?,
            instance: Arc::new(self.instance.load()?.instance),
            created: chrono::Utc::now(),
            salesmen: self.salesmen,
            goal: Goal { objective: self.objective, weight: self.weight },
            // Short enough to type, and to survive any JSON reader.
            seed: self.seed.unwrap_or_else(|| rand::random_range(0..1_000_000)),
            parameters: self.parameters,
            budget: self.budget.or_seconds(default_seconds),
            worker: self.worker,
        };
        let problem = settings.problem().map_err(Usage)?;
        Ok((settings, problem))
    }
}

fn algorithms_help() -> String {
    let lines = REGISTRY.iter().map(|entry| format!("\n- {:8} {}", entry.name, entry.summary));
    format!("Names with commas between, or all:{}", lines.collect::<String>())
}
