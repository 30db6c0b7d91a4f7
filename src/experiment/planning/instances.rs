//! Reads a plan's instances. A flag comes before an instance's own key, and that before the plan's.

use std::path::{Path, PathBuf};

use super::file::{Counts, InstanceKeys, PlanFile};
use super::overrides::Overrides;
use crate::formats::{self, FleetSpec, InstanceOptions};

/// The instance and its fleet, with the numbers of salesmen, of which there are none if nothing gives any.
pub fn read(
    keys: InstanceKeys,
    plan: &PlanFile,
    folder: &Path,
    flags: &Overrides,
) -> Result<(FleetSpec, Vec<usize>), String> {
    let located = |file: PathBuf| Some(folder.join(&file)).filter(|x| x.exists()).unwrap_or(file);
    let mut listed = keys.options.or(&plan.options);
    for (_, file) in listed.given.iter_mut().filter(|(flag, _)| flag.value_name == Some("FILE")) {
        *file = located(PathBuf::from(&file)).into();
    }
    let InstanceOptions { fleet, mut reading } = flags.instance.or(&listed).value;
    // Each of several files may have its own sheet, so these add up.
    let layers = [&plan.options, &keys.options, &flags.instance];
    reading.dialect.sheet = layers.map(|layer| layer.reading.dialect.sheet.clone()).concat();
    let read = formats::read_instance(&formats::Input::Path(located(keys.file)), &reading);
    let mut read = read.map_err(|error| error.to_string())?;
    read.instance.name = keys.name.unwrap_or(read.instance.name);
    let spec = FleetSpec::new(read, &fleet, &reading.dialect).map_err(|error| error.to_string())?;
    let typed = Some(flags.salesmen.clone()).filter(|counts| !counts.is_empty());
    // The plan's own numbers are for the instances that have no fleet file.
    let listed = keys.salesmen.or(plan.salesmen.clone().filter(|_| fleet.fleet.is_none()));
    let counts = typed.or(listed.map(Counts::into_list)).unwrap_or(Vec::from_iter(spec.salesmen()));
    Ok((spec, counts))
}
