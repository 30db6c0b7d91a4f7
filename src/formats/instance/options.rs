//! The options for reading an instance, from flags or from a plan.

use strum::{EnumMessage, IntoStaticStr, VariantArray};

use super::table::columns::Columns;
use super::table::reading::{Header, Layout};
use crate::formats::Input;
use crate::formats::text::dialect::{Dialect, MISREAD};
use crate::options::{Choice, Flag, options};
use crate::problem::{Geometry, Instance, Metric};

options! {
    #[derive(Debug, Clone)]
    pub struct ReadOptions {
        /// How distances are measured
        distances: Distances => Flag::PLAIN.of("KIND");
        /// A file of points that puts the cities of a matrix on the map, and names them
        coordinates: Option<Input> => Flag::PLAIN.of("FILE").rare();
        /// What a table holds [default: found from the file]
        layout: Option<Layout> => MISREAD;
        /// Whether a table's first row of numbers is titles or counts [default: found from the file]
        header: Option<Header> => MISREAD;
        ..dialect: Dialect;
        ..columns: Columns;
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Distances {
    /// As the file says
    #[default]
    File,
    /// Euclidean without rounding, as in published MTSP results
    Exact,
}

impl Choice for Distances {}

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
