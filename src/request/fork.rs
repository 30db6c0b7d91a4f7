//! A new run from the routes and the settings of another.

use super::start::{Start, StartFor};
use super::{Caller, Defaults, Pick, Result, SearchOptions, row_named};
use crate::formats::{
    Dialect, Distances, FleetOptions, FleetSpec, Numbering, ReadOptions, restated,
};
use crate::options::{Flag, options};
use crate::problem::{Problem, Solution};
use crate::report::number::{self, counted};
use crate::run::review::fork;
use crate::run::{Settings, View};

options! {
    pub struct ForkOptions {
        /// The fork's name [default: the instance, the salesmen and the time]
        name: Option<String> => Flag::PLAIN;
        /// Whose routes or front to start from [default: the best of all, under the fork's objective]
        from: Option<String> => Flag::PLAIN.of("ALGORITHM");
        /// With exact, distances are no longer rounded
        distances: Distances => Flag::PLAIN.of("KIND").rare();
        ..pick: Pick;
        ..search: SearchOptions;
        ..fleet: FleetOptions;
    }
}

impl ForkOptions {
    /// Whether the user has said which of the parent's routes to go on from.
    pub fn picks_routes(&self) -> bool {
        self.from.is_some() || self.pick.point.is_some()
    }

    pub fn settings(&self, parent: &View, caller: &Caller) -> Result<Settings> {
        let mut file = restated(&parent.problem, &parent.folder.name());
        ReadOptions { distances: self.distances, ..Default::default() }
            .apply(&mut file.instance)?;
        let spec = FleetSpec::new(file, &self.fleet, &Dialect::default())?;
        caller.warn(parent.warnings.iter().chain(&spec.warnings));
        let Settings { salesmen, goal, seed, worker, bound, best_known, .. } = parent.settings;
        // A steered parent is forked as it is now, with the parameters of its leader.
        let mut members = parent.lineup()?.members;
        let leader = parent.status.leader_index().filter(|&leader| leader < members.len());
        let parameters = members[leader.unwrap_or(0)].parameters.clone();
        members.retain(|member| !member.is_dropped);
        let algorithms = members.iter().map(|member| member.spec.name.into()).collect();
        let inherited = Settings {
            parent: Some(parent.folder.name()),
            budget: parent.status.budget,
            goal,
            seed,
            algorithms,
            parameters,
            worker,
            bound,
            ..Settings::new(&spec.instance)
        };
        let mut settings = self.search.over(inherited, Defaults::Run)?;
        let salesmen = self.search.count(&spec)?.unwrap_or(salesmen);
        let problem = self.search.assign_salesmen(&mut settings, salesmen, &spec, caller)?;
        let mut start = self.start(parent, &problem, caller)?;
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
        let is_inherited = self.search.budget.target.is_none();
        settings
            .budget
            .target
            .take_if(|target| is_inherited && (!is_same_problem || is_met(*target)));
        settings.budget = settings.budget.or_seconds(Defaults::Run.seconds());
        settings.best_known = settings.best_known.or(best_known.filter(|_| is_same_problem));
        settings.problem()?;

        announce(&parent.folder.name(), start.as_ref().zip(fitness), &settings, caller);
        if !is_feasible && !problem.is_plain() {
            caller.note(
                "Those routes break the fork's limits, which the search has to mend first.".into(),
            );
        }
        Ok(settings)
    }

    /// The routes to go on from, as they are on the parent's problem.
    fn start(&self, parent: &View, problem: &Problem, caller: &Caller) -> Result<Option<Solution>> {
        let problem_of = |count| {
            let file = restated(&parent.problem, &parent.folder.name());
            let spec = FleetSpec::new(file, &FleetOptions::default(), &Dialect::default());
            spec.map_err(|error| error.to_string())?.problem(count, problem.goal)
        };
        let wanted = StartFor {
            problem: &parent.problem.with_goal(problem.goal),
            numbering: &Numbering::FromOne,
            other_count: Some(&problem_of),
            has_objective: self.search.objective.is_some(),
            caller,
        };
        match (&self.search.start, self.picks_routes()) {
            (Some(_), true) => {
                Err("--start cannot be used with --from or --point".to_owned().into())
            }
            (Some(start), false) => {
                // Routes that fit the fork's fleet need not fit the parent's.
                let own = StartFor { problem, other_count: None, ..wanted };
                let read = |wanted: &StartFor| wanted.read(start, &Dialect::default());
                let may_retry =
                    *start != Start::Path("-".into()) && problem.fleet != parent.problem.fleet;
                let retry = |error| if may_retry { read(&own).or(Err(error)) } else { Err(error) };
                read(&wanted).or_else(retry).map(Some)
            }
            (None, true) => {
                let row = row_named(parent, self.from.as_deref())?;
                Ok(Some(self.pick.routes(&parent.archives[row])?.solution.clone()))
            }
            (None, false) => {
                Ok(wanted.best(parent.solutions()).or(parent.settings.start.as_ref()).cloned())
            }
        }
    }
}

/// `start` has the routes before they were fitted, and the fitness after.
fn announce(name: &str, start: Option<(&Solution, f64)>, settings: &Settings, caller: &Caller) {
    let budget = settings.budget;
    let Some((routes, fitness)) = start else {
        return caller
            .note(format!("{name} has no routes yet, so its fork starts afresh, for {budget}."));
    };
    if routes.counts.len() != settings.salesmen {
        let how = if routes.counts.len() < settings.salesmen { "split" } else { "joined" };
        let had = counted(routes.counts.len(), "route is", "routes are");
        caller.note(format!("The {had} {how} to make {}.", settings.salesmen));
    }
    caller.note(format!("Forking {name} from fitness {}, for {budget}.", number::length(fitness)));
}
