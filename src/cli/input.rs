//! The arguments of every command that takes an instance.

use std::path::PathBuf;

use super::Usage;
use super::output::note;
use crate::formats::{self, InstanceFile, Numbering};
use crate::problem::{City, Geometry, Instance, Metric};
use crate::report::number::counted;

#[derive(clap::Args)]
pub struct InstanceArgs {
    /// A TSPLIB file, or gsa10, gsa30, gsa50, gsa70 or gsa100: built-in stand-ins for the
    /// paper's unpublished instances
    #[arg(value_name = "INSTANCE")]
    pub instance: PathBuf,

    /// The city where every route starts and ends, counted from 1 in file order [default: 1]
    #[arg(long, value_name = "CITY")]
    pub depot: Option<usize>,

    /// How distances are measured
    #[arg(long, value_enum, value_name = "KIND", default_value_t)]
    pub distances: Distances,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub enum Distances {
    /// As the file says
    #[default]
    File,
    /// Euclidean without rounding, as in published MTSP results
    Exact,
}

pub struct Loaded {
    pub instance: Instance,
    /// The file's own ids, which tour files use.
    pub numbering: Numbering,
}

impl InstanceArgs {
    /// Reads the instance, applies the flags, and says on standard error what it read.
    pub fn load(&self) -> anyhow::Result<Loaded> {
        let InstanceFile { mut instance, numbering, warnings } =
            formats::read_instance(&self.instance)?;
        for warning in warnings {
            note!("warning: {warning}");
        }
        if let Some(number) = self.depot {
            instance.depot = depot(&instance, number)?;
        }
        if self.distances == Distances::Exact {
            remove_rounding(&mut instance)?;
        }
        note!(
            "{}: {}, {} distances, depot at city {}",
            instance.name,
            counted(instance.cities(), "city", "cities"),
            instance.metric_description(),
            instance.depot + 1
        );
        Ok(Loaded { instance, numbering })
    }
}

fn depot(instance: &Instance, number: usize) -> Result<City, Usage> {
    let (name, cities) = (&instance.name, instance.cities());
    match (1..=cities).contains(&number) {
        true => Ok((number - 1) as City),
        false => Err(Usage(format!("--depot {number}: the cities of {name} are 1 to {cities}"))),
    }
}

fn remove_rounding(instance: &mut Instance) -> Result<(), Usage> {
    match &mut instance.geometry {
        // Published MTSP results measure ATT instances in plain Euclidean distance too.
        Geometry::Points {
            metric: metric @ (Metric::Exact | Metric::Rounded | Metric::Ceiling | Metric::Att),
            ..
        } => *metric = Metric::Exact,
        _ => {
            return Err(Usage(format!(
                "--distances exact needs Euclidean coordinates, but {} has {} distances; \
                 leave the flag out",
                instance.name,
                instance.metric_description()
            )));
        }
    }
    Ok(())
}
