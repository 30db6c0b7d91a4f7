//! `mtsp fork`

use std::sync::Arc;

use crate::algorithms::{Parameters, choose_algorithms};
use crate::cli::args::{
    ParameterArgs, PointArg, RunsDir, SearchFlags, StartFor, Typed, choose_fewest,
    refuse_impossible, row_named,
};
use crate::cli::error::Usage;
use crate::cli::jobs::{AttachArgs, RUN_SECONDS, start_run};
use crate::cli::output::{note, warn};
use crate::formats::{
    Dialect, Distances, FleetOptions, FleetSpec, Numbering, ReadOptions, restated,
};
use crate::problem::{Problem, Solution};
use crate::report::number::{self, counted};
use crate::run::review::fork;
use crate::run::{Integrity, Settings, View};
use crate::search::Budget;
use crate::tui::Display;

#[derive(clap::Args)]
pub struct Args {
    /// The parent: a name, a unique prefix or a path. Its settings stand where no flag is given
    run: String,
    /// The fork's name [default: the instance, the salesmen and the time]
    #[arg(long)]
    name: Option<String>,
    /// Whose routes or front to start from [default: the best of all, under the fork's objective]
    #[arg(long, value_name = "ALGORITHM", conflicts_with = "start")]
    from: Option<String>,
    #[command(flatten)]
    pick: PointArg,
    #[command(flatten)]
    attachment: AttachArgs,
    #[command(flatten)]
    search: Typed<SearchFlags>,
    #[command(flatten)]
    fleet: FleetOptions,
    /// How distances are measured
    #[arg(long, value_name = "KIND", value_parser = ["exact"], hide_short_help = true)]
    distances: Option<String>,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    parameters: Typed<ParameterArgs>,
    #[command(flatten)]
    display: Display,
}

/// Takes the defaults of `run` out of the help, since a fork has its parent's.
pub fn adapt(command: clap::Command) -> clap::Command {
    let is_inherited = |flag: &clap::Arg| {
        flag.get_action().takes_values()
            && !["name", "from"].contains(&flag.get_id().as_str())
            && flag.get_help_heading() != Some("Screen")
    };
    let command = command.mut_args(|flag| {
        if !is_inherited(&flag) {
            return flag;
        }
        let help = flag.get_help().map(ToString::to_string).unwrap_or_default();
        let help = help.split(" [default").next().unwrap_or_default().to_owned();
        flag.hide_default_value(true).help(help).long_help(None)
    });
    command.mut_arg("point", |point| point.conflicts_with("start"))
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let parent = View::open(&runs.find_named(&args.run)?)?;
    warn(&parent.warnings);
    let spec = args.fleet(&parent)?;
    let mut settings = args.settings(&parent, &spec)?;
    if args.search.value.is_auto()? {
        choose_fewest(&mut settings, &spec, &|| crate::run::Signals::received().asked_to_stop())?;
    }
    let problem = settings.problem().map_err(Usage)?;
    settings.check_memory(&problem).map_err(Usage)?;
    refuse_impossible(&problem)?;
    let mut start = args.start(&parent, &problem, runs)?;
    let fitted = start.as_ref().map(|start| fork::fitted(start, &problem));
    // The routes of `-m auto` give way only to feasible ones.
    if settings.start.is_some()
        && !fitted.as_ref().is_some_and(|x| problem.measure(x).is_feasible())
    {
        start.clone_from(&settings.start);
    } else {
        settings.start = fitted;
    }
    let lengths = settings.start.as_ref().map(|start| problem.measure(start));
    let fitness = lengths.map(|lengths| problem.goal.fitness(&lengths).value);
    let is_feasible = lengths.is_none_or(|lengths| lengths.is_feasible());

    // A fitness means nothing on another problem, and a target that is met would end the fork at once.
    let is_same_problem = problem.is_same(&parent.problem);
    let is_met = |target: f64| is_feasible && fitness.is_some_and(|fitness| fitness <= target);
    let is_inherited = args.budget.target.is_none();
    settings.budget.target.take_if(|target| is_inherited && (!is_same_problem || is_met(*target)));
    settings.budget = settings.budget.or_seconds(RUN_SECONDS);
    settings.best_known =
        args.search.value.best_known.or(settings.best_known.filter(|_| is_same_problem));
    settings.problem().map_err(Usage)?;

    announce(&parent, start.as_ref().zip(fitness), &settings);
    if !is_feasible && !problem.is_plain() {
        note!("Those routes break the fork's limits, which the search has to mend first.");
    }
    drop((parent, problem, spec));
    start_run(settings, args.name.as_deref(), &args.attachment, args.display, runs)
}

