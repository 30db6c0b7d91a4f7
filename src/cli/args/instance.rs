//! The arguments of every command that takes an instance.

use std::path::{Path, PathBuf};

use crate::cli::output::{note, warn};
use crate::formats::{self, Dialect, InstanceFile, ReadOptions, SolutionFile};
use crate::problem::Instance;
use crate::report::number::counted;

#[derive(clap::Args)]
pub struct InstanceArgs {
    /// A table of points, a distance matrix, a TSPLIB or .vrp file, or - for standard input.
    /// Built in: europe, and gsa10, 30, 50, 70 and 100, stand-ins for the paper's instances
    #[arg(value_name = "INSTANCE")]
    pub instance: PathBuf,
    #[command(flatten)]
    options: ReadOptions,
}

impl InstanceArgs {
    pub fn load(&self) -> anyhow::Result<InstanceFile> {
        let file = formats::read_instance(&self.instance, &self.options)?;
        warn(&file.warnings);
        announce(&file.instance);
        Ok(file)
    }

    pub fn dialect(&self) -> &Dialect {
        &self.options.dialect
    }

    pub fn read_solution(&self, path: &Path) -> anyhow::Result<SolutionFile> {
        Ok(formats::read_solution(path, &self.options.dialect)?)
    }
}

/// Says on standard error what was read.
pub fn announce(instance: &Instance) {
    note!(
        "{}: {}, {} distances, depot at city {}{}",
        instance.name,
        counted(instance.cities(), "city", "cities"),
        instance.metric_description(),
        instance.depot + 1,
        instance.name_of(instance.depot).map(|name| format!(", {name}")).unwrap_or_default()
    );
}
