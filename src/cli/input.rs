//! The arguments of every command that takes an instance.

use std::path::PathBuf;

use super::attend::warn;
use super::output::note;
use crate::formats::{self, InstanceFile, ReadOptions};
use crate::problem::Instance;
use crate::report::number::counted;

#[derive(clap::Args)]
pub struct InstanceArgs {
    /// A TSPLIB file, or gsa10, gsa30, gsa50, gsa70 or gsa100: built-in stand-ins for the
    /// paper's unpublished instances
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
}

/// Says on standard error what was read.
pub fn announce(instance: &Instance) {
    note!(
        "{}: {}, {} distances, depot at city {}",
        instance.name,
        counted(instance.cities(), "city", "cities"),
        instance.metric_description(),
        instance.depot + 1
    );
}
