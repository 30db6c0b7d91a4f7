//! Makes an experiment from a plan file, a preset or a list of instances, and from the flags.

mod file;
mod instances;
mod overrides;
mod parameter_lists;
mod variants;

use std::path::{Path, PathBuf};

pub use file::{Preset, is_plan};
pub use overrides::Overrides;

use super::plan::{Case, Experiment, Origin, Plan};
use crate::formats::Source;
use crate::problem::{Goal, Objective, Precheck};
use crate::run::{VERSION, WorkerOptions};
use crate::search::Budget;
use file::{InstanceKeys, Places, PlanFile};

/// The budget without a plan file: the paper's. Unlike a time, it gives repeatable results.
const DEFAULT_GENERATIONS: u64 = 540;

/// What the command's arguments name.
pub enum Subject<'a> {
    /// Its instances are read from `folder` on.
    PlanFile {
        source: Source,
        folder: &'a Path,
    },
    Preset(Preset),
    Instances(&'a [PathBuf]),
}

pub struct Planned {
    pub name: String,
    pub experiment: Experiment,
    pub warnings: Vec<String>,
}

/// Reads the instances, and checks everything. `arguments` are the words that repeat the experiment.
pub fn make_plan(
    subject: Subject,
    flags: &Overrides,
    worker: WorkerOptions,
    arguments: Vec<String>,
) -> Result<Planned, String> {
    let mut origin = Origin { version: VERSION.into(), arguments, plan_text: None };
    let (source, folder, paths) = match subject {
        Subject::PlanFile { source, folder } => {
            origin.plan_text = Some(source.text().into());
            (Some(source), folder, &[][..])
        }
        Subject::Preset(preset) => (Some(preset.source()), Path::new(""), &[][..]),
        Subject::Instances(paths) => (None, Path::new(""), paths),
    };
    let places = Places(source.as_ref());
    let file = source.as_ref().map(PlanFile::parse).transpose()?.unwrap_or_default();
    let mut warnings = Vec::new();
    let mut plan = Plan {
        created: chrono::Utc::now(),
        worker,
        fingerprint: 0,
        goal: Goal {
            objective: flags.objective.or(file.objective).unwrap_or(Objective::Total),
            weight: flags.weight.or(file.weight).unwrap_or(Goal::DEFAULT_WEIGHT),
        },
        budget: budget(&file, places, flags.budget)?,
        seed: flags.seed.or(file.seed).unwrap_or(1),
        repeats: flags.repeats.or(file.repeats).unwrap_or(10),
        problems: Vec::new(),
        variants: variants::list(&file, places, flags, &mut warnings)?,
        origin: Some(origin),
    };

    let listed =
        file.instances.iter().map(|value| (InstanceKeys::of(value.get_ref()), value.span()));
    let typed = paths.iter().map(|path| (Ok(InstanceKeys::of_file(path)), 0..0));
    let mut instances = Vec::new();
    for (keys, span) in listed.chain(typed) {
        let blame = |cause: String| places.at(span.clone(), cause);
        let (read, counts) =
            instances::read(keys.map_err(blame)?, &file, folder, flags).map_err(blame)?;
        let name = &read.instance.name;
        if counts.is_empty() {
            let example = if source.is_some() { "salesmen = [3, 5]" } else { "-m 5 or -m 3,5" };
            return Err(blame(format!("say how many salesmen share {name}, as in {example}")));
        }
        for salesmen in counts {
            let name = format!("{name}-m{salesmen}");
            if plan.problems.iter().any(|case| case.name == name) {
                return Err(blame(format!(
                    "{name} is in the plan twice; to keep both, give one a `name`"
                )));
            }
            let fleet = read.fleet(salesmen).map_err(|cause| blame(format!("{name}: {cause}")))?;
            plan.problems.push(Case { name, instance: instances.len(), salesmen, fleet });
            plan.check_size().map_err(|cause| places.whole(cause))?;
        }
        warnings.extend(read.warnings);
        instances.push(read.instance);
    }
    let experiment = Experiment::new(plan, instances).map_err(|cause| places.whole(cause))?;
    for (case, problem) in experiment.plan.problems.iter().zip(&experiment.problems) {
        Precheck::run(problem).map_err(|cause| places.whole(format!("{}: {cause}", case.name)))?;
    }
    let name = file.name.or(source.map(|source| source.stem()));
    Ok(Planned { name: name.unwrap_or_else(|| name_of(&experiment)), experiment, warnings })
}

fn budget(file: &PlanFile, places: Places, typed: Budget) -> Result<Budget, String> {
    let listed = file.budget(places)?;
    let budget = if typed.is_empty() { listed } else { typed };
    // A target alone may never be reached.
    let is_endless = Budget { target: None, ..budget }.is_empty();
    match (is_endless, places.0) {
        (false, _) => Ok(budget),
        (true, None) => Ok(Budget { generations: Some(DEFAULT_GENERATIONS), ..budget }),
        (true, Some(_)) => {
            Err(places.whole("it needs a [budget] with generations, evaluations, time or stall"))
        }
    }
}

/// `gsa100-cooling`, or `gsa100-experiment` if nothing is varied.
fn name_of(experiment: &Experiment) -> String {
    let instance = experiment.instances.first().map_or("", |instance| &instance.name);
    let varied = experiment.plan.varied_flags();
    format!("{instance}-{}", varied.first().unwrap_or(&"experiment"))
}
