//! What an experiment runs, and the folder that keeps it.

use std::path::Path;
use std::sync::Arc;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::variant::Variant;
use crate::algorithms::AlgorithmSpec;
use crate::problem::{Fleet, Goal, Instance, Problem};
use crate::run::{Folder, Result, RunError, Settings, WorkerOptions, slug, store};
use crate::search::Budget;

const MAX_CELLS: usize = 1_000_000;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Plan {
    pub created: DateTime<Utc>,
    pub worker: WorkerOptions,
    /// A checksum of all that decides the results, by which folders from elsewhere are matched.
    pub fingerprint: u32,
    pub goal: Goal,
    pub budget: Budget,
    pub seed: u64,
    pub repeats: usize,
    pub problems: Vec<Case>,
    pub variants: Vec<Variant>,
    /// Absent from the plans of older releases. No part of the fingerprint.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
}

/// How an experiment was made, and so how to repeat it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Origin {
    /// The version of mtsp.
    pub version: String,
    /// The words after `mtsp experiment`, unquoted. Only those that decide the results are kept.
    pub arguments: Vec<String>,
    /// The plan file as it was, if the first argument names one.
    pub plan_text: Option<String>,
}

/// An instance, by its place in the experiment's list, with a number of salesmen.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Case {
    pub name: String,
    pub instance: usize,
    pub salesmen: usize,
    /// `None` for the plain problem.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fleet: Option<Arc<Fleet>>,
}

/// Where a cell lies in the grid, all from 0.
#[derive(Clone, Copy)]
pub struct Place {
    pub problem: usize,
    pub variant: usize,
    pub repeat: usize,
}

impl Plan {
    pub fn read(folder: &Folder) -> Result<Self> {
        let plan: Self = store::read(&folder.plan())?;
        plan.check_size().map_err(|cause| RunError::damaged(folder.plan(), cause))?;
        Ok(plan)
    }

    pub fn check_size(&self) -> Result<(), String> {
        match self.cells() {
            1..=MAX_CELLS => Ok(()),
            _ => Err(format!(
                "{} problems × {} algorithms × {} repeats: a grid has from 1 to {MAX_CELLS} cells",
                self.problems.len(),
                self.variants.len(),
                self.repeats
            )),
        }
    }

    pub fn cells(&self) -> usize {
        self.problems.len().saturating_mul(self.variants.len()).saturating_mul(self.repeats)
    }

    /// Cells count from 0 here, and from 1 for users.
    pub fn place(&self, cell: usize) -> Place {
        let (group, variants) = (cell / self.repeats, self.variants.len());
        Place { problem: group / variants, variant: group % variants, repeat: cell % self.repeats }
    }

    /// From names rather than places, so that a larger plan repeats the cells of a smaller one.
    pub fn seed_of(&self, cell: usize) -> u64 {
        let Place { problem, repeat, .. } = self.place(cell);
        crc32fast::hash(
            format!("{}/{}/{repeat}", self.seed, self.problems[problem].name).as_bytes(),
        )
        .into()
    }

    pub fn names(&self) -> Vec<String> {
        self.variants.iter().map(|variant| variant.name.clone()).collect()
    }

    pub fn short_names(&self) -> Vec<String> {
        self.variants.iter().map(|variant| variant.short_name(None)).collect()
    }

    /// The flags of the parameters that are varied, each once.
    pub fn varied_flags(&self) -> Vec<&str> {
        let mut flags = Vec::new();
        for flag in self.variants.iter().flat_map(Variant::varied_flags) {
            if !flags.contains(&flag.as_str()) {
                flags.push(flag.as_str());
            }
        }
        flags
    }
}

