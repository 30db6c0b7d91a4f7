//! A plan as its author writes it, in TOML.

use std::fmt::Display;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use toml::{Spanned, Table, Value};

use super::plan::{Case, Experiment, Plan, Variant};
use crate::algorithms::{AlgorithmSpec, Parameters, choose_algorithms};
use crate::formats::{
    self, Columns, Decimal, Delimiter, Dialect, Distances, InputError, ReadOptions, Source,
};
use crate::problem::{Goal, Instance, Objective};
use crate::run::WorkerOptions;
use crate::search::Budget;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Preset {
    /// The paper's 3,600 runs, on stand-ins for its instances
    Paper,
    /// The paper's five fronts
    PaperFronts,
}

impl Preset {
    pub fn source(self) -> Source {
        match self {
            Self::Paper => Source::new("paper", include_str!("presets/paper.toml")),
            Self::PaperFronts => {
                Source::new("paper-fronts", include_str!("presets/paper-fronts.toml"))
            }
        }
    }
}

/// Flags that replace a plan's own values.
#[derive(Default, clap::Args)]
pub struct Overrides {
    /// Runs of each algorithm on each problem [default: the plan's]
    #[arg(long, value_name = "N")]
    repeats: Option<usize>,
    /// Names with commas between, or all [default: the plan's]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    algorithms: Option<Vec<String>>,
    /// What to minimise [default: the plan's]
    #[arg(long, value_enum, hide_possible_values = true)]
    objective: Option<Objective>,
    /// Every cell's seed comes from this one [default: the plan's, or 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    pub worker: WorkerOptions,
    #[command(flatten)]
    budget: Budget,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PlanFile {
    name: Option<String>,
    instances: Vec<Spanned<Value>>,
    salesmen: Option<Counts>,
    algorithms: Option<Spanned<Vec<String>>>,
    objective: Option<Objective>,
    weight: Option<f64>,
    #[serde(default)]
    distances: Distances,
    repeats: Option<usize>,
    seed: Option<u64>,
    budget: Option<Spanned<Table>>,
    parameters: Option<Spanned<Table>>,
    #[serde(default)]
    variants: Vec<VariantKeys>,
}

#[derive(Clone, Deserialize)]
#[serde(untagged, expecting = "expected a number of salesmen, or a list of them")]
enum Counts {
    One(usize),
    Many(Vec<usize>),
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct InstanceKeys {
    file: PathBuf,
    salesmen: Option<Counts>,
    depot: Option<Value>,
    distances: Option<Distances>,
    encoding: Option<String>,
    delimiter: Option<Delimiter>,
    decimal: Option<Decimal>,
    x_column: Option<Value>,
    y_column: Option<Value>,
    lat_column: Option<Value>,
    lon_column: Option<Value>,
    name_column: Option<Value>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct VariantKeys {
    name: Spanned<String>,
    algorithm: Spanned<String>,
    parameters: Option<Spanned<Table>>,
}

pub struct Planned {
    pub name: String,
    pub experiment: Experiment,
    pub warnings: Vec<String>,
}

/// Reads the instances too, from `folder` on, and checks everything.
pub fn read_plan(
    source: &Source,
    folder: &Path,
    overrides: &Overrides,
) -> Result<Planned, InputError> {
    let file: PlanFile = toml::from_str(source.text())
        .map_err(|error| error_at(source, error.span().unwrap_or(0..0), error.message()))?;
    let mut plan = Plan {
        created: chrono::Utc::now(),
        worker: overrides.worker,
        fingerprint: 0,
        goal: Goal {
            objective: overrides.objective.or(file.objective).unwrap_or(Objective::Total),
            weight: file.weight.unwrap_or(Goal::DEFAULT_WEIGHT),
        },
        budget: Some(overrides.budget)
            .filter(|flags| !flags.is_empty())
            .unwrap_or(file.budget(source)?),
        seed: overrides.seed.or(file.seed).unwrap_or(1),
        repeats: overrides.repeats.or(file.repeats).unwrap_or(10),
        problems: Vec::new(),
        variants: file.variants(source, overrides.algorithms.as_deref())?,
    };
    if plan.budget == (Budget { target: plan.budget.target, ..Budget::default() }) {
        return Err(
            source.error("it needs a [budget] with generations, evaluations, time or stall")
        );
    }
    let (mut instances, mut warnings) = (Vec::new(), Vec::new());
    for listed in &file.instances {
        let blame = |cause: String| error_at(source, listed.span(), cause);
        let (instance, counts) =
            file.instance(listed.get_ref(), folder, &mut warnings).map_err(blame)?;
        for salesmen in counts {
            let name = format!("{}-m{salesmen}", instance.name);
            if plan.problems.iter().any(|case| case.name == name) {
                return Err(blame(format!("{name} is in the plan twice")));
            }
            plan.problems.push(Case { name, instance: instances.len(), salesmen });
            plan.check_size().map_err(|cause| source.error(cause))?;
        }
        instances.push(Arc::new(instance));
    }
    let experiment = Experiment::new(plan, instances).map_err(|cause| source.error(cause))?;
    Ok(Planned { name: file.name.unwrap_or(source.stem()), experiment, warnings })
}

fn error_at(source: &Source, span: Range<usize>, cause: impl Display) -> InputError {
    source.error_at(source.text().get(span.start..).unwrap_or(source.text()), cause)
}

impl PlanFile {
    fn budget(&self, source: &Source) -> Result<Budget, InputError> {
        let mut budget = Budget::default();
        let Some(table) = &self.budget else { return Ok(budget) };
        for (key, value) in table.get_ref() {
            budget
                .set(key, &plain(value))
                .map_err(|cause| error_at(source, table.span(), format!("{key}: {cause}")))?;
        }
        Ok(budget)
    }

    fn variants(
        &self,
        source: &Source,
        flag: Option<&[String]>,
    ) -> Result<Vec<Variant>, InputError> {
        let names = match (flag, &self.algorithms) {
            (Some(typed), _) => {
                choose_algorithms(typed).map_err(|cause| InputError::new("--algorithms", cause))?
            }
            (None, Some(listed)) => choose_algorithms(listed.get_ref())
                .map_err(|cause| error_at(source, listed.span(), cause))?,
            (None, None) if self.variants.is_empty() => AlgorithmSpec::paper_names(),
            (None, None) => Vec::new(),
        };
        let parameters = self.parameters(source, None)?;
        let plain = |name: String| Variant {
            algorithm: name.clone(),
            name,
            parameters: parameters.clone(),
        };
        let mut variants: Vec<_> = names.into_iter().map(plain).collect();
        for keys in self.variants.iter().filter(|_| flag.is_none()) {
            let (name, algorithm) = (keys.name.get_ref().clone(), keys.algorithm.get_ref());
            if name.trim().is_empty() || variants.iter().any(|earlier| earlier.name == name) {
                return Err(error_at(
                    source,
                    keys.name.span(),
                    "every variant needs a name of its own",
                ));
            }
            let blame = |cause| error_at(source, keys.algorithm.span(), cause);
            let chosen = choose_algorithms(std::slice::from_ref(algorithm)).map_err(blame)?;
            let [algorithm] =
                chosen.try_into().map_err(|_| blame("a variant has one algorithm".into()))?;
            variants.push(Variant {
                name,
                algorithm,
                parameters: self.parameters(source, keys.parameters.as_ref())?,
            });
        }
        Ok(variants)
    }

    /// The plan's parameters, under a variant's `own`.
    fn parameters(
        &self,
        source: &Source,
        own: Option<&Spanned<Table>>,
    ) -> Result<Parameters, InputError> {
        let (mut merged, mut parameters) = (Table::new(), Parameters::default());
        for table in self.parameters.iter().chain(own) {
            for (key, value) in table.get_ref() {
                merged.insert(key.replace('-', "_"), value.clone());
                parameters = merged.clone().try_into().map_err(|error: toml::de::Error| {
                    error_at(source, table.span(), format!("{key}: {}", error.message()))
                })?;
            }
        }
        Ok(parameters)
    }

    fn instance(
        &self,
        listed: &Value,
        folder: &Path,
        warnings: &mut Vec<String>,
    ) -> Result<(Instance, Vec<usize>), String> {
        let keys = match listed {
            Value::String(file) => InstanceKeys { file: file.into(), ..InstanceKeys::default() },
            _ => listed
                .clone()
                .try_into()
                .map_err(|error: toml::de::Error| error.message().to_owned())?,
        };
        let [depot, x_column, y_column, lat_column, lon_column, name_column] = [
            keys.depot,
            keys.x_column,
            keys.y_column,
            keys.lat_column,
            keys.lon_column,
            keys.name_column,
        ]
        .map(|value| value.as_ref().map(plain));
        let InstanceKeys { file, salesmen, distances, encoding, delimiter, decimal, .. } = keys;
        let options = ReadOptions {
            depot,
            columns: Columns { x_column, y_column, lat_column, lon_column, name_column },
            distances: distances.unwrap_or(self.distances),
            dialect: Dialect { encoding, delimiter, decimal },
        };
        let path = Some(folder.join(&file)).filter(|beside| beside.exists()).unwrap_or(file);
        let read = formats::read_instance(&path, &options).map_err(|error| error.to_string())?;
        warnings.extend(read.warnings);
        match salesmen.or(self.salesmen.clone()).or(read.salesmen.map(Counts::One)) {
            Some(Counts::One(count)) => Ok((read.instance, vec![count])),
            Some(Counts::Many(counts)) if !counts.is_empty() => Ok((read.instance, counts)),
            _ => Err("say how many salesmen share it, as in salesmen = [3, 5]".into()),
        }
    }
}

/// A value as it would be typed after a flag.
fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), Into::into)
}
