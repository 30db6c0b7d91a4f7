//! The options for reading an instance, from flags or from a plan.

use serde::Deserialize;

use super::table::columns::Columns;
use crate::formats::text::dialect::Dialect;
use crate::problem::suggestion;
use crate::problem::{City, Geometry, Instance, Metric};

#[derive(Debug, Clone, Default, clap::Args)]
pub struct ReadOptions {
    /// Where every route starts and ends: a name, or a number from 1 [default: the file's, or 1]
    #[arg(long, value_name = "CITY")]
    pub depot: Option<String>,
    /// How distances are measured
    #[arg(long, value_enum, value_name = "KIND", default_value_t)]
    pub distances: Distances,
    #[command(flatten)]
    pub columns: Columns,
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
    pub fn apply(&self, instance: &mut Instance) -> Result<(), String> {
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
    let (name, names, cities) = (&instance.name, &instance.names, instance.cities());
    if let Some(number) = wanted.parse().ok().filter(|number| (1..=cities).contains(number)) {
        return Ok((number - 1) as City);
    }
    let matching = |plain: fn(&str) -> String| -> Vec<City> {
        let wanted = plain(wanted);
        (0..).zip(names).filter(|(_, name)| plain(name) == wanted).map(|(city, _)| city).collect()
    };
    let exact = matching(str::to_owned);
    let found = if exact.is_empty() {
        matching(|name| deunicode::deunicode(name.trim()).to_lowercase())
    } else {
        exact
    };
    match found[..] {
        [city] => Ok(city),
        [] if names.is_empty() => {
            Err(format!("--depot {wanted}: the cities of {name} are 1 to {cities}"))
        }
        [] => Err(format!(
            "--depot {wanted}: no city has that name{}; give a name, or a number from 1 to {cities}",
            suggestion(wanted, names.iter().map(String::as_str))
        )),
        [one, other, ..] => Err(format!(
            "--depot {wanted}: cities {} and {} both have that name; give the number",
            one + 1,
            other + 1
        )),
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