/// A plan with its instances, checked against each other.
pub struct Experiment {
    pub plan: Plan,
    pub instances: Vec<Arc<Instance>>,
    /// In the order of the plan's problems and variants.
    pub problems: Vec<Problem>,
    pub entries: Vec<&'static AlgorithmSpec>,
    /// One for each of its files that has been edited.
    pub warnings: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Instances {
    instances: Vec<Arc<Instance>>,
}

impl Experiment {
    pub fn new(mut plan: Plan, instances: Vec<Arc<Instance>>) -> Result<Self, String> {
        plan.check_size()?;
        plan.goal.validate()?;
        let entry = |variant: &Variant| AlgorithmSpec::saved(&variant.algorithm);
        let entries = plan.variants.iter().map(entry).collect::<Result<Vec<_>, _>>()?;
        let base = |instance: &Arc<Instance>| {
            instance.validate()?;
            Problem::new(Arc::clone(instance), 1, plan.goal)
        };
        let bases = instances.iter().map(base).collect::<Result<Vec<_>, String>>()?;
        let mut problems = Vec::new();
        for case in &plan.problems {
            let base = bases.get(case.instance).ok_or("an instance is missing")?;
            let problem = match &case.fleet {
                None => base.with_salesmen(case.salesmen)?,
                Some(fleet) if fleet.salesmen.len() != case.salesmen => {
                    return Err(format!("the fleet of {} has another size", case.name));
                }
                Some(fleet) => base
                    .with_other_fleet(Arc::clone(fleet))
                    .map_err(|cause| format!("{}: {cause}", case.name))?,
            };
            for (variant, entry) in plan.variants.iter().zip(&entries) {
                let checked = variant.parameters.validate(&problem, &[entry]);
                checked.map_err(|cause| format!("{} on {}: {cause}", variant.name, case.name))?;
            }
            problems.push(problem);
        }
        let Plan { goal, budget, seed, repeats, problems: cases, variants, .. } = &plan;
        let bare: Vec<_> = instances.iter().map(|instance| instance.without_columns()).collect();
        let content = serde_json::to_vec(&(goal, budget, seed, repeats, cases, variants, bare));
        // A saved plan keeps its own, since a later release may write the same plan differently.
        if plan.fingerprint == 0 {
            plan.fingerprint = crc32fast::hash(&content.map_err(|error| error.to_string())?);
        }
        Ok(Self { plan, instances, problems, entries, warnings: Vec::new() })
    }

    /// Refuses to go on with an algorithm that is part of another program.
    pub fn require_algorithms(&self) -> Result<()> {
        self.entries
            .iter()
            .try_for_each(|entry| entry.require_available())
            .map_err(RunError::Refused)
    }

    /// Refuses populations that cannot fit in this machine's memory, with a cell on each thread.
    pub fn check_memory(&self, threads: usize) -> Result<(), String> {
        let together = threads.min(self.plan.cells());
        for (case, problem) in self.plan.problems.iter().zip(&self.problems) {
            let variants = self.plan.variants.iter().zip(&self.entries);
            let needs = variants.map(|(variant, entry)| (variant, entry.memory_need(problem)));
            let largest = needs.max_by_key(|(x, need)| need.total(x.parameters.population));
            let Some((variant, need)) = largest else { continue };
            crate::run::memory::check(&vec![need; together], &variant.parameters).map_err(
                |cause| {
                    let threads = if together > 1 { "; fewer --threads need less" } else { "" };
                    format!("{} on {}: {cause}{threads}", variant.name, case.name)
                },
            )?;
        }
        Ok(())
    }

    pub fn read(folder: &Folder) -> Result<Self> {
        let (plan, plan_is_edited) = store::read_checksummed(&folder.plan())?;
        let (Instances { instances }, are_edited) = store::read_checksummed(&folder.instances())?;
        let files = [(folder.plan(), plan_is_edited), (folder.instances(), are_edited)];
        let edited = files.iter().filter(|(_, is_edited)| *is_edited == Some(true));
        let warnings = edited.map(|(path, _)| store::edit_warning(path)).collect();
        let experiment = Self::new(plan, instances);
        Ok(Self {
            warnings,
            ..experiment.map_err(|cause| RunError::damaged(folder.plan(), cause))?
        })
    }

    /// Makes the folder, or joins the one of this name if it holds the same experiment.
    pub fn create_or_join(&self, runs: &Path, name: Option<&str>, stem: &str) -> Result<Folder> {
        self.require_algorithms()?;
        let created = Folder::create(runs, name, &slug(stem), |draft| {
            let instances = Instances { instances: self.instances.clone() };
            store::write_checksummed(&draft.instances(), &instances)?;
            let has_fleet = self.plan.problems.iter().any(|case| case.fleet.is_some());
            store::write_definition(&draft.plan(), &self.plan, has_fleet)
        });
        created.or_else(|error| {
            let existing =
                name.filter(|name| !name.contains('/')).map(|name| Folder::at(runs.join(name)));
            let is_same = |folder: &Folder| {
                Plan::read(folder).is_ok_and(|plan| plan.fingerprint == self.plan.fingerprint)
            };
            existing.filter(is_same).ok_or(error)
        })
    }

    /// The settings of a run that repeats one cell.
    pub fn settings_of(&self, cell: usize) -> Settings {
        let Place { problem, variant, .. } = self.plan.place(cell);
        Settings {
            fleet: self.plan.problems[problem].fleet.clone(),
            salesmen: self.problems[problem].salesmen,
            goal: self.plan.goal,
            seed: self.plan.seed_of(cell),
            algorithms: vec![self.entries[variant].name.into()],
            parameters: self.plan.variants[variant].parameters.clone(),
            budget: self.plan.budget,
            ..Settings::new(&self.problems[problem].instance)
        }
    }
}
