//! The arguments that define a search.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::InstanceArgs;
use crate::algorithms::{Parameters, REGISTRY, choose_algorithms};
use crate::cli::error::Usage;
use crate::formats::{Candidate, InputError, InstanceFile};
use crate::problem::{Goal, Lengths, Objective, Problem, Solution};
use crate::run::{Settings, WorkerOptions};
use crate::search::Budget;

#[derive(clap::Args)]
pub struct SearchArgs {
    /// How many salesmen share the cities [default: as the file says]
    #[arg(short = 'm', long, value_name = "N")]
    salesmen: Option<usize>,
    /// What to minimise
    #[arg(long, value_enum, default_value_t = Objective::Total)]
    objective: Objective,
    /// The weight of amplitude under `balanced`. From 1 up, a detour on the shortest route is free
    #[arg(long, value_name = "W", default_value_t = Goal::DEFAULT_WEIGHT, hide_short_help = true)]
    weight: f64,
    /// Names with commas between, or all [default: the paper's six]
    #[arg(long, value_name = "NAMES", value_delimiter = ',', long_help = algorithms_help())]
    algorithms: Vec<String>,
    /// Go on from the routes in a result JSON, a .sol file or a tour file
    #[arg(long, value_name = "SOLUTION")]
    start: Option<PathBuf>,
    /// A fitness from elsewhere, to measure gaps against
    #[arg(long, value_name = "FITNESS", value_parser = Budget::parse_fitness, hide_short_help = true)]
    best_known: Option<f64>,
    /// Makes the search repeatable [default: drawn and shown]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    worker: WorkerOptions,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    budget: Budget,
}

/// What a command uses where the flags are silent.
pub struct Defaults {
    pub algorithms: Vec<String>,
    pub seconds: f64,
}

impl SearchArgs {
    /// Reads the instance and checks every setting against it.
    pub fn settings(
        self,
        parameters: Parameters,
        defaults: Defaults,
    ) -> anyhow::Result<(Settings, Problem)> {
        let typed =
            if self.algorithms.is_empty() { &defaults.algorithms } else { &self.algorithms };
        let algorithms = choose_algorithms(typed).map_err(Usage)?;
        let (file, goal) =
            (self.instance.load()?, Goal { objective: self.objective, weight: self.weight });
        let start =
            self.start.as_ref().map(|path| self.read_start(path, &file, goal)).transpose()?;
        let salesmen =
            self.salesmen.or(file.salesmen).or(start.as_ref().map(|start| start.counts.len()));
        let settings = Settings {
            algorithms,
            salesmen: salesmen.ok_or_else(|| {
                Usage("say how many salesmen share the cities, as in -m 5".into())
            })?,
            instance: Arc::new(file.instance),
            created: chrono::Utc::now(),
            goal,
            // Short enough to type, and to survive any JSON reader.
            seed: self.seed.unwrap_or_else(|| rand::random_range(0..1_000_000)),
            parameters,
            budget: self.budget.or_seconds(defaults.seconds),
            worker: self.worker,
            start,
            best_known: self.best_known,
            integrity: Default::default(),
        };
        let problem = settings.problem().map_err(Usage)?;
        Ok((settings, problem))
    }

    /// The best of the file's solutions under this goal.
    fn read_start(&self, path: &Path, file: &InstanceFile, goal: Goal) -> anyhow::Result<Solution> {
        let instance = &file.instance;
        let measured = |candidate: &Candidate| {
            let solution = candidate.routes.solution(instance, &file.numbering)?;
            solution.validate(
                instance,
                self.salesmen.or(file.salesmen).unwrap_or(solution.counts.len()),
            )?;
            let length = |stops| instance.leg_lengths(stops).sum();
            let lengths = Lengths::of(solution.routes().map(length)).penalised(instance.forbidden);
            Ok((goal.fitness(&lengths), solution))
        };
        let unfit = |cause: crate::problem::Invalid| {
            InputError::new(path.display(), format!("cannot start from it: {cause}"))
        };
        let candidates = self.instance.read_solution(path)?.candidates;
        let all = candidates.iter().map(measured).collect::<Result<Vec<_>, _>>().map_err(unfit)?;
        let best = all.into_iter().reduce(|best, next| if next.0 < best.0 { next } else { best });
        Ok(best.unwrap_or_default().1)
    }
}

fn algorithms_help() -> String {
    let lines = REGISTRY.iter().map(|entry| format!("\n- {:8} {}", entry.name, entry.summary));
    format!(
        "Names with commas between, or all [default: the paper's six]:{}",
        lines.collect::<String>()
    )
}
