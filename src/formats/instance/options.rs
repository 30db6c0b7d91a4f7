//! The options for reading an instance, from flags or from a plan.

use std::path::PathBuf;

use serde::Deserialize;

use super::table::columns::Columns;
use super::table::reading::{Header, Layout};
use crate::formats::text::dialect::{Dialect, HEADING};
use crate::problem::{Geometry, Instance, Metric};

#[derive(Debug, Clone, Default, clap::Args)]
pub struct ReadOptions {
    /// How distances are measured
    #[arg(long, value_enum, value_name = "KIND", default_value_t)]
    pub distances: Distances,
    /// A file of points that puts the cities of a matrix on the map, and names them
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    pub coordinates: Option<PathBuf>,
    #[command(flatten)]
    pub columns: Columns,
    #[command(flatten)]
    pub dialect: Dialect,
    /// What a table holds [default: found from the file]
    #[arg(long, value_enum, help_heading = HEADING, hide_short_help = true)]
    pub layout: Option<Layout>,
    /// Whether a table's first row of numbers is titles or counts [default: found from the file]
    #[arg(long, value_enum, help_heading = HEADING, hide_short_help = true)]
    pub header: Option<Header>,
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
        if self.distances == Distances::Exact {
            remove_rounding(instance)?;
        }
        Ok(())
    }
}

fn remove_rounding(instance: &mut Instance) -> Result<(), String> {
    match &mut instance.geometry {
        // Published MTSP results measure ATT instances in plain Euclidean distance too.
        Geometry::Points {
            metric:
                metric @ (Metric::Exact
                | Metric::Rounded
                | Metric::Ceiling
                | Metric::Floor
                | Metric::Att),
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
