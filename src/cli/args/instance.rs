//! The arguments of every command that takes an instance.

use std::path::{Path, PathBuf};

use crate::cli::output::{note, warn};
use crate::formats::{self, Dialect, FleetOptions, FleetSpec, ReadOptions, SolutionFile};
use crate::problem::{City, Instance};
use crate::report::number::counted;

/// More depots than this are counted, and not listed.
const MAX_LISTED_DEPOTS: usize = 5;

#[derive(clap::Args)]
pub struct InstanceArgs {
    /// A table of points, a distance matrix, a TSPLIB or .vrp file, or - for standard input.
    /// Built in: europe, swiss (two depots, shifts), and gsa10, 30, 50, 70 and 100, stand-ins for
    /// the paper's instances
    #[arg(value_name = "INSTANCE")]
    pub instance: PathBuf,
    #[command(flatten)]
    fleet: FleetOptions,
    #[command(flatten)]
    options: ReadOptions,
}

impl InstanceArgs {
    /// Reads the instance and the fleet. [`FleetSpec::problem`] then gives the problem.
    pub fn load(&self) -> anyhow::Result<FleetSpec> {
        let file = formats::read_instance(&self.instance, &self.options)?;
        let spec = FleetSpec::new(file, &self.fleet, self.dialect())?;
        warn(&spec.warnings);
        announce(&spec.instance, &spec.starts());
        Ok(spec)
    }

    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        [Some(self.instance.clone()), self.fleet.fleet.clone(), self.options.coordinates.clone()]
            .into_iter()
            .flatten()
    }

    pub fn has_fleet_flags(&self) -> bool {
        self.fleet != FleetOptions::default()
    }

    pub fn dialect(&self) -> &Dialect {
        &self.options.dialect
    }

    pub fn read_solution(&self, path: &Path) -> anyhow::Result<SolutionFile> {
        Ok(formats::read_solution(path, &self.options.dialect)?)
    }
}

/// Says on standard error what was read, and where the salesmen start.
pub fn announce(instance: &Instance, starts: &[City]) {
    let depots = match *starts {
        [depot] => {
            let name = instance.name_of(depot).map(|name| format!(", {name}"));
            format!("depot at city {}{}", depot + 1, name.unwrap_or_default())
        }
        _ if starts.len() > MAX_LISTED_DEPOTS => format!("{} depots", starts.len()),
        _ => {
            let labels: Vec<_> = starts.iter().map(|&depot| instance.label(depot)).collect();
            let cities = if instance.names.is_empty() { "cities " } else { "" };
            format!("depots at {cities}{}", labels.join(", "))
        }
    };
    let cities = counted(instance.cities(), "city", "cities");
    let (name, metric) = (&instance.name, instance.metric_description());
    let reading = instance.reading.as_ref().map(|reading| format!("; read as {reading}"));
    note!("{name}: {cities}, {metric} distances, {depots}{}", reading.unwrap_or_default());
}
