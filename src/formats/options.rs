//! What a user can say about an instance, as flags or in a plan.

use serde::Deserialize;

use super::Dialect;
use crate::problem::{City, Geometry, Instance, Metric};

#[derive(Debug, Clone, Default, clap::Args)]
pub struct ReadOptions {
    /// The city where every route starts and ends, counted from 1 in file order [default: 1]
    #[arg(long, value_name = "CITY")]
    pub depot: Option<String>,
    /// How distances are measured
    #[arg(long, value_enum, value_name = "KIND", default_value_t)]
    pub distances: Distances,
    #[command(flatten)]
    pub dialect: Dialect,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Distances {
    /// As the file says
    #[default]
    File,
    /// Euclidean without rounding, as in published MTSP results
    Exact,
}

impl ReadOptions {
    pub(super) fn apply(&self, instance: &mut Instance) -> Result<(), String> {
        if let Some(wanted) = &self.depot {
            instance.depot = depot(instance, wanted)?;
        }
        if self.distances == Distances::Exact {
            remove_rounding(instance)?;
        }
        Ok(())
    }
}

fn depot(instance: &Instance, wanted: &str) -> Result<City, String> {
    let (name, cities) = (&instance.name, instance.cities());
    match wanted.parse::<usize>() {
        Ok(number) if (1..=cities).contains(&number) => Ok((number - 1) as City),
        _ => Err(format!("--depot {wanted}: the cities of {name} are 1 to {cities}")),
    }
}

fn remove_rounding(instance: &mut Instance) -> Result<(), String> {
    match &mut instance.geometry {
        // Published MTSP results measure ATT instances in plain Euclidean distance too.
        Geometry::Points {
            metric: metric @ (Metric::Exact | Metric::Rounded | Metric::Ceiling | Metric::Att),
            ..
        } => *metric = Metric::Exact,
        _ => {
            return Err(format!(
                "--distances exact needs Euclidean coordinates, but {} has {} distances; \
                 leave the flag out",
                instance.name,
                instance.metric_description()
            ));
        }
    }
    Ok(())
}
