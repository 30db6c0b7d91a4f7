//! From the options of a search to its settings.

use std::sync::Arc;

use super::salesmen::{Salesmen, choose_fewest};
use super::start::{Start, StartFor};
use super::{Caller, Notice, Result, read_instance};
use crate::algorithms::{AlgorithmSpec, Parameters, choose_algorithms};
use crate::formats::{FleetSpec, Input, InstanceOptions};
use crate::options::{Flag, Typed, comma_separated, options};
use crate::problem::{Goal, Instance, Objective, Precheck, Problem};
use crate::run::{Settings, WorkerOptions};
use crate::search::{BoundMode, Budget};

options! {
    /// What can be asked of any search. Where it is silent, the defaults or a parent's values hold.
    #[derive(Clone)]
    pub struct SearchOptions {
        /// How many salesmen share the cities, or auto for the fewest who can keep the limits
        /// [default: as the file says]
        salesmen: Option<Salesmen> => Flag { short: Some('m'), ..Flag::PLAIN.of("N") };
        /// What to minimise [default: total]
        objective: Option<Objective> => Flag::PLAIN;
        /// The weight of amplitude under `balanced`. From 1 up, a detour on the shortest route is
        /// free [default: 0.5]
        weight: Option<f64> => Flag::PLAIN.of("W").rare();
        /// Names with commas between, or all [default: the paper's six]
        algorithms: Vec<String> => Flag::PLAIN.of("NAMES"), by comma_separated;
        /// Go on from the routes of a run, a result JSON, a .sol file or a tour file
        start: Option<Start> => Flag::PLAIN.of("RUN|SOLUTION");
        /// Spend half the budget on proving the optimum, and end once it is proven
        prove: bool => Flag::PLAIN;
        /// A fitness from elsewhere, to measure gaps against
        best_known: Option<f64> => Flag::PLAIN.of("FITNESS").rare(), by Budget::parse_fitness;
        /// Makes the search repeatable [default: drawn and shown]
        seed: Option<u64> => Flag::PLAIN.of("N"), by parse_seed;
        ..worker: WorkerOptions;
        ..budget: Budget;
        ..parameters: Typed<Parameters>;
    }
}

/// All that `solve` and `run` differ in.
#[derive(Clone, Copy)]
pub enum Defaults {
    Solve,
    Run,
}

impl Defaults {
    pub fn settings(self, instance: &Arc<Instance>) -> Settings {
        match self {
            Self::Run => Settings::new(instance),
            Self::Solve => Settings {
                goal: Goal::new(Objective::Longest),
                algorithms: vec![AlgorithmSpec::STRONGEST.into()],
                bound: BoundMode::Within,
                ..Settings::new(instance)
            },
        }
    }

    /// How long a search lasts if it is given no limit.
    pub fn seconds(self) -> f64 {
        match self {
            Self::Solve => 10.0,
            Self::Run => 60.0,
        }
    }
}

impl SearchOptions {
    /// `base` with all that is given, but for the salesmen and the start, which need files.
    pub fn over(&self, base: Settings, defaults: Defaults) -> Result<Settings, String> {
        Ok(Settings {
            goal: Goal {
                objective: self.objective.unwrap_or(base.goal.objective),
                weight: self.weight.unwrap_or(base.goal.weight),
            },
            algorithms: match self.algorithms.is_empty() {
                true => base.algorithms,
                false => choose_algorithms(&self.algorithms)?,
            },
            bound: if self.prove { BoundMode::Prove } else { base.bound },
            best_known: self.best_known.or(base.best_known),
            seed: self.seed.unwrap_or(base.seed),
            worker: self.worker.or(base.worker),
            budget: base.budget.overridden(self.budget).or_seconds(defaults.seconds()),
            parameters: self.parameters.over(base.parameters),
            ..base
        })
    }

    /// Reads the instance, and checks every setting against it.
    pub fn settings(
        &self,
        input: &Input,
        options: &InstanceOptions,
        defaults: Defaults,
        caller: &Caller,
    ) -> Result<(Settings, Problem)> {
        let spec = read_instance(input, options, caller)?;
        let mut settings = self.over(defaults.settings(&spec.instance), defaults)?;
        let (salesmen, goal) = (self.count(&spec)?, settings.goal);
        if let Some(start) = &self.start {
            let problem_of = |count| spec.problem(count, goal);
            let wanted = StartFor {
                problem: &problem_of(salesmen.unwrap_or(spec.least_salesmen()))?,
                numbering: &spec.numbering,
                other_count: salesmen.is_none().then_some(&problem_of),
                has_objective: self.objective.is_some(),
                caller,
            };
            settings.start = Some(wanted.read(start, &options.reading.dialect)?);
        }
        (caller.notify)(Notice::InputsRead);
        let salesmen = salesmen.or(settings.start.as_ref().map(|start| start.counts.len()));
        let missing = || "say how many salesmen share the cities, as in -m 5".to_owned();
        let problem =
            self.assign_salesmen(&mut settings, salesmen.ok_or_else(missing)?, &spec, caller)?;
        Ok((settings, problem))
    }

    /// How many salesmen `-m` or else the files ask for.
    pub(super) fn count(&self, spec: &FleetSpec) -> Result<Option<usize>, String> {
        if self.salesmen == Some(Salesmen::Auto) && self.start.is_some() {
            return Err("-m auto makes its own first routes; leave out --start or -m".into());
        }
        Ok(self.salesmen.map(|typed| typed.first_count(spec)).transpose()?.or(spec.salesmen()))
    }

    /// Gives the settings so many salesmen, or under `-m auto` the fewest from there on.
    pub(super) fn assign_salesmen(
        &self,
        settings: &mut Settings,
        count: usize,
        spec: &FleetSpec,
        caller: &Caller,
    ) -> Result<Problem> {
        (settings.salesmen, settings.fleet) = (count, spec.fleet(count)?);
        if self.salesmen == Some(Salesmen::Auto) {
            settings.check_memory(&settings.problem()?)?;
            choose_fewest(settings, spec, caller)?;
        }
        let problem = settings.problem()?;
        settings.check_memory(&problem)?;
        Precheck::run(&problem)?;
        Ok(problem)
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
