//! The arguments that define a search.

use std::path::PathBuf;
use std::sync::Arc;

use super::salesmen::{Salesmen, choose_fewest, refuse_impossible};
use super::{InstanceArgs, RunsDir, StartFor};
use crate::algorithms::{AlgorithmSpec, Parameters, choose_algorithms};
use crate::cli::error::Usage;
use crate::formats::FleetSpec;
use crate::problem::{Goal, Objective, Problem};
use crate::run::{Settings, Signals, WorkerOptions};
use crate::search::Budget;

/// The flags that a fork shares with a search on an instance file.
#[derive(clap::Args)]
pub struct SearchFlags {
    /// How many salesmen share the cities, or auto for the fewest who can keep the limits [default:
    /// as the file says]
    #[arg(short = 'm', long, value_name = "N", value_parser = Salesmen::parse)]
    pub salesmen: Option<Salesmen>,
    /// What to minimise
    #[arg(long, value_enum, default_value_t = Objective::Total)]
    pub objective: Objective,
    /// The weight of amplitude under `balanced`. From 1 up, a detour on the shortest route is free
    #[arg(long, value_name = "W", default_value_t = Goal::DEFAULT_WEIGHT, hide_short_help = true)]
    pub weight: f64,
    /// Names with commas between, or all [default: the paper's six]
    #[arg(long, value_name = "NAMES", value_delimiter = ',', long_help = algorithms_help())]
    pub algorithms: Vec<String>,
    /// Go on from the routes of a run, a result JSON, a .sol file or a tour file
    #[arg(long, value_name = "RUN|SOLUTION")]
    pub start: Option<PathBuf>,
    /// A fitness from elsewhere, to measure gaps against
    #[arg(long, value_name = "FITNESS", value_parser = Budget::parse_fitness, hide_short_help = true)]
    pub best_known: Option<f64>,
    /// Makes the search repeatable [default: drawn and shown]
    #[arg(long, value_name = "N", value_parser = parse_seed)]
    pub seed: Option<u64>,
    #[command(flatten)]
    pub worker: WorkerOptions,
}

#[derive(clap::Args)]
pub struct SearchArgs {
    #[command(flatten)]
    flags: SearchFlags,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    budget: Budget,
}

/// What a command uses where the flags are silent.
pub struct Defaults<'a> {
    pub algorithms: Vec<String>,
    pub seconds: f64,
    /// Whether Ctrl-C, once the files are read, leads to a result instead of ending the process.
    pub catches_signals: bool,
    /// Whether to cut the search for `-m auto` short.
    pub is_interrupted: &'a dyn Fn() -> bool,
}

impl SearchFlags {
    pub fn is_auto(&self) -> Result<bool, Usage> {
        match (self.salesmen == Some(Salesmen::Auto), &self.start) {
            (true, Some(_)) => {
                Err(Usage("-m auto makes its own first routes; leave out --start or -m".into()))
            }
            (is_auto, _) => Ok(is_auto),
        }
    }

    /// How many salesmen `-m` or else the files ask for.
    pub fn count(&self, spec: &FleetSpec) -> Result<Option<usize>, Usage> {
        Ok(self.salesmen.map(|typed| typed.first_count(spec)).transpose()?.or(spec.salesmen()))
    }
}

impl SearchArgs {
    pub fn files(&self) -> Vec<PathBuf> {
        self.instance.files().chain(self.flags.start.clone()).collect()
    }

    /// Reads the instance and checks every setting against it.
    pub fn settings(
        self,
        parameters: Parameters,
        defaults: Defaults,
        runs: &RunsDir,
    ) -> anyhow::Result<(Settings, Problem)> {
        let flags = self.flags;
        let typed =
            if flags.algorithms.is_empty() { &defaults.algorithms } else { &flags.algorithms };
        let algorithms = choose_algorithms(typed).map_err(Usage)?;
        let (spec, goal) =
            (self.instance.load()?, Goal { objective: flags.objective, weight: flags.weight });
        let (is_auto, salesmen) = (flags.is_auto()?, flags.count(&spec)?);
        let start = flags.start.map(|path| {
            let problem_of = |count| spec.problem(count, goal);
            let problem = &problem_of(salesmen.unwrap_or(spec.least_salesmen())).map_err(Usage)?;
            let other_count = salesmen.is_none().then_some(&problem_of as _);
            let wanted = StartFor { problem, numbering: &spec.numbering, other_count };
            wanted.read(&path, self.instance.dialect(), runs)
        });
        let start = start.transpose()?;
        if defaults.catches_signals {
            Signals::catch()?;
        }
        let salesmen = salesmen.or(start.as_ref().map(|start| start.counts.len()));
        let salesmen = salesmen
            .ok_or_else(|| Usage("say how many salesmen share the cities, as in -m 5".into()))?;
        let mut settings = Settings {
            algorithms,
            salesmen,
            fleet: spec.fleet(salesmen).map_err(Usage)?,
            instance: Arc::clone(&spec.instance),
            created: chrono::Utc::now(),
            goal,
            // Short enough to type, and to survive any JSON reader.
            seed: flags.seed.unwrap_or_else(|| rand::random_range(0..1_000_000)),
            parameters,
            budget: self.budget.or_seconds(defaults.seconds),
            worker: flags.worker,
            parent: None,
            start,
            salesmen_lower_bound: None,
            best_known: flags.best_known,
            integrity: Default::default(),
        };
        if is_auto {
            settings.check_memory(&spec.problem(salesmen, goal).map_err(Usage)?).map_err(Usage)?;
            choose_fewest(&mut settings, &spec, defaults.is_interrupted)?;
        }
        let problem = settings.problem().map_err(Usage)?;
        settings.check_memory(&problem).map_err(Usage)?;
        refuse_impossible(&problem)?;
        Ok((settings, problem))
    }
}

fn parse_seed(text: &str) -> Result<u64, String> {
    text.parse().map_err(|_| {
        let is_several =
            text.contains([',', ' ']) || text.contains("..") || text.find('-') > Some(0);
        match is_several {
            true => "a search has one seed; for several, use \
                     `mtsp experiment INSTANCE -m N --repeats R [--vary PARAMETER=A,B,C]`"
                .into(),
            false => format!("give a whole number from 0 to {}", u64::MAX),
        }
    })
}

fn algorithms_help() -> String {
    let lines = AlgorithmSpec::available()
        .into_iter()
        .map(|entry| format!("\n- {:8} {}", entry.name, entry.summary));
    format!(
        "Names with commas between, or all [default: the paper's six]:{}",
        lines.collect::<String>()
    )
}