impl Args {
    /// The parent's settings with what was typed, but without a start.
    fn settings(&self, parent: &View, spec: &FleetSpec) -> anyhow::Result<Settings> {
        let (old, flags) = (parent.settings.clone(), &self.search.value);
        let salesmen = flags.count(spec)?.unwrap_or(old.salesmen);
        let mut settings = Settings {
            created: chrono::Utc::now(),
            parent: Some(parent.folder.name()),
            integrity: Integrity::Intact,
            start: None,
            salesmen_lower_bound: None,
            salesmen,
            fleet: spec.fleet(salesmen).map_err(Usage)?,
            instance: Arc::clone(&spec.instance),
            budget: parent.status.budget.overridden(self.budget).or_seconds(RUN_SECONDS),
            seed: flags.seed.unwrap_or(old.seed),
            worker: flags.worker.or(old.worker),
            ..old
        };
        settings.parameters = self.parameters(&settings.parameters)?;
        if self.search.has("objective") {
            settings.goal.objective = flags.objective;
        }
        if self.search.has("weight") {
            settings.goal.weight = flags.weight;
        }
        if !flags.algorithms.is_empty() {
            settings.algorithms = choose_algorithms(&flags.algorithms).map_err(Usage)?;
        }
        Ok(settings)
    }

    /// The parent's instance and fleet, with what was typed.
    fn fleet(&self, parent: &View) -> anyhow::Result<FleetSpec> {
        let mut file = restated(&parent.problem, &parent.folder.name());
        if self.distances.is_some() {
            let options = ReadOptions { distances: Distances::Exact, ..Default::default() };
            options.apply(&mut file.instance).map_err(Usage)?;
        }
        let spec = FleetSpec::new(file, &self.fleet, &Dialect::default())?;
        warn(&spec.warnings);
        Ok(spec)
    }

    /// Each parameter is a flag and a JSON key of the same name.
    fn parameters(&self, old: &Parameters) -> serde_json::Result<Parameters> {
        let typed = Parameters::from(self.parameters.value.clone());
        let (mut merged, new) =
            (serde_json::to_value(old)?, serde_json::Value::from(typed.fields()));
        for key in self.parameters.flags.iter().map(|(flag, _)| flag.replace('-', "_")) {
            // JSON turns NaN and infinity into null. They are kept, for validation to refuse.
            if new[&key].is_null() {
                return Ok(typed);
            }
            merged[&key] = new[&key].clone();
        }
        serde_json::from_value(merged)
    }

    /// The routes to go on from, as they are on the parent's problem.
    fn start(
        &self,
        parent: &View,
        problem: &Problem,
        runs: &RunsDir,
    ) -> anyhow::Result<Option<Solution>> {
        let problem_of = |count| {
            let file = restated(&parent.problem, &parent.folder.name());
            let spec = FleetSpec::new(file, &FleetOptions::default(), &Dialect::default());
            spec.map_err(|error| error.to_string())?.problem(count, problem.goal)
        };
        let wanted = StartFor {
            problem: &parent.problem.with_goal(problem.goal),
            numbering: &Numbering::FromOne,
            other_count: Some(&problem_of),
        };
        if let Some(path) = &self.search.value.start {
            // Routes that fit the fork's fleet need not fit the parent's.
            let own = StartFor { problem, other_count: None, ..wanted };
            let read = |wanted: &StartFor| wanted.read(path, &Dialect::default(), runs);
            let may_retry = *path != *"-" && problem.fleet != parent.problem.fleet;
            let routes = read(&wanted)
                .or_else(|error| if may_retry { read(&own).or(Err(error)) } else { Err(error) });
            return Ok(Some(routes?));
        }
        if self.from.is_none() && self.pick.point.is_none() {
            return Ok(wanted.best(parent.solutions()).or(parent.settings.start.as_ref()).cloned());
        }
        let row = row_named(parent, self.from.as_deref())?;
        Ok(Some(self.pick.routes(&parent.archives[row])?.solution.clone()))
    }
}

/// `start` has the routes before they were fitted, and the fitness after.
fn announce(parent: &View, start: Option<(&Solution, f64)>, settings: &Settings) {
    let (name, budget) = (parent.folder.name(), settings.budget);
    let Some((routes, fitness)) = start else {
        return note!("{name} has no routes yet, so its fork starts afresh, for {budget}.");
    };
    if routes.counts.len() != settings.salesmen {
        let how = if routes.counts.len() < settings.salesmen { "split" } else { "joined" };
        let had = counted(routes.counts.len(), "route is", "routes are");
        note!("The {had} {how} to make {}.", settings.salesmen);
    }
    note!("Forking {name} from fitness {}, for {budget}.", number::length(fitness));
}
